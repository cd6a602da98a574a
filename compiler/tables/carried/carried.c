/* https://learn.microsoft.com/typography/opentype/spec/os2, for the fields that are patched here */
#include "tables/carried/patches.h"
#include "tables/cmap/cmap.h"
#include "tables/gsub/join.h"
#include "tables/reading.h"
#include "tables/writers.h"

enum { DSIG_SIGNATURE_COUNT = 4 };

static void patch_character_ranges(const bmc_patches *p)
{
    const bmc_character_map *map = &p->plan->cmap;
    bmc_writer *os2 =
        map->characters.count ? bmc_patches_edit(p, "OS/2", BMC_OS2_LAST_CHARACTER + 2) : NULL;
    if (!os2)
        return;
    bmc_bytes old = bmc_writer_content(os2);
    uint32_t ranges[4] = {0};
    bmc_os2_add_unicode_ranges(map->characters.items, map->characters.count, ranges);
    for (size_t i = 0; i < BMC_COUNT(ranges); i++) {
        size_t offset = BMC_OS2_UNICODE_RANGES + 4 * i;
        bmc_patch_u32(os2, offset, bmc_u32_at(old, offset) | ranges[i]);
    }
    uint32_t first = map->characters.items[0].code_point;
    uint32_t last =
        BMC_MIN(map->characters.items[map->characters.count - 1].code_point, UINT16_MAX);
    bmc_patch_u16(os2, BMC_OS2_FIRST_CHARACTER,
                  BMC_MIN(first, bmc_u16_at(old, BMC_OS2_FIRST_CHARACTER)));
    bmc_patch_u16(os2, BMC_OS2_LAST_CHARACTER,
                  BMC_MAX(last, bmc_u16_at(old, BMC_OS2_LAST_CHARACTER)));
}

static bmc_status patch_characters(const bmc_patches *p)
{
    const bmc_character_map *map = &p->plan->cmap;
    bmc_patched_table *cmap = bmc_patches_find(p, "cmap");
    bool for_windows = p->plan->font->decided->windows;
    if (!cmap || !(map->characters.count || map->variations.count || for_windows))
        return BMC_OK;
    patch_character_ranges(p);
    return bmc_cmap_join(p->run, &cmap->original, map, for_windows, &cmap->patched);
}

static bmc_status patch_ligatures(const bmc_patches *p)
{
    const bmc_ligature_plan *ligatures = &p->plan->ligatures;
    if (ligatures->lookups.count == 0)
        return BMC_OK;
    bmc_writer *os2 = bmc_patches_edit(p, "OS/2", BMC_OS2_MAX_CONTEXT + 2);
    if (os2) {
        uint32_t old = bmc_u16_at(bmc_writer_content(os2), BMC_OS2_MAX_CONTEXT);
        bmc_patch_u16(os2, BMC_OS2_MAX_CONTEXT, BMC_MAX(old, bmc_os2_max_context(ligatures)));
    }
    const bmc_patched_table *morx = bmc_patches_find(p, "morx");
    if (morx)
        bmc_warn(&p->run->log, morx->original.place, "base-shapes-with-morx",
                 "HarfBuzz and CoreText shape this font with 'morx', and will pass over the new "
                 "sequences in 'GSUB'; build the sequences as a font of their own");
    bmc_patched_table *gsub = bmc_patches_find(p, "GSUB");
    return gsub ? bmc_gsub_join(p->run, &gsub->original, p->old_glyph_count, ligatures,
                                &gsub->patched)
                : BMC_OK;
}

static bmc_status join_corrections(const bmc_patches *p)
{
    bmc_patched_table *gpos = p->plan->corrections.count ? bmc_patches_find(p, "GPOS") : NULL;
    return gpos ? bmc_gpos_join(p->run, &gpos->original, &p->plan->corrections, &gpos->patched)
                : BMC_OK;
}

static void drop(const bmc_patches *p, const char *tag, const char *reason)
{
    bmc_patched_table *table = bmc_patches_find(p, tag);
    if (!table)
        return;
    table->dropped = true;
    bmc_note(&p->run->log, table->original.place, "table-dropped", "'%s' is left out, because %s",
             tag, reason);
}

