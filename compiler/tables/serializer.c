#include "tables/writers.h"

#include "tables/carried/inherited.h"
#include "tables/cmap/cmap.h"
#include "tables/gpos.h"
#include "tables/gsub/join.h"
#include "tables/head.h"
#include "tables/hmtx.h"
#include "tables/meta/meta.h"
#include "tables/name/name.h"
#include "tables/post/post.h"
#include "tables/traced.h"

static bool lacks(const bmc_sfnt *sfnt, const char *tag)
{
    return bmc_sfnt_find(sfnt, bmc_tag(tag)) == NULL;
}

static bool lacks_cff(const bmc_sfnt *sfnt)
{
    return lacks(sfnt, "CFF ") && lacks(sfnt, "CFF2");
}

/* FreeType refuses a font that announces CFF outlines and has none. */
static void set_version(const bmc_font *font, bmc_sfnt *sfnt)
{
    sfnt->version = font->sfnt_version;
    if (sfnt->version != bmc_tag("OTTO") || !lacks_cff(sfnt))
        return;
    sfnt->version = BMC_SFNT_TRUETYPE;
    bmc_note(&sfnt->run->log, font->info.place, "version-corrected",
             "the font is marked 'OTTO' but has no CFF outlines, so it is written as TrueType");
}

/* An existing font without GSUB shapes like one whose GSUB is empty, and must go on doing so. */
static bmc_status derive_gsub(const bmc_plan *plan, bmc_sfnt *sfnt)
{
    static const uint8_t header[10] = {0, 1};
    bmc_writer *w = bmc_sfnt_add_plain(sfnt, "GSUB");
    bmc_carried_table empty = {bmc_tag("GSUB"), {header, sizeof header}, plan->font->info.place};
    if (bmc_font_carried(plan->font, bmc_tag("cmap")) && plan->font->fixed_glyphs)
        return bmc_gsub_join(sfnt->run, &empty, plan->font->fixed_glyphs, &plan->ligatures, w);
    bmc_gsub_write(w, &sfnt->run->arena, &plan->ligatures);
    return BMC_OK;
}

static bmc_status derive_missing_tables(const bmc_plan *plan, bmc_sfnt *sfnt)
{
    if (lacks(sfnt, "head"))
        bmc_head_write(bmc_sfnt_add_plain(sfnt, "head"), &plan->face);
    if (lacks(sfnt, "maxp"))
        bmc_maxp_write(bmc_sfnt_add_plain(sfnt, "maxp"), plan->glyph_count);
    if (lacks(sfnt, "OS/2"))
        BMC_TRY(bmc_os2_write(sfnt->run, plan, bmc_sfnt_add_plain(sfnt, "OS/2")));
    if (lacks(sfnt, "hmtx") || lacks(sfnt, "hhea"))
        BMC_TRY(bmc_hmtx_write(plan, false, sfnt));
    if (lacks(sfnt, "vmtx") && plan->wants_vertical)
        BMC_TRY(bmc_hmtx_write(plan, true, sfnt));
    if (lacks(sfnt, "cmap"))
        bmc_cmap_write(bmc_sfnt_add_plain(sfnt, "cmap"), &plan->cmap);
    if (lacks(sfnt, "name"))
        BMC_TRY(bmc_name_write(sfnt->run, &plan->face, bmc_sfnt_add_plain(sfnt, "name")));
    if (lacks(sfnt, "post"))
        bmc_post_write(bmc_sfnt_add_plain(sfnt, "post"), plan);
    if (lacks(sfnt, "GSUB") && plan->ligatures.lookups.count)
        BMC_TRY(derive_gsub(plan, sfnt));
    if (lacks(sfnt, "GPOS") && plan->marks.wants_table)
        bmc_gpos_write(bmc_sfnt_add_plain(sfnt, "GPOS"), &plan->marks);
    if (plan->wants_glyf && lacks(sfnt, "glyf") && lacks_cff(sfnt))
        bmc_glyf_write(plan, sfnt);
    if (plan->traced)
        bmc_traced_write(plan->traced, sfnt);
    return BMC_OK;
}

static bmc_status write_bitmap_table(const bmc_plan *plan, const bmc_planned_table *table,
                                     bmc_sfnt *sfnt)
{
    if (table->table == BMC_TABLE_SBIX)
        return bmc_sbix_write(&table->sbix, plan->glyph_count, sfnt);
    if (table->table == BMC_TABLE_SVG)
        return bmc_svg_write(plan, table, sfnt);
    return bmc_eblc_write(table->layout, sfnt);
}

bmc_status bmc_serialize(const bmc_plan *plan, bmc_sfnt *sfnt)
{
    if (plan->font->carried.count)
        BMC_TRY(bmc_carried_write(sfnt->run, plan, sfnt));
    set_version(plan->font, sfnt);
    BMC_TRY(derive_missing_tables(plan, sfnt));
    if (plan->font->earlier || plan->traced)
        bmc_fields_inherit(plan, sfnt);
    for (const bmc_planned_table *t = plan->tables; t < plan->tables + plan->table_count; t++)
        BMC_TRY(write_bitmap_table(plan, t, sfnt));
    if (plan->font->compat_list.count)
        BMC_TRY(bmc_meta_write_emoji(&plan->compat_list, sfnt));
    return bmc_log_status(&sfnt->run->log);
}
