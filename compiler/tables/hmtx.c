/* https://learn.microsoft.com/typography/opentype/spec/hhea
 * https://learn.microsoft.com/typography/opentype/spec/hmtx
 * https://learn.microsoft.com/typography/opentype/spec/vhea
 * https://learn.microsoft.com/typography/opentype/spec/vmtx */
#include "tables/hmtx.h"

#include <stdlib.h>

#include "plan/plan.h"
#include "tables/reading.h"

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

uint32_t bmc_hmtx_write_metrics(bmc_writer *w, const bmc_long_metric *metrics, size_t count)
{
    size_t long_count = count;
    while (long_count > 1 && metrics[long_count - 2].advance == metrics[count - 1].advance)
        long_count--;
    for (size_t i = 0; i < count; i++) {
        if (i < long_count)
            bmc_write_u16(w, metrics[i].advance);
        bmc_write_i16(w, metrics[i].side_bearing);
    }
    return (uint32_t)long_count;
}

static void write_header(bmc_writer *w, const bmc_face *face, bool vertical)
{
    int32_t column = BMC_MIN(abs(face->column_width), INT16_MAX);
    bmc_write_u32(w, vertical ? 0x00011000 : 0x00010000);
    bmc_write_i16(w, vertical ? column / 2 : face->ascender);
    bmc_write_i16(w, vertical ? column / 2 - column : face->descender);
    bmc_write_i16(w, vertical ? 0 : face->line_gap);
    bmc_write_u16(w, 0);                                           /* largest advance, patched */
    bmc_write_i16(w, vertical ? 0 : face->ink.x_min);              /* least leading bearing */
    bmc_write_i16(w, vertical ? 0 : face->min_right_side_bearing); /* least trailing bearing */
    bmc_write_i16(w, vertical ? column : face->ink.x_max);         /* largest extent */
    bmc_write_i16(w, vertical ? 0 : face->italic ? 5 : 1);         /* caretSlopeRise */
    bmc_write_i16(w, vertical || face->italic);                    /* caretSlopeRun */
    bmc_write_zeros(w, 2 + 8 + 2 + 2); /* caretOffset, reserved, metricDataFormat, count */
}

bmc_status bmc_hmtx_write(const bmc_plan *plan, bool vertical, bmc_sfnt *sfnt)
{
    bmc_long_metric *metrics = BMC_NEW(&sfnt->run->arena, bmc_long_metric, plan->glyph_count);
    if (!metrics)
        return BMC_ERR_MEMORY;
    uint16_t largest = 0;
    for (size_t i = 0; i < plan->glyph_count; i++) {
        const bmc_planned_glyph *glyph = &plan->glyphs[i];
        metrics[i] =
            vertical ? (bmc_long_metric){(uint16_t)glyph->vertical_advance,
                                         (int16_t)glyph->top_side_bearing}
                     : (bmc_long_metric){(uint16_t)glyph->advance, bmc_plan_side_bearing(plan, i)};
        largest = BMC_MAX(largest, metrics[i].advance);
    }
    const char *header_tag = vertical ? "vhea" : "hhea";
    bmc_rope *carried = bmc_sfnt_find(sfnt, bmc_tag(header_tag));
    bool usable = carried && carried->own.size >= BMC_HHEA_BYTES;
    bmc_writer *header = usable ? &carried->own : bmc_sfnt_add_plain(sfnt, header_tag);
    if (!usable)
        write_header(header, &plan->face, vertical);
    bmc_writer *table = bmc_sfnt_add_plain(sfnt, vertical ? "vmtx" : "hmtx");
    bmc_patch_u16(header, BMC_HHEA_ADVANCE_MAX, largest);
    bmc_patch_u16(header, BMC_HHEA_METRIC_COUNT,
                  bmc_hmtx_write_metrics(table, metrics, plan->glyph_count));
    return BMC_OK;
}
