/* Settles whether a build traces outlines, before a base is merged or a subset taken. */
#ifndef BMC_RESOLVE_TRACE_H
#define BMC_RESOLVE_TRACE_H

#include "model/font.h"

/* A traced font or base loses its outlines here and is traced again, unless the settings say not
 * to. Afterwards settings.trace tells, and an unstated settings.trace_ppem is the strike to prefer.
 * A web kit traces a font of masks. Logs a font whose own outlines are in the way. */
bmc_status bmc_trace_resolve(bmc_run *run, bmc_font *font, bool is_for_kit);

#endif
