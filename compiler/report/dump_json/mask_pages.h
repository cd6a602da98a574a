/* Dumps masks many to a file: a file for each would take hundreds of times a large pixel font's
 * room on disk. */
#ifndef BMC_REPORT_DUMP_JSON_MASK_PAGES_H
#define BMC_REPORT_DUMP_JSON_MASK_PAGES_H

#include "report/dump_json/files.h"

/* Writes the strike's masks if it has thousands, for bmc_dump_files_image to find later. Its
 * bitmaps must not move afterwards. */
bmc_status bmc_mask_pages_write(bmc_dump_files *files, const bmc_strike *strike,
                                const char *subfolder);

#endif
