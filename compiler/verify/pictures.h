/* Verifies each distinct picture once, on all cores, and judges it against its records. */
#ifndef BMC_VERIFY_PICTURES_H
#define BMC_VERIFY_PICTURES_H

#include "verify/verifier.h"

/* Gives sbix cells the width and height of their pictures. */
bmc_status bmc_exam_pictures(bmc_exam *exam, bmc_stored_table *table);

#endif
