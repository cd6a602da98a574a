/* Dumps the records that input/ttx/fields.h describes. */
#ifndef BMC_REPORT_TTX_RECORD_H
#define BMC_REPORT_TTX_RECORD_H

#include "input/ttx/fields.h"
#include "report/ttx/text.h"
#include "support/reader.h"

/* One element for each field, read from `r`. */
void bmc_ttx_record_lines(bmc_ttx_dump *dump, bmc_ttx_record record, bmc_reader *r);

/* As the text of an attribute, with Python's escapes. */
void bmc_ttx_write_tag(bmc_writer *w, uint32_t tag);

#endif
