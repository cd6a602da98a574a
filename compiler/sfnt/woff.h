/* WOFF 1, in which each table is compressed on its own. */
#ifndef BMC_SFNT_WOFF_H
#define BMC_SFNT_WOFF_H

#include "sfnt/directory.h"

/* `sfnt` is a whole font file, and `woff` is empty. */
bmc_status bmc_woff_encode(bmc_run *run, bmc_bytes sfnt, bmc_writer *woff);

/* Replaces file->bytes with the sfnt that they hold. Logs damage, and content that expands
 * enormously. */
bmc_status bmc_woff_decode(bmc_run *run, bmc_font_file *file);

#endif
