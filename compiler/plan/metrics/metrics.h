/* The one home of a glyph's metrics, whether it came from art, a pixel font, a dump, TTX or a base.
 *
 * In a strike, each value is the first of these that there is:
 *   1. stated for the bitmap, else for the glyph, else for the strike, else for the font;
 *   2. inherited from a font or a pixel font, in the same order;
 *   3. the default: as wide as the picture, and centred on the line.
 * --advance-units goes before them all.
 *
 * hmtx and vmtx then follow the glyph's largest strike, or the traced one, so that readers agree
 * whether they go by the strike or by these tables. An existing font's own advance stays as long as
 * the glyph's picture is unchanged. */
#ifndef BMC_PLAN_METRICS_METRICS_H
#define BMC_PLAN_METRICS_METRICS_H

#include "plan/strikes/strikes.h"

/* One glyph's picture in one strike, before it has a position. */
typedef struct bmc_sized_picture {
    const bmc_bitmap *bitmap;  /* NULL when it has only master art */
    const bmc_image *image;    /* NULL for a composite */
    const bmc_metrics *target; /* of the picture that it is a dupe or flip of, or NULL */
    bmc_size size;
} bmc_sized_picture;

/* Sets the bitmap's metrics and formats, and notes them for hmtx and vmtx. */
bmc_status bmc_picture_metrics_plan(bmc_planner *planner, const bmc_planner_strike *strike,
                                    const bmc_sized_picture *picture, bmc_placed_bitmap *placed);

/* Once all pictures are placed and the glyphs ordered: fills plan->glyphs, and logs advances that
 * do not fit. */
bmc_status bmc_glyph_metrics_plan(bmc_planner *planner);

/* After that: moves what is less than a pixel of the strike from hmtx to GPOS, where that helps. */
bmc_status bmc_advance_corrections_plan(bmc_planner *planner);

/* The advance that a glyph of the model has in font units, apart from its pictures. */
bmc_optional bmc_glyph_advance(const bmc_planner *planner, uint32_t glyph, bool is_vertical);

/* That of --advance-units, unless the glyph is the space and has a stated width. */
bmc_optional bmc_imposed_advance(const bmc_planner *planner, bool is_space);

#endif
