/* Settles which glyphs a file leaves out, given its strikes. */
#ifndef BMC_PLAN_GLYPHS_CLOSURE_H
#define BMC_PLAN_GLYPHS_CLOSURE_H

#include "plan/state.h"

/* Drops the glyphs, with their text, whose art is all in strikes that this file lacks. Then brings
 * back, without their text, all dropped glyphs that a kept dupe, flip or composite draws. */
bmc_status bmc_glyph_closure_find(bmc_planner *planner);

#endif
