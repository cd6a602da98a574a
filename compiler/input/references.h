/* Finds the glyph that a manifest or an alias file refers to, in the model or in its base font. */
#ifndef BMC_INPUT_REFERENCES_H
#define BMC_INPUT_REFERENCES_H

#include "model/font.h"

/* Parses hexadecimal code points or, if it is not ASCII, the text itself. Returns like
 * bmc_sequence_parse. */
const char *bmc_reference_parse(const char *text, size_t size, bmc_sequence_buffer *sequence);

/* Sets *glyph by name, else by sequence, else to BMC_NONE. A glyph of the base font is stood in for
 * by one of that name or sequence without art, which merging the base unites with it. */
bmc_status bmc_reference_find(bmc_run *run, bmc_font *font, const char *text, bmc_place place,
                              uint32_t *glyph);

/* Logs that `text` names no glyph. */
bmc_status bmc_reference_refuse(bmc_run *run, const bmc_font *font, const char *text,
                                bmc_place place);

#endif
