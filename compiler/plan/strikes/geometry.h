/* How large an image is in a strike, and where the strike's line is. */
#ifndef BMC_PLAN_STRIKES_GEOMETRY_H
#define BMC_PLAN_STRIKES_GEOMETRY_H

#include "plan/state.h"

typedef struct bmc_size {
    int32_t width, height;
} bmc_size;

/* Whether master art has to be brought down to the line's height to fit the table. */
bool bmc_geometry_must_shrink(const bmc_planner *planner, const bmc_image *master);

bmc_size bmc_geometry_master_size(const bmc_planner *planner, const bmc_chosen_strike *strike,
                                  const bmc_glyph *glyph);

/* The size of an image that was given for one strike: this one, or its donor. */
bmc_size bmc_geometry_bitmap_size(const bmc_planner *planner, const bmc_chosen_strike *strike,
                                  const bmc_glyph *glyph, const bmc_image *image);

/* The strike's line metrics, with ascenders and descenders filled in. */
bmc_stated_lines bmc_geometry_lines(const bmc_planner *planner, const bmc_chosen_strike *strike);

/* The width of the square that "fit" puts this picture into, or 0. `bitmap` may be NULL. */
int32_t bmc_geometry_box_width(const bmc_planner *planner, const bmc_chosen_strike *strike,
                               const bmc_glyph *glyph, const bmc_bitmap *bitmap);

/* The height to which a glyph's master art shrinks to fit a base font's advance, or 0. */
uint32_t bmc_geometry_confined_height(const bmc_planner *planner, const bmc_glyph *glyph);

#endif
