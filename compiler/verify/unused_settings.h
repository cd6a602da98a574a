/* Reports the settings that a build had no use for. */
#ifndef BMC_VERIFY_UNUSED_SETTINGS_H
#define BMC_VERIFY_UNUSED_SETTINGS_H

#include "plan/plan.h"

/* The BMC_HAS_ bits that show in a plan. Earlier passes leave the others in run->facts. */
unsigned bmc_plan_facts(const bmc_plan *plan);

/* A note for each stated setting that needs a fact which the build lacks. */
void bmc_unused_settings_report(bmc_run *run, const bmc_settings *settings);

#endif
