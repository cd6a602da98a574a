/* Reads and writes hhea and hmtx, or vhea and vmtx. */
#ifndef BMC_TABLES_HMTX_H
#define BMC_TABLES_HMTX_H

#include "model/font.h"
#include "sfnt/container.h"

typedef struct bmc_plan bmc_plan; /* in plan/plan.h, which readers do without */

typedef struct bmc_long_metric {
    uint16_t advance;
    int16_t side_bearing;
} bmc_long_metric;

/* Fills `glyph_count` metrics. `header` is hhea or vhea. Trailing side bearings that the table
 * lacks read as 0, as they do in FreeType. Logs damage. */
bmc_status bmc_hmtx_read(bmc_run *run, const bmc_carried_table *header,
                         const bmc_carried_table *table, uint32_t glyph_count,
                         bmc_long_metric *metrics);

/* Writes hmtx or vmtx, and returns the number of long metrics for its header table. */
uint32_t bmc_hmtx_write_metrics(bmc_writer *w, const bmc_long_metric *metrics, size_t count);

/* Derives the pair. A header table that the sfnt already has is kept and brought into step. */
bmc_status bmc_hmtx_write(const bmc_plan *plan, bool vertical, bmc_sfnt *sfnt);

/* Whether a table of `size` bytes has an entry for each glyph. */
static inline bool bmc_hmtx_fits(size_t size, size_t long_count, size_t glyph_count)
{
    return long_count <= glyph_count && size >= 2 * long_count + 2 * glyph_count;
}

#endif
