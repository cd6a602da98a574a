/* Plans outlines that follow the pixels of a strike. Both do nothing without settings.trace. */
#ifndef BMC_PLAN_OUTLINES_TRACE_H
#define BMC_PLAN_OUTLINES_TRACE_H

#include "plan/state.h"

/* Once the strikes are set out: sets plan->traced, or logs why no strike will do. */
bmc_status bmc_trace_choose_strike(bmc_planner *planner);

/* Once glyphs and face are measured: brings them to whole pixels of that strike, and traces it. A
 * web font then loses its strikes, which no browser would draw. */
bmc_status bmc_trace_plan(bmc_planner *planner);

#endif
