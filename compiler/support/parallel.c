#ifdef __linux__
#define _GNU_SOURCE /* NOLINT: asks for sched_getaffinity */
#include <sched.h>
#endif

#include "support/parallel.h"

#include <pthread.h>
#include <unistd.h>

enum { MOST_WORKERS = 256, STACK_BYTES = 8 << 20 };

typedef struct loop {
    bmc_run *run;
    bmc_task *task;
    void *user;
    size_t item_count;
    bool report_progress;
    atomic_size_t next_item, finished;
    atomic_uint next_worker;
    _Atomic bmc_status status;
} loop;

static long usable_cores(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

unsigned bmc_parallel_workers(const bmc_run *run, size_t item_count)
{
    long wanted = run->threads ? (long)run->threads : usable_cores();
    size_t useful = BMC_MIN(item_count, MOST_WORKERS);
    return (unsigned)BMC_MAX(1, BMC_MIN(wanted, (long)useful));
}

static void work(loop *shared, unsigned worker)
{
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

static void *work_on_thread(void *argument)
{
    loop *shared = argument;
    work(shared, ++shared->next_worker);
    return NULL;
}

/* A thread that cannot start only leaves more work to the others. */
static unsigned start_threads(loop *shared, pthread_t *threads, unsigned wanted)
{
    pthread_attr_t attributes;
    if (wanted == 0 || pthread_attr_init(&attributes) != 0)
        return 0;
    /* The default on macOS and musl is too small for SVG rendering. */
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    unsigned started = 0;
    while (started < wanted &&
           pthread_create(&threads[started], &attributes, work_on_thread, shared) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    return started;
}

bmc_status bmc_parallel_for(bmc_run *run, size_t item_count, bmc_task *task, void *user,
                            bool report_progress)
{
    loop shared = {.run = run, .task = task, .user = user, .item_count = item_count};
    shared.report_progress = report_progress && run->on_progress && item_count > 0;
    pthread_t threads[MOST_WORKERS];
    unsigned started = start_threads(&shared, threads, bmc_parallel_workers(run, item_count) - 1);
    work(&shared, 0);
    for (unsigned i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    if (shared.report_progress && shared.status == BMC_OK)
        run->on_progress(run->progress_user, item_count, item_count);
    return shared.status;
}
