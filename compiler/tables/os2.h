/* Writes the OS/2 table. */
#ifndef BMC_TABLES_OS2_H
#define BMC_TABLES_OS2_H

#include "plan/plan.h"

/* usMaxContext: the most glyphs that a ligature takes. */
uint32_t bmc_os2_max_context(const bmc_ligature_plan *plan);

bmc_status bmc_os2_write(bmc_run *run, const bmc_plan *plan, bmc_writer *w);

/* Makes the proportion in a table's PANOSE agree. */
void bmc_os2_patch_pitch(bmc_writer *os2, bool is_fixed);

#endif
