/* Writes the OS/2 table. */
#ifndef BMC_TABLES_OS2_H
#define BMC_TABLES_OS2_H

#include "plan/plan.h"

/* Sets the bits of ulUnicodeRange1 to 4 that the characters, which are sorted, call for. */
void bmc_os2_add_unicode_ranges(const bmc_character *characters, size_t count, uint32_t ranges[4]);

/* usMaxContext: the most glyphs that a ligature takes. */
uint32_t bmc_os2_max_context(const bmc_ligature_plan *plan);

void bmc_os2_write(bmc_writer *w, const bmc_plan *plan);

#endif
