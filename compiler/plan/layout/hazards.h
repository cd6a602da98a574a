/* Warns where a layout obeys its source at the price of some reader. */
#ifndef BMC_PLAN_LAYOUT_HAZARDS_H
#define BMC_PLAN_LAYOUT_HAZARDS_H

#include "plan/layout/result.h"

/* One warning for each kind of hazard in the table. Imported strikes raise none. */
void bmc_hazards_warn(bmc_log *log, const bmc_layout_request *request,
                      const bmc_index_layout *layout);

#endif
