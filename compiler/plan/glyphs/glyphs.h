/* The planner's passes over glyphs. */
#ifndef BMC_PLAN_GLYPHS_GLYPHS_H
#define BMC_PLAN_GLYPHS_GLYPHS_H

#include "plan/state.h"

/* Drops the glyphs, with their text, whose art is all in strikes that this file lacks. Then brings
 * back, without their text, all dropped glyphs that a kept dupe, flip or composite draws. */
bmc_status bmc_glyph_closure_find(bmc_planner *planner);

/* Finds glyphs that draw the same in every strike.
 * With dedupe "merge" it makes them one glyph where shaping allows; the others it marks as
 * repeats, for the glyph order. */
bmc_status bmc_merge_find(bmc_planner *planner);

/* Gives the glyphs their IDs, in this order:
 * fixed glyphs or .notdef; those the user ordered; blanks; characters by code point;
 * sequences; unencoded glyphs; and last the repeats, where sharing an image splits no run. A pixel
 * font's glyphs may then be grouped by shape. Bitmaps are renumbered and sorted to match. */
bmc_status bmc_glyph_order_assign(bmc_planner *planner);

/* Reorders the glyphs of a pixel font so that those of one shape stand together and can share one
 * set of metrics, where that saves more than the longer cmap costs.
 * Runs once the unmerged glyphs have their IDs, and before the bitmaps are renumbered. It
 * may permute the IDs from `first_free` on, and sets *moved to the number of glyphs that it
 * grouped. */
bmc_status bmc_glyph_groups_form(bmc_planner *planner, uint32_t first_free, uint32_t *moved);

/* CoreText takes an sbix picture's bounds from glyf alone, so this gives each such glyph a point at
 * two corners of its picture. They enclose nothing, and no reader paints them.
 * Follows the glyphs' metrics, which it adjusts so that pictures stay where they are. */
bmc_status bmc_corner_points_plan(bmc_planner *planner);

/* Names the glyphs, for post and for --explain.
 * Leaves plan->glyph_names NULL when nothing will read them. */
bmc_status bmc_glyph_names_plan(bmc_planner *planner);

#endif
