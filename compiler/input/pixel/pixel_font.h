/* The front end for BDF, PCF, Unifont hex, SFD and kbitx files, plain or gzipped. */
#ifndef BMC_INPUT_PIXEL_PIXEL_FONT_H
#define BMC_INPUT_PIXEL_PIXEL_FONT_H

#include "input/source.h"

/* Whether the file's name or first bytes say that it is one of these. */
bool bmc_pixel_font_recognize(const char *path, bmc_bytes start);

/* Whether its name is that of a font editor's own file, from which the others are exported. */
bool bmc_pixel_font_is_editor_file(const char *path);

/* Fills font->strikes.items[strike], keeping whatever it already states. With BMC_NONE it joins
 * the strike of the file's size, or adds one. A file of several sizes adds strikes for the others,
 * unless a ppem is stated. The option's charset, or else `charset` unless that is NULL, overrides
 * the file's own. */
bmc_status bmc_pixel_font_read(bmc_run *run, const bmc_source *source, const char *charset,
                               uint32_t strike, bmc_font *font);

#endif
