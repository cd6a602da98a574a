/* The glyph sets of GSUB: Coverage and ClassDef tables, each in its smaller format. */
#ifndef BMC_INPUT_TTX_GSUB_GLYPHS_H
#define BMC_INPUT_TTX_GSUB_GLYPHS_H

#include "input/ttx/ttx.h"

typedef BMC_LIST(uint32_t) bmc_ttx_glyphs;

/* Whether a Layout element stands for a null offset. Passes over its "index", which is for people.
 */
bool bmc_ttx_is_null(bmc_ttx *ttx, bmc_xml_node *node);

/* A coverage element's glyphs in the order written, with 0 for each unknown one. */
bmc_ttx_glyphs bmc_ttx_coverage_glyphs(bmc_ttx *ttx, bmc_xml_node *coverage);

/* `glyphs` rise strictly. */
void bmc_ttx_write_coverage(bmc_writer *w, const uint32_t *glyphs, size_t count);

/* Each gives the table in `ttx`'s arena. An absent element gives an empty table. */
bmc_bytes bmc_ttx_coverage(bmc_ttx *ttx, bmc_xml_node *coverage);
bmc_bytes bmc_ttx_class_def(bmc_ttx *ttx, bmc_xml_node *class_def);

#endif
