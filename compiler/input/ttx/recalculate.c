#include "input/ttx/glyf.h"
#include "tables/hmtx.h"
#include "tables/reading.h"

enum { BEARING_AT_X_MIN = 0x2 };

static int32_t clamp16(int32_t value)
{
    return BMC_MAX(INT16_MIN, BMC_MIN(value, INT16_MAX));
}

void bmc_ttx_set_field(bmc_ttx *ttx, const char *tag, size_t offset, int32_t value)
{
    const bmc_carried_table *table = bmc_carried_named(ttx->font, tag);
    if (!table || table->content.size < offset + 2 ||
        bmc_u16_at(table->content, offset) == (uint16_t)value)
        return;
    size_t size = table->content.size;
    uint8_t *copy =
        bmc_ttx_allocated(ttx, bmc_arena_copy(&ttx->run->arena, table->content.data, size));
    if (!copy)
        return;
    bmc_patch_u16(&(bmc_writer){copy, size, size, BMC_OK}, offset, (uint16_t)value);
    bmc_ttx_check(ttx, bmc_font_carry(ttx->run, ttx->font, table->tag, (bmc_bytes){copy, size},
                                      table->place));
}

void bmc_ttx_recalculate_metric_count(bmc_ttx *ttx, bool vertical)
{
    /* Every glyph takes two bytes, and one with a long metric two more. */
    size_t size = bmc_carried_content(ttx->font, vertical ? "vmtx" : "hmtx").size;
    bmc_ttx_set_field(ttx, vertical ? "vhea" : "hhea", BMC_HHEA_METRIC_COUNT,
                      (int32_t)(size / 2 - ttx->font->fixed_glyphs));
}

void bmc_ttx_recalculate_characters(bmc_ttx *ttx)
{
    if (!ttx->first_character.set)
        return;
    bmc_ttx_set_field(ttx, "OS/2", BMC_OS2_FIRST_CHARACTER,
                      BMC_MIN(ttx->first_character.value, UINT16_MAX));
    bmc_ttx_set_field(ttx, "OS/2", BMC_OS2_LAST_CHARACTER,
                      BMC_MIN(ttx->last_character.value, UINT16_MAX));
}

/* NULL when the font lacks either table. */
static const bmc_long_metric *read_metrics(bmc_ttx *ttx, bool vertical)
{
    const bmc_carried_table *header = bmc_carried_named(ttx->font, vertical ? "vhea" : "hhea");
    const bmc_carried_table *table = bmc_carried_named(ttx->font, vertical ? "vmtx" : "hmtx");
    uint32_t count = ttx->font->fixed_glyphs;
    bmc_long_metric *metrics = header && table ? BMC_TTX_NEW(ttx, bmc_long_metric, count) : NULL;
    if (!metrics || !bmc_ttx_check(ttx, bmc_hmtx_read(ttx->run, header, table, count, metrics)))
        return NULL;
    return metrics;
}

static void recalculate_extremes(bmc_ttx *ttx, const bmc_ttx_glyf *glyf,
                                 const bmc_long_metric *metrics, bool vertical)
{
    int32_t widest = 0, before = INT32_MAX, after = INT32_MAX, extent = INT32_MIN;
    for (uint32_t i = 0; i < ttx->font->fixed_glyphs; i++) {
        widest = BMC_MAX(widest, metrics[i].advance);
        if (!glyf->by_glyph[i])
            continue;
        bmc_box box = glyf->by_glyph[i]->box;
        int32_t end =
            metrics[i].side_bearing + (vertical ? box.y_max - box.y_min : box.x_max - box.x_min);
        before = BMC_MIN(before, metrics[i].side_bearing);
        after = BMC_MIN(after, metrics[i].advance - end);
        extent = BMC_MAX(extent, end);
    }
    const char *tag = vertical ? "vhea" : "hhea";
    const int32_t following[] = {before, after, extent};
    bmc_ttx_set_field(ttx, tag, BMC_HHEA_ADVANCE_MAX, widest);
    for (size_t i = 0; i < BMC_COUNT(following); i++)
        bmc_ttx_set_field(ttx, tag, BMC_HHEA_ADVANCE_MAX + 2 + 2 * i,
                          extent == INT32_MIN ? 0 : clamp16(following[i]));
}

static void recalculate_head(bmc_ttx *ttx, const bmc_ttx_glyf *glyf, const bmc_long_metric *metrics)
{
    bmc_box all = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
    bool bearings_match = true;
    for (uint32_t i = 0; i < ttx->font->fixed_glyphs; i++) {
        if (!glyf->by_glyph[i])
            continue;
        bmc_box box = glyf->by_glyph[i]->box;
        all = bmc_box_union(all, box);
        bearings_match = bearings_match && metrics && metrics[i].side_bearing == box.x_min;
    }
    const int32_t edges[] = {all.x_min, all.y_min, all.x_max, all.y_max};
    for (size_t i = 0; i < BMC_COUNT(edges); i++)
        bmc_ttx_set_field(ttx, "head", BMC_HEAD_BOX + 2 * i, all.x_max == INT32_MIN ? 0 : edges[i]);
    int32_t flags = bmc_u16_at(bmc_carried_content(ttx->font, "head"), BMC_HEAD_FLAGS);
    bmc_ttx_set_field(ttx, "head", BMC_HEAD_FLAGS,
                      bearings_match ? flags | BEARING_AT_X_MIN : flags & ~BEARING_AT_X_MIN);
    bmc_ttx_set_field(ttx, "head", BMC_HEAD_LOCA_FORMAT, glyf->long_offsets);
}

static void recalculate_maxp(bmc_ttx *ttx, const bmc_ttx_glyf *glyf)
{
    uint32_t most[4] = {0}, elements = 0, depth = 0;
    for (uint32_t i = 0; i < ttx->font->fixed_glyphs; i++) {
        const bmc_outline *outline = glyf->by_glyph[i];
        if (!outline)
            continue;
        uint32_t *pair = outline->component_count ? most + 2 : most;
        pair[0] = BMC_MAX(pair[0], outline->point_count);
        pair[1] = BMC_MAX(pair[1], outline->contour_count);
        elements = BMC_MAX(elements, outline->component_count);
        depth = BMC_MAX(depth, outline->depth);
    }
    for (size_t i = 0; i < BMC_COUNT(most); i++)
        bmc_ttx_set_field(ttx, "maxp", BMC_MAXP_POINTS + 2 * i, (int32_t)most[i]);
    bmc_ttx_set_field(ttx, "maxp", BMC_MAXP_COMPONENTS, (int32_t)BMC_MIN(elements, UINT16_MAX));
    bmc_ttx_set_field(ttx, "maxp", BMC_MAXP_COMPONENT_DEPTH, (int32_t)depth);
}

void bmc_ttx_recalculate_outlines(bmc_ttx *ttx, const bmc_ttx_glyf *glyf)
{
    const bmc_long_metric *horizontal = read_metrics(ttx, false);
    const bmc_long_metric *vertical = read_metrics(ttx, true);
    if (horizontal)
        recalculate_extremes(ttx, glyf, horizontal, false);
    if (vertical)
        recalculate_extremes(ttx, glyf, vertical, true);
    recalculate_head(ttx, glyf, horizontal);
    recalculate_maxp(ttx, glyf);
}
