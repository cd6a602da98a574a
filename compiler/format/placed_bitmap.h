/* Strikes with every glyph placed and every image encoded: what the layout planner and the bitmap
 * table writers take. Glyph references here are final glyph IDs. */
#ifndef BMC_FORMAT_PLACED_BITMAP_H
#define BMC_FORMAT_PLACED_BITMAP_H

#include "model/font.h"

/* Pixels. Not yet checked against the widths of any table's fields. */
typedef struct bmc_metrics {
    int32_t width, height;
    int32_t bearing_x, bearing_y, advance;
    int32_t vertical_bearing_x, vertical_bearing_y, vertical_advance;
} bmc_metrics;

/* One glyph in one strike of one table. Dupes and flips occur in sbix only; elsewhere a dupe is a
 * bitmap with its target's image. */
typedef struct bmc_placed_bitmap {
    uint32_t glyph;
    bmc_bitmap_kind kind;
    bmc_metrics metrics;
    bmc_formats formats;    /* forced, from the bitmap, its glyph or its strike */
    bool needs_big_metrics; /* the source states both directions; else either kind will do */
    bool is_inherited;      /* an existing font had it so: picture, metrics and formats */
    bool keeps_box;         /* must be neither cropped nor padded: imported, or a component */

    /* An image is an encoded payload (in CBDT always PNG) or raw pixels at the strike's depth, laid
     * out like those of a raw bmc_image. Empty raw images, such as a space, may have neither. */
    bmc_image_kind image_kind;
    const bmc_payload *payload;
    const uint8_t *pixels;

    /* Target, components and mask, or NULL. References lead to bitmaps of this strike, without
     * cycles. The mask's image is ready to embed. */
    const bmc_bitmap_detail *detail;
    const bmc_stated_metrics *stated; /* for the proof: its values that were stated, or NULL */
    const bmc_place *place;           /* for diagnostics: its image's if it has one */
    const char *file;                 /* its image file, or NULL */
} bmc_placed_bitmap;

typedef struct bmc_planned_strike {
    bmc_table table;
    const bmc_strike *source; /* for the proof; NULL in a strike that was read */
    bmc_place place;
    uint32_t ppem_x, ppem_y, ppi;
    uint8_t depth;
    bool vertical;
    bool imported; /* forced formats came with a font or TTX file: keep them without warnings */
    bmc_stated_lines lines;     /* ascenders and descenders are always set; compute what is not */
    bmc_placed_bitmap *bitmaps; /* by rising glyph ID; may be none */
    size_t bitmap_count;
} bmc_planned_strike;

/* NULL when the strike lacks the glyph. */
const bmc_placed_bitmap *bmc_planned_bitmap(const bmc_planned_strike *strike, uint32_t glyph);

/* The index of that bitmap, for a glyph that the strike has. */
static inline uint32_t bmc_planned_bitmap_index(const bmc_planned_strike *strike, uint32_t glyph)
{
    return (uint32_t)(bmc_planned_bitmap(strike, glyph) - strike->bitmaps);
}

/* references.c: the rules for glyphs that draw other glyphs: dupes, flips and composites. Logs
 * references to glyphs that the strike lacks, cycles, nesting beyond BMC_MAX_NESTING, and
 * composites that multiply into far more pieces than the strike has components. After BMC_OK,
 * references can be followed by plain recursion. */
bmc_status bmc_references_check(bmc_run *run, const bmc_planned_strike *strike);

/* Follows sbix dupes and flips in a stored strike, where they may be broken. */
enum { BMC_FREETYPE_DUPE_HOPS = 4 };

/* The image that a dupe or flip ends at, or NULL for a missing glyph or a circle. */
static inline const bmc_placed_bitmap *bmc_dupe_chain_end(const bmc_planned_strike *strike,
                                                          const bmc_placed_bitmap *placed,
                                                          unsigned *hops)
{
    for (*hops = 0; placed && placed->kind != BMC_BITMAP_IMAGE; ++*hops)
        placed =
            *hops < BMC_MAX_NESTING ? bmc_planned_bitmap(strike, placed->detail->target) : NULL;
    return placed;
}

#endif
