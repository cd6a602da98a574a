/* The --explain text of one bitmap table. Savings are counted against the plain layout: for each
 * strike one subtable of index format 1, every glyph in its source's box, byte-aligned and with
 * its own metrics, and nothing shared. */
#ifndef BMC_PLAN_LAYOUT_EXPLAIN_H
#define BMC_PLAN_LAYOUT_EXPLAIN_H

#include "plan/layout/result.h"

/* `glyph_names` is indexed by glyph ID. */
void bmc_layout_explain(const bmc_index_layout *layout, const char *const *glyph_names,
                        bmc_writer *text);

#endif