static bool has_new_content(const bmc_patches *p)
{
    const bmc_plan *plan = p->plan;
    bool found = false;
    for (size_t i = 0; i < p->table_count; i++)
        found |= p->tables[i].patched.size > 0;
    for (const bmc_planned_table *t = plan->tables; t < plan->tables + plan->table_count; t++)
        for (size_t i = 0; i < t->strike_count; i++)
            found |= !t->strikes[i].imported;
    return found;
}

static void drop_stale_tables(const bmc_patches *p)
{
    if (p->appends || p->advances_changed) {
        drop(p, "hdmx", "its widths no longer match the glyphs");
        drop(p, "LTSH", "its entries no longer match the glyphs");
    }
    /* Any rewriting breaks a signature, but a table without one can stay while nothing is added. */
    bmc_bytes signatures = bmc_carried_content(p->plan->font, "DSIG");
    if (bmc_u16_at(signatures, DSIG_SIGNATURE_COUNT) || has_new_content(p))
        drop(p, "DSIG", "a signature does not hold for the new file");
}

static bmc_status patch_tables(bmc_patches *p)
{
    BMC_GATHER(bmc_patch_glyphs(p));
    BMC_GATHER(patch_characters(p));
    BMC_GATHER(patch_ligatures(p));
    BMC_GATHER(join_corrections(p));
    BMC_GATHER(bmc_patch_names(p));
    BMC_TRY(bmc_log_status(&p->run->log));
    drop_stale_tables(p);
    return BMC_OK;
}

/* Tables that are copied in one by one cannot be read by a companion that is derived. */
static bmc_status check_companions(const bmc_patches *p)
{
    static const char pairs[][2][5] = {
        {"hmtx", "hhea"}, {"vmtx", "vhea"}, {"glyf", "loca"}, {"loca", "glyf"}};
    bmc_status status = BMC_OK;
    for (size_t i = 0; i < BMC_COUNT(pairs); i++) {
        const bmc_patched_table *table = bmc_patches_find(p, pairs[i][0]);
        if (table && !bmc_patches_find(p, pairs[i][1]))
            status = bmc_error(&p->run->log, table->original.place, "table-missing",
                               "'%s' cannot be read without its '%s' table; give both or neither",
                               pairs[i][0], pairs[i][1]);
    }
    return status;
}

/* Releases the patched copy, wanted or not. */
static bmc_status put_table(bmc_patched_table *table, bool wanted, bmc_sfnt *sfnt)
{
    bmc_status status = table->patched.status;
    bmc_bytes content =
        table->patched.size ? bmc_writer_content(&table->patched) : table->original.content;
    if (wanted && !table->dropped)
        bmc_write_bytes(&bmc_sfnt_add(sfnt, table->original.tag)->own, content.data, content.size);
    bmc_writer_release(&table->patched);
    return status;
}

bmc_status bmc_carried_write(bmc_run *run, const bmc_plan *plan, bmc_sfnt *sfnt)
{
    const bmc_font *font = plan->font;
    bmc_patches p = {.run = run,
                     .plan = plan,
                     .tables = BMC_NEW(&run->arena, bmc_patched_table, font->carried.count),
                     .table_count = font->carried.count,
                     .old_glyph_count = font->fixed_glyphs,
                     .appends = plan->glyph_count > font->fixed_glyphs};
    if (!p.tables)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < p.table_count; i++)
        p.tables[i].original = font->carried.items[i];
    if (plan->traced)
        bmc_patch_for_tracing(&p);
    bmc_patch_face(&p);
    bmc_status status = font->fixed_glyphs ? patch_tables(&p) : check_companions(&p);
    if (plan->traced && status == BMC_OK)
        bmc_patch_cmap_for_browsers(&p);
    if (status == BMC_OK && font->decided->renumbers)
        status = bmc_patch_names(&p);
    for (size_t i = 0; i < p.table_count; i++) {
        bmc_status put = put_table(&p.tables[i], status == BMC_OK, sfnt);
        status = put == BMC_OK ? status : put;
    }
    return status;
}
