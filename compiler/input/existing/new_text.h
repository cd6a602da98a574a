/* Reconciles new characters and sequences with those of the carried tables. */
#ifndef BMC_INPUT_EXISTING_NEW_TEXT_H
#define BMC_INPUT_EXISTING_NEW_TEXT_H

#include "model/font.h"

/* Runs once, after the last mapping is added. Drops the carried mappings and the compounds that new
 * mappings override. */
bmc_status bmc_existing_admit_text(bmc_run *run, bmc_font *font);

#endif
