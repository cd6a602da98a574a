/* Tells the values that a user has edited in a dump from those that it only repeats.
 *
 * A dump spells out every metric of every bitmap, so all of them look stated. To tell them apart,
 * its base font has one private table with the values as they were dumped. No build copies that
 * table into a font. */
#ifndef BMC_INPUT_MANIFEST_DUMP_RECORD_H
#define BMC_INPUT_MANIFEST_DUMP_RECORD_H

#include "model/font.h"

/* Adds the table to a font that is about to be dumped. Its images must be measured. */
bmc_status bmc_dump_record_carry(bmc_run *run, bmc_font *font);

/* For a font whose images are loaded and whose base is not yet merged. In its verbatim strikes,
 * values that are as they were dumped become inherited, and pictures of their old size original. */
bmc_status bmc_dump_edits_find(bmc_run *run, bmc_font *font);

#endif
