#define _GNU_SOURCE /* NOLINT: asks for madvise and sched_getaffinity */

#include "platform/process.h"

#include <sched.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

const char *bmc_environment(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

void bmc_pages_advise(void *block, size_t size)
{
    if (!block || size < BMC_HUGE_PAGE)
        return;
#ifdef MADV_HUGEPAGE
    /* Whole small pages around the block, so that its mapping stays in one piece for realloc. */
    size_t before = (uintptr_t)block % 4096;
    madvise((char *)block - before, before + size, MADV_HUGEPAGE);
#endif
}

void *bmc_pages_allocate(size_t size)
{
    void *block;
    if (posix_memalign(&block, BMC_HUGE_PAGE, size) != 0)
        return NULL;
    bmc_pages_advise(block, BMC_HUGE_PAGE);
    return block;
}

long bmc_usable_cores(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

typedef struct team {
    bmc_thread_work *work;
    void *user;
    _Atomic unsigned last_number;
} team;

static void *join_team(void *argument)
{
    team *t = argument;
    t->work(t->user, ++t->last_number);
    return NULL;
}

void bmc_threads_run(unsigned count, bmc_thread_work *work, void *user)
{
    team t = {work, user, 0};
    pthread_t threads[BMC_MOST_THREADS];
    pthread_attr_t attributes;
    unsigned started = 0;
    if (count > 1 && pthread_attr_init(&attributes) == 0) {
        /* The default on macOS and musl is too small for SVG rendering. */
        pthread_attr_setstacksize(&attributes, 8 << 20);
        while (started < count - 1 &&
               !pthread_create(&threads[started], &attributes, join_team, &t))
            started++;
        pthread_attr_destroy(&attributes);
    }
    work(user, 0);
    while (started)
        pthread_join(threads[--started], NULL);
}
