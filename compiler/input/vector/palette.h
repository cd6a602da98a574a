/* The colours that a font's drawings refer to: one palette of CPAL, and the text's colour. */
#ifndef BMC_INPUT_VECTOR_PALETTE_H
#define BMC_INPUT_VECTOR_PALETTE_H

#include "model/font.h"

/* Not premultiplied. */
typedef struct bmc_rgba {
    uint8_t red, green, blue;
    double alpha; /* 0 to 1 */
} bmc_rgba;

typedef struct bmc_font_colours {
    bmc_bytes records; /* blue, green, red and alpha, for each entry */
    bmc_rgba foreground;
} bmc_font_colours;

enum { BMC_FOREGROUND_ENTRY = 0xFFFF };

/* Takes the palette and the foreground that the settings name. Without CPAL it has no entries. */
bmc_status bmc_palette_read(bmc_run *run, const bmc_font *font, bmc_font_colours *palette);

/* False when the palette has no such entry. */
bool bmc_palette_colour(const bmc_font_colours *palette, uint32_t entry, bmc_rgba *colour);

#endif
