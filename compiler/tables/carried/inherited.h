/* What an existing font's header tables say of its design, for when they have to be derived anew.
 */
#ifndef BMC_TABLES_CARRIED_INHERITED_H
#define BMC_TABLES_CARRIED_INHERITED_H

#include "plan/plan.h"
#include "sfnt/container.h"

/* Copies each field that does not depend on the glyphs, and that the user has not stated otherwise,
 * into the tables of a font that was renumbered or traced. */
void bmc_fields_inherit(const bmc_plan *plan, bmc_sfnt *sfnt);

#endif
