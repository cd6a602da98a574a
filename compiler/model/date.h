/* The model's dates are seconds since 1970 in UTC. */
#ifndef BMC_MODEL_DATE_H
#define BMC_MODEL_DATE_H

#include <stdint.h>

#define BMC_SECONDS_FROM_1904_TO_1970 INT64_C(2082844800)
#define BMC_LAST_DATE INT64_C(253402300799) /* the last second of the year 9999 */

enum { BMC_SECONDS_PER_DAY = 86400 };

/* Days from 1970 to the start of a month, which counts from 0; 12 is the next year's first. */
static inline int64_t bmc_days_before_month(int64_t year, int month)
{
    static const int earlier[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    const int leap_days_to_1970 = 477;
    int64_t past = month < 2 ? year - 1 : year;
    int64_t leap_days = past / 4 - past / 100 + past / 400 - leap_days_to_1970;
    return (year - 1970) * 365 + leap_days + earlier[month];
}

#endif
