/* The readers of pixel font formats, each of which fills a bmc_pixel_face. */
#ifndef BMC_INPUT_PIXEL_FORMATS_H
#define BMC_INPUT_PIXEL_FORMATS_H

#include "input/pixel/face.h"

/* bdf.c: Adobe's Glyph Bitmap Distribution Format 2.1 and 2.2, and the grey form with a depth in
 * SIZE. */
bool bmc_bdf_recognize(bmc_bytes start);

bmc_status bmc_bdf_parse(bmc_bytes content, bmc_pixel_face *face);

/* pcf.c: the X server's Portable Compiled Format. */
bool bmc_pcf_recognize(bmc_bytes start);

bmc_status bmc_pcf_parse(bmc_bytes content, bmc_pixel_face *face);

/* unifont_hex.c: GNU Unifont's format: a line of "code point:rows" for each glyph. */
bool bmc_unifont_hex_recognize(bmc_bytes start);

bmc_status bmc_unifont_hex_parse(bmc_bytes content, bmc_pixel_face *face);

/* hex_marks.c: the combining marks of a hex file. Takes the advance from each mark that is drawn to
 * lie over the cell before it, and moves it there. */
void bmc_hex_marks_place(bmc_pixel_face *face);

/* kbitx.c: the XML file that Bits'n'Picas saves. */
bool bmc_kbitx_recognize(bmc_bytes start);

/* `content` is in any encoding that XML allows. */
bmc_status bmc_kbitx_parse(bmc_bytes content, bmc_pixel_face *face);

#endif
