/* The JSON front end. */
#ifndef BMC_INPUT_MANIFEST_JSON_H
#define BMC_INPUT_MANIFEST_JSON_H

#include "input/source.h"

bmc_status bmc_json_manifest_read(bmc_run *run, const bmc_source *source, bmc_settings *settings,
                                  bmc_font *font);

#endif
