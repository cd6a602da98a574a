/* A parallel loop over independent items. */
#ifndef BMC_SUPPORT_PARALLEL_H
#define BMC_SUPPORT_PARALLEL_H

#include "support/run.h"

/* `worker` is below bmc_parallel_workers and picks per-thread scratch space. A task must not log
 * or use the run's arena: it leaves its faults with the item, to be logged in order afterwards. */
typedef bmc_status bmc_task(void *user, size_t item, unsigned worker);

unsigned bmc_parallel_workers(const bmc_run *run, size_t item_count);

/* Stops at the first failure or on cancellation, and returns it. */
bmc_status bmc_parallel_for(bmc_run *run, size_t item_count, bmc_task *task, void *user,
                            bool report_progress);

#endif
