/* Plans outlines that follow the pixels of a strike, in a build that traces. */
#ifndef BMC_PLAN_OUTLINES_OUTLINES_H
#define BMC_PLAN_OUTLINES_OUTLINES_H

#include "plan/state.h"

/* Once the strikes are taken: sets plan->traced and the line for it, or logs why no strike will do.
 */
bmc_status bmc_trace_choose_strike(bmc_planner *planner);

/* Once glyphs and face are measured: traces that strike. A
 * web font then loses its strikes, which no browser would draw. */
bmc_status bmc_trace_plan(bmc_planner *planner);

/* The first image of the strike that would lose shades or colours in one bit, or NULL. */
bmc_status bmc_find_shaded_art(const bmc_planner *planner, const bmc_chosen_strike *strike,
                               const bmc_image **shaded);

/* Gives a traced font an em in which every pixel is a whole number of units, and a line in it. */
bmc_status bmc_pixel_grid_plan(bmc_planner *planner);

/* A pixel's width and height in that em. Logs glyphs that reach too far for it. */
bmc_status bmc_pixel_grid_measure(const bmc_planner *planner, bmc_point *pixel);

/* Traces every glyph of plan->traced, on all cores, and lets equal shapes share an outline.
 * Sets plan->outlines, with `pixel` units to a pixel. Logs a glyph with too many points. */
bmc_status bmc_contours_plan(bmc_planner *planner, bmc_point pixel);

/* Once the glyphs are traced: fills plan->marks. */
bmc_status bmc_mark_shifts_plan(bmc_planner *planner);

#endif
