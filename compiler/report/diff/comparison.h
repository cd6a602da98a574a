/* What differs between two fonts. */
#ifndef BMC_REPORT_DIFF_COMPARISON_H
#define BMC_REPORT_DIFF_COMPARISON_H

#include "report/shown_font.h"

/* The index into every array of two. */
enum { BMC_BEFORE, BMC_AFTER };

typedef enum bmc_change { BMC_ADDED, BMC_REMOVED, BMC_CHANGED, BMC_UNCHANGED } bmc_change;

extern const char *const bmc_change_names[BMC_UNCHANGED + 1];

typedef struct bmc_strike_pair {
    const bmc_shown_strike *strikes[2];
} bmc_strike_pair;

/* How a glyph differs in one pair of strikes. */
typedef struct bmc_difference {
    uint32_t pixels;     /* that differ beyond the tolerance, with the origins laid on each other */
    uint32_t largest;    /* difference in a premultiplied channel, to 255 */
    uint32_t mean;       /* of that, over the ink of both and after any move; in thousandths */
    int32_t right, up;   /* how far the same ink has moved, if that is all */
    int32_t advances[2]; /* pixels; both 0 unless both strikes have the glyph */
    bool undecodable;    /* it differs, but its pixels are not to be had */
    /* All 0 unless both bitmaps have vertical metrics. */
    int32_t vertical_advances[2];
    int32_t vertical_right, vertical_up; /* how far it has moved in vertical text alone */
} bmc_difference;

/* A piece of text, or for an unencoded glyph its name, and what each font draws for it. */
typedef struct bmc_match {
    bmc_sequence text; /* empty for an unencoded glyph */
    const char *name;
    uint32_t glyphs[2]; /* BMC_NONE where the font lacks it */
    bmc_change change;
    /* For a changed one: */
    const bmc_strike_pair *pair; /* the largest in which it differs, or NULL */
    bmc_difference difference;
    uint32_t differing_strikes;
    int32_t advance_units[2];          /* both 0 unless hmtx differs */
    int32_t vertical_advance_units[2]; /* likewise for vmtx, which both fonts must have */
} bmc_match;

typedef struct bmc_property_change {
    const char *name, *values[2];
} bmc_property_change;

typedef struct bmc_comparison {
    bmc_shown_font fonts[2];
    unsigned tolerance; /* pixels that differ by no more count as equal */
    BMC_LIST(bmc_property_change) properties;
    BMC_LIST(bmc_strike_pair) pairs;
    BMC_LIST(bmc_match) matches; /* by text, then the unencoded ones */
    /* Those that differ: added, removed, then changed, with the largest change of picture first. */
    BMC_LIST(const bmc_match *) ranked;
    size_t counts[BMC_UNCHANGED + 1];
} bmc_comparison;

/* For a comparison whose fonts are open. */
bmc_status bmc_comparison_make(bmc_run *run, bmc_comparison *comparison);

#endif
