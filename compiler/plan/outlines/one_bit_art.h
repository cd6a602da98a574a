/* Tells pixel art in black and white from art that would lose its shades or colours in one bit. */
#ifndef BMC_PLAN_OUTLINES_ONE_BIT_ART_H
#define BMC_PLAN_OUTLINES_ONE_BIT_ART_H

#include "plan/state.h"

/* The first image of the strike that would lose some, or NULL. */
bmc_status bmc_find_shaded_art(const bmc_planner *planner, const bmc_chosen_strike *strike,
                               const bmc_image **shaded);

#endif
