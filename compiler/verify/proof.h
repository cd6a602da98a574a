/* A build proves its font: before the file is put in place, its tables are read back and judged
 * with the rules of `check`, and held against the source. */
#ifndef BMC_VERIFY_PROOF_H
#define BMC_VERIFY_PROOF_H

#include "plan/plan.h"
#include "sfnt/container.h"

/* `size` is what bmc_sfnt_measure gave. Errors and warnings are logged at their source; notes on
 * the limits of a kind of font are left to `check`. */
bmc_status bmc_prove_font(const bmc_plan *plan, const bmc_sfnt *sfnt, uint64_t size);

/* Decodes a WOFF or WOFF2 file again, and holds its tables against those of the whole file `sfnt`.
 */
bmc_status bmc_prove_web_font(bmc_run *run, bmc_bytes sfnt, bmc_bytes packed);

#endif
