/* The first pass: from all inputs and options of a build to one model. */
#ifndef BMC_INPUT_INPUT_H
#define BMC_INPUT_INPUT_H

#include "input/source.h"

/* Finds what each source is, runs its front end, and then applies any base font. */
bmc_status bmc_input_read(bmc_run *run, const bmc_settings *given, const bmc_source *sources,
                          size_t count, bmc_font **font);

/* Whether it is a picture or a folder of them. */
bool bmc_source_is_art(const bmc_source *source);

#endif
