/* The front end for BDF, PCF and Unifont hex files, plain or gzipped. */
#ifndef BMC_INPUT_PIXEL_PIXEL_FONT_H
#define BMC_INPUT_PIXEL_PIXEL_FONT_H

#include "input/source.h"

/* Whether the file's name or first bytes say that it is one of these. */
bool bmc_pixel_font_recognize(const char *path, bmc_bytes start);

/* Fills font->strikes.items[strike], keeping whatever it already states. With BMC_NONE it joins
 * the strike of the file's size, or adds one. The option's charset, or else
 * `charset` unless that is NULL, overrides the file's own. */
bmc_status bmc_pixel_font_read(bmc_run *run, const bmc_source *source, const char *charset,
                               uint32_t strike, bmc_font *font);

#endif
