/* Judges the table directory: order, checksums and placement. */
#ifndef BMC_VERIFY_DIRECTORY_H
#define BMC_VERIFY_DIRECTORY_H

#include "verify/verifier.h"

/* Needs only the file. */
bmc_status bmc_verify_directory(const bmc_verifier *verifier);

#endif
