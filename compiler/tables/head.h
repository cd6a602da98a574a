/* Writes the head table. */
#ifndef BMC_TABLES_HEAD_H
#define BMC_TABLES_HEAD_H

#include "plan/plan.h"

enum { BMC_HEAD_LOCA_FORMAT_OFFSET = 50 };

/* The container sets checksumAdjustment. */
void bmc_head_write(bmc_writer *w, const bmc_face *face);

#endif
