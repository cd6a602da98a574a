/* Large blocks of memory. Faulting them in 4 KiB at a time would cost more than filling them. */
#ifndef BMC_SUPPORT_PAGES_H
#define BMC_SUPPORT_PAGES_H

#include <stddef.h>

enum { BMC_HUGE_PAGE = 2 << 20 };

/* Asks the system, where it has them, for huge pages within a block that is still untouched. */
void bmc_pages_advise(void *block, size_t size);

#endif
