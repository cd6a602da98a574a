/* A font as it appears: where each glyph's picture sits in each strike, references resolved. */
#ifndef BMC_REPORT_SHOWN_FONT_H
#define BMC_REPORT_SHOWN_FONT_H

#include "input/existing/opened_font.h"

/* One glyph in one strike, in pixels. */
typedef struct bmc_view {
    uint32_t glyph;
    int32_t left, top, width, height, advance;
    /* For vertical text, the advance and where the origin lies from the horizontal one, y upward.
     * All 0 when the bitmap states no such advance. */
    int32_t vertical_advance, vertical_origin_x, vertical_origin_y;
    const bmc_bitmap *art; /* an image or a composite: for a dupe or flip, its target's */
    bool mirrored;
} bmc_view;

typedef struct bmc_shown_strike {
    const bmc_strike *source;
    bmc_table table;
    int32_t ascender, descender;
    bool is_mask;
    bmc_view *views; /* by rising glyph ID */
    size_t view_count;
} bmc_shown_strike;

typedef struct bmc_shown_font {
    bmc_opened_font opened;
    bmc_shown_strike *strikes;
    size_t strike_count;
    bool *drawn; /* by glyph ID: some strike has it */
} bmc_shown_font;

/* A damaged image is no error here: it is marked `faulty` and cannot be painted. */
bmc_status bmc_shown_font_open(bmc_run *run, const bmc_settings *settings, const char *path,
                               bmc_shown_font *shown_font);

/* The strike of that ppem, or the largest, in the table that FreeType reads; with `wants_mask`,
 * masks come before colour. Logs when there is none. */
bmc_status bmc_shown_strike_choose(bmc_run *run, const bmc_shown_font *font, bmc_optional ppem,
                                   bool wants_mask, const bmc_shown_strike **strike);

typedef struct bmc_strike_name {
    char text[64];
} bmc_strike_name;

/* "CBDT 109", with whatever else tells it from its neighbours. */
bmc_strike_name bmc_shown_strike_name(const bmc_shown_strike *strike);

/* NULL when the strike lacks the glyph. */
const bmc_view *bmc_strike_view(const bmc_shown_strike *strike, uint32_t glyph);

#endif
