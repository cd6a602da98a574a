/* A cmap or GSUB that comes beside the art takes the place of the derived one, and may not lead
 * that art's text to it. */
#ifndef BMC_VERIFY_LOST_TEXT_H
#define BMC_VERIFY_LOST_TEXT_H

#include "plan/plan.h"

/* Warns of such text, once for each of the two tables. They must have been found sound. */
bmc_status bmc_lost_text_report(bmc_run *run, const bmc_plan *plan);

#endif
