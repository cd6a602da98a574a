/* Which bit of OS/2's ulUnicodeRange stands for which blocks, as OpenType assigns them. */
#ifndef BMC_TABLES_UNICODE_RANGES_H
#define BMC_TABLES_UNICODE_RANGES_H

#include "plan/plan.h"

/* Sets the bits of ulUnicodeRange1 to 4 that the characters, which are sorted, call for. */
void bmc_os2_add_unicode_ranges(const bmc_character *characters, size_t count, uint32_t ranges[4]);

#endif
