#include "input/ttx/compilers.h"
#include "tables/hmtx.h"
#include "tables/reading.h"

static void report_unlisted(bmc_ttx *ttx, const bmc_xml_node *table, const uint32_t *lines)
{
    uint32_t first = 0, unlisted = 0;
    for (uint32_t glyph = ttx->font->fixed_glyphs; glyph-- > 0;) {
        if (!lines[glyph]) {
            first = glyph;
            unlisted++;
        }
    }
    if (unlisted)
        bmc_ttx_fault(ttx, table, "xml-missing",
                      "<%s> lacks %u of the glyphs, first \"%s\"; add an <mtx> for each, or leave "
                      "the table out to have it derived",
                      table->name, unlisted, ttx->font->glyphs.items[first].name);
}

/* Without their header table the planner derives both, from the advances that are given. */
static void state_advances(bmc_ttx *ttx, const bmc_xml_node *table, const bmc_long_metric *metrics,
                           const uint32_t *lines, bool vertical)
{
    bool any_bearing = false;
    for (uint32_t i = 0; i < ttx->font->fixed_glyphs; i++) {
        bmc_glyph *glyph = &ttx->font->glyphs.items[i];
        if (lines[i])
            *(vertical ? &glyph->vertical_advance : &glyph->advance) = bmc_some(metrics[i].advance);
        any_bearing = any_bearing || metrics[i].side_bearing;
    }
    if (any_bearing)
        bmc_warn(&ttx->run->log, bmc_xml_place(table), "ttx-ignored",
                 "only the advances of <%s> are kept; add <%s> to keep its side bearings too",
                 table->name, vertical ? "vhea" : "hhea");
}

static void compile(bmc_ttx *ttx, bmc_xml_node *table, bool vertical, bmc_writer *w)
{
    const char *advance = vertical ? "height" : "width", *bearing = vertical ? "tsb" : "lsb";
    uint32_t count = ttx->font->fixed_glyphs;
    bmc_long_metric *metrics = BMC_TTX_NEW(ttx, bmc_long_metric, count);
    uint32_t *lines = BMC_TTX_NEW(ttx, uint32_t, count);
    if (!metrics || !lines)
        return;
    BMC_XML_EACH (node, table, "mtx") {
        uint32_t glyph = bmc_ttx_glyph(ttx, node, "name");
        bmc_long_metric metric;
        metric.advance = (uint16_t)bmc_ttx_scaled(ttx, node, advance, 1, 0, UINT16_MAX);
        metric.side_bearing = (int16_t)bmc_ttx_scaled(ttx, node, bearing, 1, INT16_MIN, INT16_MAX);
        if (glyph >= count)
            continue;
        if (lines[glyph] && (metrics[glyph].advance != metric.advance ||
                             metrics[glyph].side_bearing != metric.side_bearing))
            bmc_warn(&ttx->run->log, bmc_xml_place(node), "ttx-ignored",
                     "this <mtx> replaces the one on line %u; remove one of the two", lines[glyph]);
        metrics[glyph] = metric;
        lines[glyph] = BMC_MAX(node->line, 1);
    }
    if (!bmc_carried_named(ttx->font, vertical ? "vhea" : "hhea")) {
        state_advances(ttx, table, metrics, lines, vertical);
        return;
    }
    report_unlisted(ttx, table, lines);
    if (count)
        bmc_hmtx_write_metrics(w, metrics, count);
}

void bmc_ttx_compile_hmtx(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    compile(ttx, table, false, w);
}

void bmc_ttx_compile_vmtx(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    compile(ttx, table, true, w);
}
