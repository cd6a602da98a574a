#include "input/existing/existing_font.h"
#include "model/date.h"
#include "tables/face_fields.h"
#include "tables/head.h"
#include "tables/hmtx.h"
#include "tables/name/name.h"
#include "tables/reading.h"

enum { MAX_UNITS_PER_EM = 16384 };

static void adopt(bmc_optional *field, int32_t value)
{
    if (!field->set)
        *field = bmc_some(value);
}

static bmc_status adopt_head(bmc_run *run, bmc_font *font)
{
    const bmc_carried_table *table = bmc_carried_head(font);
    if (!table)
        return BMC_OK;
    bmc_bytes head = table->content;
    if (head.size < BMC_HEAD_BYTES)
        return bmc_table_damaged(run, table, "it is shorter than 54 bytes");
    int32_t units_per_em = bmc_u16_at(head, BMC_HEAD_UNITS_PER_EM);
    if (units_per_em < 16 || units_per_em > MAX_UNITS_PER_EM)
        return bmc_table_damaged(run, table, "unitsPerEm is not between 16 and 16384");

    bmc_font_info *info = &font->info;
    adopt(&info->units_per_em, units_per_em);
    adopt(&info->italic, (bmc_u16_at(head, BMC_HEAD_MAC_STYLE) & BMC_MAC_STYLE_ITALIC) != 0);
    if (!info->has_date)
        info->date =
            (int64_t)bmc_u32_at(head, BMC_HEAD_MODIFIED + 4) - BMC_SECONDS_FROM_1904_TO_1970;
    info->has_date = true;
    bmc_version_text version = bmc_head_version(head);
    if (info->version || !version.text[0])
        return BMC_OK;
    info->version = bmc_arena_string(&run->arena, version.text);
    return info->version ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status adopt_names(bmc_run *run, bmc_font *font)
{
    const bmc_carried_table *table = bmc_carried_named(font, "name");
    if (!table)
        return BMC_OK;
    bmc_name_records records = {0};
    const char *family;
    const char *style;
    BMC_TRY(bmc_name_read(run, table, &records));
    BMC_TRY(bmc_name_find_family(&run->arena, &records, &family, &style));
    if (!font->info.family)
        font->info.family = family;
    if (!font->info.style)
        font->info.style = style;
    return BMC_OK;
}

static void adopt_face_fields(bmc_font *font)
{
    bmc_font_info *info = &font->info;
    for (const bmc_face_field *f = bmc_face_fields; f < bmc_face_fields + BMC_FACE_FIELDS; f++)
        *bmc_info_field(info, f) =
            bmc_prefer(*bmc_info_field(info, f), bmc_face_field_read(font, f));
    bmc_bytes os2 = bmc_carried_content(font, "OS/2");
    info->earlier_strikeout = bmc_some_if(os2.size > BMC_OS2_STRIKEOUT_POSITION,
                                          bmc_i16_at(os2, BMC_OS2_STRIKEOUT_POSITION));
    /* Some test fonts leave these at 0, which says nothing about where pictures belong. */
    if (info->ascender.value <= info->descender.value)
        info->ascender.set = info->descender.set = info->line_gap.set = false;
    info->weight.set &= info->weight.value >= 1 && info->weight.value <= 1000;
    info->width_class.set &= info->width_class.value >= 1 && info->width_class.value <= 9;
}

static void adopt_outlines(bmc_font *font, const bmc_long_metric *metrics)
{
    bmc_outlines outlines = bmc_carried_outlines(font);
    for (uint32_t id = 0; outlines.glyf.size && id < font->fixed_glyphs; id++) {
        bmc_bytes outline = bmc_outline_of(&outlines, id);
        if (!outline.size)
            continue;
        font->glyphs.items[id].outline_shift_x = metrics[id].side_bearing;
        font->glyphs.items[id].outline_shift_y = (int16_t)bmc_u16_at(outline, BMC_OUTLINE_Y_MIN);
    }
}

static bmc_status adopt_advances(bmc_run *run, bmc_font *font, bool vertical)
{
    const char *header_tag = vertical ? "vhea" : "hhea";
    const bmc_carried_table *header = bmc_carried_named(font, header_tag);
    const bmc_carried_table *table = bmc_carried_named(font, vertical ? "vmtx" : "hmtx");
    if (!table)
        return BMC_OK;
    if (!header)
        return bmc_error(&run->log, table->place, "table-missing",
                         "the font has '%s' but no '%s' table, without which that cannot be read; "
                         "get a complete copy of the font",
                         bmc_tag_name(table->tag).text, header_tag);
    bmc_long_metric *metrics = BMC_NEW(&run->arena, bmc_long_metric, font->fixed_glyphs);
    if (!metrics)
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_hmtx_read(run, header, table, font->fixed_glyphs, metrics));
    for (uint32_t id = 0; id < font->fixed_glyphs; id++) {
        bmc_glyph *glyph = &font->glyphs.items[id];
        adopt(vertical ? &glyph->vertical_advance : &glyph->advance, metrics[id].advance);
    }
    if (!vertical)
        adopt_outlines(font, metrics);
    return BMC_OK;
}

bmc_status bmc_existing_info_adopt(bmc_run *run, bmc_font *font)
{
    size_t errors = run->log.errors;
    BMC_GATHER(adopt_head(run, font));
    BMC_GATHER(adopt_names(run, font));
    adopt_face_fields(font);
    BMC_GATHER(adopt_advances(run, font, false));
    BMC_GATHER(adopt_advances(run, font, true));
    return run->log.errors > errors ? BMC_ERR_INPUT : BMC_OK;
}
