/* The em and the line, and where an image sits on it. */
#ifndef BMC_FORMAT_LINE_H
#define BMC_FORMAT_LINE_H

#include "model/font.h"

typedef struct bmc_line {
    int32_t units_per_em, ascender, descender;
} bmc_line;

/* As the font states it; else from the pixels of `largest`, a strike that may be NULL; else the
 * default. A line taken from pixels gets an em that `ppem_multiple` divides. */
bmc_line bmc_line_of(const bmc_font_info *info, const bmc_strike *largest, uint32_t ppem_multiple);

/* Logs a line that no table can hold. */
bmc_status bmc_line_check(bmc_log *log, bmc_place place, bmc_line line);

static inline int32_t bmc_line_pixels(bmc_line line, int32_t units, uint32_t ppem)
{
    return bmc_scale(units, ppem, line.units_per_em);
}

static inline int32_t bmc_line_units(bmc_line line, int32_t pixels, uint32_t ppem)
{
    return bmc_scale(pixels, line.units_per_em, ppem);
}

/* An outline's shift of an sbix image, in pixels, rounded down as FreeType does. */
static inline int32_t bmc_line_shift(bmc_line line, int32_t units, uint32_t ppem)
{
    return (int32_t)bmc_divide_down((int64_t)units * ppem, line.units_per_em);
}

/* The ppem at which an image this tall fills the line. */
uint32_t bmc_line_ppem_for(bmc_line line, uint32_t height);

/* The top edge of an image that is centred on the line. */
int32_t bmc_line_centred_top(bmc_line line, uint32_t ppem, int32_t height);

/* Whether the line and an image centred on it fit the byte-sized metrics of CBDT and EBDT. */
bool bmc_line_fits_bytes(bmc_line line, uint32_t ppem, uint32_t width, uint32_t height);

#endif
