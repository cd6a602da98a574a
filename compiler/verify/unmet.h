/* Reports what the user stated and no file of the build has. */
#ifndef BMC_VERIFY_UNMET_H
#define BMC_VERIFY_UNMET_H

#include "plan/plan.h"

/* What a plan has that settings may need: a set of BMC_HAS_. */
unsigned bmc_plan_facts(const bmc_plan *plan);

/* Once every file is proved. A value that the font contradicts gets a warning, and one that nothing
 * in the font takes a note. An option may be meant for any font of a collection, so it is
 * called unused only after the last. */
void bmc_unmet_statements_report(bmc_run *run, const bmc_font *font, bool is_last);

#endif
