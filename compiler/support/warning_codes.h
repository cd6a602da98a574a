/* The codes that "allow" accepts. A test holds the list to the manual. */
#ifndef BMC_SUPPORT_WARNING_CODES_H
#define BMC_SUPPORT_WARNING_CODES_H

#include <stddef.h>

/* Every code that is ever a warning or a note. */
extern const char *const bmc_warning_codes[];
extern const size_t bmc_warning_code_count;

#endif
