/* Decimal numbers as SVG, PDF and TTX write them, whatever the locale. */
#ifndef BMC_SUPPORT_DECIMAL_H
#define BMC_SUPPORT_DECIMAL_H

#include "support/reader.h"

/* Reads a number such as "-1.5e2", after any spaces and commas. False when there is none. */
bool bmc_read_decimal(bmc_reader *text, double *value);

#endif
