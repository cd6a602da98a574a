/* Dates as TTX spells them: "Sat Nov  5 18:46:15 2022", in UTC. Seconds count from 1904. */
#ifndef BMC_INPUT_TTX_DATE_H
#define BMC_INPUT_TTX_DATE_H

#include "support/writer.h"

bool bmc_ttx_date_parse(const char *text, int64_t *seconds);

/* Only the years 1904 to 9999 can be written. */
bool bmc_ttx_date_fits(uint64_t seconds);
void bmc_ttx_date_write(bmc_writer *w, int64_t seconds);

#endif
