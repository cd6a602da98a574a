/* Judges the formats of CBDT, EBDT or bdat by the hazards that the planner avoids. */
#ifndef BMC_VERIFY_FORMATS_H
#define BMC_VERIFY_FORMATS_H

#include "verify/verifier.h"

void bmc_verify_formats(const bmc_verifier *verifier, const bmc_stored_table *table);

#endif
