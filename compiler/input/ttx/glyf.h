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

/* recalculate.c brings the fields that depend on other tables up to date, as fontTools does when it
 * compiles. */

/* Each works on the tables that the font carries by now, and passes over those that it lacks. */

void bmc_ttx_set_field(bmc_ttx *ttx, const char *tag, size_t offset, int32_t value);

/* hhea's count of long metrics, from the size of a newly compiled hmtx; or the same for vhea. */
void bmc_ttx_recalculate_metric_count(bmc_ttx *ttx, bool vertical);

/* OS/2's first and last character. */
void bmc_ttx_recalculate_characters(bmc_ttx *ttx);

/* What head, maxp, hhea and vhea say about a newly compiled glyf. */
void bmc_ttx_recalculate_outlines(bmc_ttx *ttx, const bmc_ttx_glyf *glyf);

#endif
