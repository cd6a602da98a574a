/* The XML front end: TTX, and its short hand-written form. */
#ifndef BMC_INPUT_MANIFEST_XML_H
#define BMC_INPUT_MANIFEST_XML_H

#include "input/source.h"

bmc_status bmc_xml_manifest_read(bmc_run *run, const bmc_source *source, bmc_settings *settings,
                                 bmc_font *font);

#endif
