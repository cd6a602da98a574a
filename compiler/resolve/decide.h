/* Makes the record of a build's decisions. */
#ifndef BMC_RESOLVE_DECIDE_H
#define BMC_RESOLVE_DECIDE_H

#include "model/font.h"

/* Sets `decided` in a font that has just been read, and in its base. `output` is the path to write,
 * or NULL for memory. Logs the settings that another one overrules or rules out. */
bmc_status bmc_decide(bmc_run *run, bmc_font *font, const char *output);

/* By the output's name, which may be NULL. Needed before reading, as a collection divides the
 * inputs. */
bmc_container bmc_decide_container(const char *output);

#endif
