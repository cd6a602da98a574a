#include "support/parallel.h"

#include "platform/process.h"

typedef struct loop {
    bmc_run *run;
    bmc_task *task;
    void *user;
    size_t item_count;
    bool report_progress;
    atomic_size_t next_item, finished;
    _Atomic bmc_status status;
} loop;

unsigned bmc_parallel_workers(const bmc_run *run, size_t item_count)
{
    long wanted = run->threads ? (long)run->threads : bmc_usable_cores();
    size_t useful = BMC_MIN(item_count, BMC_MOST_THREADS);
    return (unsigned)BMC_MAX(1, BMC_MIN(wanted, (long)useful));
}

static void work(void *user, unsigned worker)
{
    loop *shared = user;
    const bmc_run *run = shared->run;
    for (size_t item;
         shared->status == BMC_OK && (item = shared->next_item++) < shared->item_count;) {
        bmc_status status = bmc_run_poll(run);
        if (status == BMC_OK)
            status = shared->task(shared->user, item, worker);
        if (status != BMC_OK)
            shared->status = status;
        size_t finished = ++shared->finished;
        if (worker == 0 && shared->report_progress && finished < shared->item_count)
            run->on_progress(run->progress_user, finished, shared->item_count);
    }
}

bmc_status bmc_parallel_for(bmc_run *run, size_t item_count, bmc_task *task, void *user,
                            bool report_progress)
{
    loop shared = {.run = run, .task = task, .user = user, .item_count = item_count};
    shared.report_progress = report_progress && run->on_progress && item_count > 0;
    bmc_threads_run(bmc_parallel_workers(run, item_count), work, &shared);
    if (shared.report_progress && shared.status == BMC_OK)
        run->on_progress(run->progress_user, item_count, item_count);
    return shared.status;
}
