/* Takes the chosen strikes that go into one file, and settles its em and line. */
#ifndef BMC_PLAN_STRIKES_SELECTION_H
#define BMC_PLAN_STRIKES_SELECTION_H

#include "plan/state.h"

/* Makes the plan's tables and strikes, as yet without bitmaps. `only_ppem` is 0 for all strikes. */
bmc_status bmc_file_strikes_set_out(bmc_planner *planner, uint32_t only_ppem);

#endif
