/* Brings the fields that depend on other tables up to date, as fontTools does when it compiles. */
#ifndef BMC_INPUT_TTX_RECALCULATE_H
#define BMC_INPUT_TTX_RECALCULATE_H

#include "input/ttx/glyf.h"

/* Each works on the tables that the font carries by now, and passes over those that it lacks. */

void bmc_ttx_set_field(bmc_ttx *ttx, const char *tag, size_t offset, int32_t value);

/* hhea's count of long metrics, from the size of a newly compiled hmtx; or the same for vhea. */
void bmc_ttx_recalculate_metric_count(bmc_ttx *ttx, bool vertical);

/* OS/2's first and last character. */
void bmc_ttx_recalculate_characters(bmc_ttx *ttx);

/* What head, maxp, hhea and vhea say about a newly compiled glyf. */
void bmc_ttx_recalculate_outlines(bmc_ttx *ttx, const bmc_ttx_glyf *glyf);

#endif
