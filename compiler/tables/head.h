/* Writes the head table. */
#ifndef BMC_TABLES_HEAD_H
#define BMC_TABLES_HEAD_H

#include "plan/plan.h"

/* The container sets checksumAdjustment. */
void bmc_head_write(bmc_writer *w, const bmc_face *face);

#endif
