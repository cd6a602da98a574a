#ifdef __linux__
#define _DEFAULT_SOURCE /* NOLINT: asks for madvise */
#endif

#include "support/pages.h"

#include <stdint.h>
#include <sys/mman.h>

void bmc_pages_advise(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    /* Whole small pages around the block, so that its mapping stays in one piece for realloc. */
    size_t before = (uintptr_t)block % 4096;
    if (block && size >= BMC_HUGE_PAGE)
        madvise((char *)block - before, before + size, MADV_HUGEPAGE);
#else
    (void)block;
    (void)size;
#endif
}
