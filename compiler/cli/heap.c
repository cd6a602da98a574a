/* A command touches most of its memory once, so page faults can cost more than the work, above all
 * in a virtual machine. Putting the start of the heap on huge pages spares nearly all of them. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "command.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>
#include <sys/resource.h>

/* The reserve is addresses only: its pages become resident as they are used. */
enum { HUGE_PAGE = 2 << 20, RESERVE = 128 << 20, OWN_MAPPING_FROM = 1 << 20 };

void cli_heap_prepare(void)
{
    struct rlimit addresses;
    if (getrlimit(RLIMIT_AS, &addresses) != 0 || addresses.rlim_cur != RLIM_INFINITY)
        return;
    /* These make the reserve part of the heap, and keep it there once it is freed. */
    if (!mallopt(M_TRIM_THRESHOLD, RESERVE + HUGE_PAGE) || !mallopt(M_MMAP_MAX, 0))
        return;
    char *reserve = malloc(RESERVE);
    if (reserve) {
        size_t skipped = -(uintptr_t)reserve & (HUGE_PAGE - 1);
        madvise(reserve + skipped, RESERVE - skipped, MADV_HUGEPAGE);
    }
    free(reserve);
    mallopt(M_MMAP_MAX, UINT16_MAX);
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING_FROM);
}
#else
void cli_heap_prepare(void)
{
}
#endif
