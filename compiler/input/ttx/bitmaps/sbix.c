#include "input/ttx/bitmaps/bitmaps.h"
#include "input/ttx/record.h"
#include "sfnt/fields.h"
#include "tables/bitmaps/walk.h"

static uint32_t find_target(bmc_ttx *ttx, const bmc_ttx_bitmap *record)
{
    const bmc_ttx_component *target = record->components;
    if (target->glyph.name)
        return bmc_ttx_resolve(ttx, &target->glyph);
    if ((uint32_t)target->x < ttx->font->fixed_glyphs)
        return (uint32_t)target->x;
    bmc_log_add(&ttx->run->log, BMC_ERROR, bmc_ttx_reference_place(&record->glyph), "glyph-unknown",
                "there is no glyph %d; name the target with <ref glyphname=\"...\"/>", target->x);
    return BMC_NONE;
}

static void import_glyph(bmc_ttx *ttx, const bmc_ttx_bitmap *record, bmc_strike *strike)
{
    uint32_t glyph = bmc_ttx_resolve(ttx, &record->glyph);
    bool is_reference = record->component_count > 0;
    if (record->faulty || (!is_reference && record->picture.form == BMC_PICTURE_NONE))
        return;
    uint32_t target = is_reference ? find_target(ttx, record) : 0;
    if (glyph == BMC_NONE || target == BMC_NONE)
        return;
    bmc_place place = bmc_ttx_reference_place(&record->glyph);
    bmc_bitmap_detail *detail = BMC_NEW(&ttx->run->arena, bmc_bitmap_detail, 1);
    bmc_bitmap *bitmap = detail ? bmc_strike_add_bitmap(ttx->run, strike, glyph, place) : NULL;
    if (!bmc_ttx_allocated(ttx, bitmap))
        return;
    bitmap->detail = detail;
    bitmap->is_original = true;
    detail->target = target;
    /* Left out, the origin is 0 to fontTools. An image by path is placed by the planner. */
    if (record->metrics.stated || record->picture.form != BMC_PICTURE_FILE) {
        detail->origin_x = bmc_some(record->metrics.values[BMC_TTX_FIRST_BEARING]);
        detail->origin_y = bmc_some(record->metrics.values[BMC_TTX_FIRST_BEARING + 1]);
    }
    if (is_reference)
        bitmap->kind = record->format == bmc_tag("dupe") ? BMC_BITMAP_DUPE : BMC_BITMAP_FLIP;
    else
        bitmap->image = bmc_ttx_picture_image(ttx, &record->picture,
                                              bmc_graphic_type_kind(record->format), place);
}

void bmc_ttx_import_sbix(bmc_ttx *ttx, bmc_xml_node *table)
{
    bmc_ttx_integer(ttx, bmc_ttx_optional(ttx, table, "version"), "value", 1, 1);
    bmc_optional flags = bmc_ttx_stated(ttx, table, "flags", BMC_TTX_BITS16);
    ttx->font->inherited.draw_outlines = flags.value & BMC_SBIX_DRAW_OUTLINES;
    BMC_XML_EACH (node, table, "strike") {
        bmc_strike *strike;
        if (!bmc_ttx_check(
                ttx, bmc_font_add_strike(ttx->run, ttx->font, bmc_xml_place(node), &strike))) {
            bmc_xml_dismiss(table);
            return;
        }
        bmc_xml_node *ppem = bmc_ttx_optional(ttx, node, "ppem");
        strike->tables = BMC_TABLE_SBIX;
        strike->imported = ppem != NULL;
        strike->ppem = ppem ? (uint32_t)bmc_ttx_integer(ttx, ppem, "value", 1, UINT16_MAX) : 0;
        strike->ppi = bmc_ttx_stated(ttx, node, "resolution", BMC_TTX_U16);
        const bmc_ttx_bitmaps *records = node->user;
        for (size_t i = 0; records && i < records->count; i++)
            import_glyph(ttx, &records->items[i], strike);
    }
}
