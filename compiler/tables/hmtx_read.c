#include "tables/hmtx_read.h"

#include "tables/fields.h"

bmc_status bmc_hmtx_read(bmc_run *run, const bmc_carried_table *header,
                         const bmc_carried_table *table, uint32_t glyph_count,
                         bmc_long_metric *metrics)
{
    if (header->content.size < BMC_HHEA_BYTES)
        return bmc_table_damaged(run, header, "it is shorter than 36 bytes");
    uint32_t long_count = bmc_u16_at(header->content, BMC_HHEA_METRIC_COUNT);
    if (long_count == 0 && glyph_count)
        return bmc_table_damaged(run, header, "it says that no glyph has an advance");
    bmc_reader r = bmc_reader_of(table->content);
    if (!bmc_reader_expect(&r, BMC_MIN(long_count, glyph_count), 4))
        return bmc_table_damaged(run, table, "it holds fewer advances than its header table says");
    uint16_t advance = 0;
    for (uint32_t glyph = 0; glyph < glyph_count; glyph++) {
        if (glyph < long_count)
            advance = bmc_read_u16(&r);
        metrics[glyph] = (bmc_long_metric){advance, bmc_read_i16(&r)};
    }
    return BMC_OK;
}
