/* What differs between two fonts. */
#ifndef BMC_REPORT_DIFF_COMPARISON_H
#define BMC_REPORT_DIFF_COMPARISON_H

#include "report/painter.h"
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

/* matching.c pairs the glyphs of two fonts by the text that leads to them, or else by name. Fills
 * `matches`. What both fonts draw is BMC_UNCHANGED until it has been measured. */
bmc_status bmc_glyphs_match(bmc_run *run, bmc_comparison *c);

/* pixel_difference.c compares what two strikes draw for a glyph. */
bmc_status bmc_difference_measure(bmc_painter painters[2], bmc_store *store,
                                  const bmc_strike_pair *pair, const uint32_t glyphs[2],
                                  unsigned tolerance, bmc_difference *difference);

static inline bool bmc_difference_exists(const bmc_difference *d)
{
    return d->pixels || d->right || d->up || d->undecodable ||
           d->advances[BMC_BEFORE] != d->advances[BMC_AFTER] ||
           d->vertical_advances[BMC_BEFORE] != d->vertical_advances[BMC_AFTER] ||
           d->vertical_right || d->vertical_up;
}

/* properties.c compares two fonts' names, metrics and strikes. Fills `properties`, and `pairs` with
 * the strikes whose glyphs can be compared. */
bmc_status bmc_properties_compare(bmc_run *run, bmc_comparison *comparison);

/* A comparison as text, as JSON and as a page. */
bmc_status bmc_comparison_print_text(bmc_run *run, const bmc_comparison *comparison);
bmc_status bmc_comparison_print_json(bmc_run *run, const bmc_comparison *comparison);
bmc_status bmc_comparison_save_page(bmc_run *run, const bmc_comparison *comparison,
                                    const char *path);

/* How a changed glyph differs, in words, for the text and the page. */
void bmc_match_write_difference(bmc_writer *w, const bmc_match *match);

#endif
