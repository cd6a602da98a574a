/* Writes the head table, and reads its version. */
#ifndef BMC_TABLES_HEAD_H
#define BMC_TABLES_HEAD_H

#include "format/face.h"

typedef struct bmc_version_text {
    char text[16];
} bmc_version_text;

/* fontRevision with three decimals, as "1.000". Empty when no manifest could state it. */
bmc_version_text bmc_head_version(bmc_bytes head);

/* The container sets checksumAdjustment. */
void bmc_head_write(bmc_writer *w, const bmc_face *face);

#endif
