/* Holds a manifest's tree to its shape, so that lowering meets only values of the right type. */
#ifndef BMC_INPUT_MANIFEST_CONFORM_H
#define BMC_INPUT_MANIFEST_CONFORM_H

#include "input/manifest/document.h"

/* Logs each unknown, repeated or missing key and each value of the wrong type or range, and takes
 * it out of the tree; a root at fault becomes NULL. What stays is in the form that its shape
 * describes. Returns BMC_OK even after faults. */
bmc_status bmc_manifest_conform(bmc_log *log, bmc_document *document);

#endif
