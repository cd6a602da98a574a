#include "input/ttx/date.h"

#include <string.h>

#include "model/date.h"
#include "support/text.h"

enum { FIRST_YEAR = 1904, LAST_YEAR = 9999, DAY = BMC_SECONDS_PER_DAY };

static const char *const months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                     "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
/* From the weekday of 1 January 1904. */
static const char *const weekdays[] = {"Fri", "Sat", "Sun", "Mon", "Tue", "Wed", "Thu"};

/* From 1904; see bmc_days_before_month. */
static int64_t days_before(int64_t year, int month)
{
    return bmc_days_before_month(year, month) + BMC_SECONDS_FROM_1904_TO_1970 / DAY;
}

/* Steps past a word or number and the separators before it. */
static const char *next_part(const char **text, char part[8])
{
    *text += strspn(*text, " \t:");
    size_t length = strcspn(*text, " \t:");
    size_t kept = length < 8 ? length : 0;
    memcpy(part, *text, kept);
    part[kept] = '\0';
    *text += length;
    return part;
}

static bool next_number(const char **text, int64_t lowest, int64_t highest, int64_t *value)
{
    char part[8];
    return bmc_text_to_integer(next_part(text, part), value) && *value >= lowest &&
           *value <= highest;
}

bool bmc_ttx_date_parse(const char *text, int64_t *seconds)
{
    char part[8];
    int weekday = bmc_text_choose(next_part(&text, part), weekdays, BMC_COUNT(weekdays));
    int month = bmc_text_choose(next_part(&text, part), months, BMC_COUNT(months));
    int64_t day, hour, minute, second, year;
    if (weekday < 0 || month < 0 || !next_number(&text, 1, 31, &day) ||
        !next_number(&text, 0, 23, &hour) || !next_number(&text, 0, 59, &minute) ||
        !next_number(&text, 0, 61, &second) || !next_number(&text, FIRST_YEAR, LAST_YEAR, &year))
        return false;
    int64_t days = days_before(year, month) + day - 1;
    *seconds = days * DAY + hour * 3600 + minute * 60 + second;
    return days < days_before(year, month + 1) && !text[strspn(text, " \t")];
}

bool bmc_ttx_date_fits(uint64_t seconds)
{
    return seconds <= BMC_SECONDS_FROM_1904_TO_1970 + BMC_LAST_DATE;
}

void bmc_ttx_date_write(bmc_writer *w, int64_t seconds)
{
    int64_t days = seconds / DAY;
    int year = FIRST_YEAR + (int)(days / 366);
    while (days_before(year, 12) <= days)
        year++;
    int month = 0;
    while (month < 11 && days_before(year, month + 1) <= days)
        month++;
    int time = (int)(seconds % DAY);
    bmc_write_format(w, "%s %s %2d %02d:%02d:%02d %d", weekdays[days % 7], months[month],
                     (int)(days - days_before(year, month)) + 1, time / 3600, time / 60 % 60,
                     time % 60, year);
}
