/* Compiles TTX's glyf and loca. Glyphs are taken as they stream by, before their names mean
 * anything, and put in order afterwards. */
#ifndef BMC_INPUT_TTX_GLYF_H
#define BMC_INPUT_TTX_GLYF_H

#include "input/ttx/outline.h"

/* Start from {0}. */
typedef struct bmc_ttx_glyf {
    BMC_LIST(bmc_outline) outlines;
    bmc_ttx_obstacle obstacle;
    /* Once compiled: for each glyph ID its measured outline, or NULL when it has none. */
    bmc_outline **by_glyph;
    bool long_offsets;
} bmc_ttx_glyf;

/* Takes a <TTGlyph>. */
void bmc_ttx_glyf_add(bmc_ttx *ttx, bmc_ttx_glyf *glyf, bmc_xml_node *node);

void bmc_ttx_glyf_compile(bmc_ttx *ttx, bmc_ttx_glyf *glyf, bmc_writer *w, bmc_writer *loca);

#endif
