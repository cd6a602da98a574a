/* https://learn.microsoft.com/typography/opentype/spec/os2 */
#include "tables/cmap/cmap.h"
#include "tables/gsub/read.h"
#include "tables/reading.h"
#include "tables/writers.h"

enum { USE_TYPO_METRICS = 1 << 7 };
enum { LATIN_TEXT = 2 };

uint32_t bmc_os2_max_context(const bmc_ligature_plan *plan)
{
    uint32_t longest = 0;
    for (size_t i = 0; i < plan->lookups.count; i++)
        for (size_t j = 0; j < plan->lookups.items[i].count; j++)
            for (size_t k = 0; k < plan->lookups.items[i].items[j].count; k++)
                longest = BMC_MAX(longest, plan->lookups.items[i].items[j].ligatures[k].length);
    return longest;
}

static void write_script_metrics(bmc_writer *w, const bmc_face *face, int32_t offset_percent)
{
    bmc_write_i16(w, face->units_per_em * 65 / 100);
    bmc_write_i16(w, face->units_per_em * 60 / 100);
    bmc_write_i16(w, 0);
    bmc_write_i16(w, face->units_per_em * offset_percent / 100);
}

void bmc_os2_patch_pitch(bmc_writer *os2, bool is_fixed)
{
    enum { MONOSPACED = 9 };
    uint16_t pair = bmc_u16_at(bmc_writer_content(os2), BMC_OS2_PANOSE_WEIGHT);
    if (is_fixed != ((pair & 0xFF) == MONOSPACED))
        bmc_patch_u16(os2, BMC_OS2_PANOSE_WEIGHT, (pair & 0xFF00) | (is_fixed ? MONOSPACED : 0));
}

static void write_table(bmc_writer *w, const bmc_plan *plan, const bmc_character_map *map,
                        uint32_t max_context)
{
    const bmc_face *face = &plan->face;
    const bmc_character *characters = map->characters.items;
    size_t count = map->characters.count;
    uint32_t ranges[4] = {0};
    bmc_os2_add_unicode_ranges(characters, count, ranges);
    int style = (face->italic ? BMC_OS2_ITALIC : 0) | (face->bold ? BMC_OS2_BOLD : 0);

    bmc_write_u16(w, 4);
    bmc_write_i16(w, face->average_width);
    bmc_write_u16(w, face->weight);
    bmc_write_u16(w, face->width_class);
    bmc_write_u16(w, 0);               /* fsType: installable */
    write_script_metrics(w, face, 8);  /* subscript */
    write_script_metrics(w, face, 35); /* superscript */
    bmc_write_i16(w, face->strikeout_size);
    bmc_write_i16(w, face->strikeout_position);
    bmc_write_i16(w, 0);                                 /* sFamilyClass */
    bmc_write_u8(w, face->fixed_pitch ? LATIN_TEXT : 0); /* panose */
    bmc_write_zeros(w, 9);
    for (size_t i = 0; i < BMC_COUNT(ranges); i++)
        bmc_write_u32(w, ranges[i]);
    bmc_write_bytes(w, face->vendor, 4);
    bmc_write_u16(w, (style ? style : BMC_OS2_REGULAR) | USE_TYPO_METRICS);
    bmc_write_u16(w, count ? BMC_MIN(characters[0].code_point, 0xFFFF) : 0);
    bmc_write_u16(w, count ? BMC_MIN(characters[count - 1].code_point, 0xFFFF) : 0);
    bmc_write_i16(w, face->ascender);
    bmc_write_i16(w, face->descender);
    bmc_write_i16(w, face->line_gap);
    /* Windows clips to these two. */
    bmc_write_u16(w, BMC_MAX(face->ascender, face->ink.y_max));
    bmc_write_u16(w, -BMC_MIN(face->descender, face->ink.y_min));
    bmc_write_u32(w, bmc_os2_code_pages(map));
    bmc_write_u32(w, 0);
    bmc_write_i16(w, face->x_height);
    bmc_write_i16(w, face->cap_height);
    bmc_write_u16(w, 0);   /* usDefaultChar */
    bmc_write_u16(w, ' '); /* usBreakChar */
    bmc_write_u16(w, max_context);
}

/* A plan holds only what it adds to the text of an existing font. */
static bmc_status add_carried_text(bmc_run *run, const bmc_font *font, bmc_character_map *map,
                                   uint32_t *max_context)
{
    const bmc_carried_table *cmap = bmc_carried_named(font, "cmap");
    const bmc_carried_table *table = bmc_carried_named(font, "GSUB");
    if (!cmap)
        return BMC_OK;
    bmc_character_map carried = {0};
    bool changed = false;
    BMC_TRY(bmc_cmap_read(run, cmap, &carried));
    BMC_TRY(bmc_character_map_overlay(&run->arena, map, &carried, &changed));
    if (!table)
        return BMC_OK;
    bmc_gsub gsub;
    bmc_ligatures ligatures = {0};
    BMC_TRY(bmc_gsub_open(run, table, &gsub));
    BMC_TRY(bmc_gsub_read_ligatures(run, &gsub, &ligatures));
    for (size_t i = 0; i < ligatures.count; i++)
        *max_context = BMC_MAX(*max_context, ligatures.items[i].length);
    return BMC_OK;
}

bmc_status bmc_os2_write(bmc_run *run, const bmc_plan *plan, bmc_writer *w)
{
    bmc_character_map map = plan->cmap;
    uint32_t max_context = bmc_os2_max_context(&plan->ligatures);
    if (plan->font->fixed_glyphs)
        BMC_TRY(add_carried_text(run, plan->font, &map, &max_context));
    write_table(w, plan, &map, max_context);
    bmc_os2_patch_pitch(w, plan->face.fixed_pitch);
    return w->status;
}
