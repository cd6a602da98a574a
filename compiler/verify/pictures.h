/* Verifies each distinct picture once, on all cores, and judges it against its records. */
#ifndef BMC_VERIFY_PICTURES_H
#define BMC_VERIFY_PICTURES_H

#include "verify/verifier.h"

/* Gives sbix bitmaps the width and height of their pictures. */
bmc_status bmc_verify_pictures(bmc_verifier *verifier, bmc_stored_table *table);

#endif
