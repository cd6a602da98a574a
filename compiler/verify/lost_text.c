#include "verify/lost_text.h"

#include "input/existing/text.h"
#include "tables/cmap/read.h"
#include "tables/cmap/write.h"
#include "tables/gsub/write.h"
#include "tables/reading.h"

typedef struct text_tables {
    bmc_bytes cmap, gsub;
} text_tables;

/* Gives a model that holds only the text that the tables lead to each glyph ID. */
static bmc_status read_text(bmc_run *run, const bmc_plan *plan, text_tables tables, bmc_font **font)
{
    bmc_place place = plan->font->info.place;
    *font = bmc_font_create(run);
    if (!*font)
        return BMC_ERR_MEMORY;
    (*font)->fixed_glyphs = plan->glyph_count;
    BMC_TRY(bmc_font_carry(run, *font, bmc_tag("cmap"), tables.cmap, place));
    BMC_TRY(bmc_font_carry(run, *font, bmc_tag("GSUB"), tables.gsub, place));
    bmc_character_map map = {0};
    BMC_TRY(bmc_cmap_read(run, bmc_carried_named(*font, "cmap"), &map));
    return bmc_existing_text_map(run, *font, &map);
}

static bool *find_pictures(bmc_arena *arena, const bmc_plan *plan)
{
    bool *has_picture = BMC_NEW(arena, bool, plan->glyph_count);
    for (size_t i = 0; has_picture && i < plan->table_count; i++) {
        const bmc_planned_table *table = &plan->tables[i];
        for (size_t s = 0; s < table->strike_count; s++)
            for (size_t j = 0; j < table->strikes[s].bitmap_count; j++) {
                const bmc_placed_bitmap *placed = &table->strikes[s].bitmaps[j];
                has_picture[placed->glyph] |= placed->metrics.width > 0;
            }
    }
    return has_picture;
}

typedef struct losses {
    const bmc_carried_table *table;
    size_t count;
    bmc_sequence first;
} losses;

static void report(bmc_log *log, const losses *lost)
{
    if (lost->table && lost->count)
        bmc_warn(log, lost->table->place, "text-lost",
                 "this '%s' replaces the derived one, so some text no longer draws its picture "
                 "(%zu in all, the first being %s); add that text to the table, or leave the table "
                 "out",
                 bmc_tag_name(lost->table->tag).text, lost->count,
                 bmc_sequence_name(lost->first).text);
}

static bool keeps_characters(const bmc_font *meant, const bmc_font *written, bmc_sequence text)
{
    for (uint32_t i = 0; i < text.length; i++) {
        bmc_sequence character = {&text.points[i], 1};
        if (bmc_font_find_sequence(meant, character) != bmc_font_find_sequence(written, character))
            return false;
    }
    return true;
}

static bmc_status compare_text(bmc_run *run, const bmc_plan *plan, text_tables derived)
{
    losses by_cmap = {.table = bmc_carried_named(plan->font, "cmap")};
    losses by_gsub = {.table = bmc_carried_named(plan->font, "GSUB")};
    text_tables given = {by_cmap.table ? by_cmap.table->content : derived.cmap,
                         by_gsub.table ? by_gsub.table->content : derived.gsub};
    bmc_font *meant, *written;
    BMC_TRY(read_text(run, plan, derived, &meant));
    BMC_TRY(read_text(run, plan, given, &written));
    const bool *has_picture = find_pictures(&run->arena, plan);
    if (!has_picture)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < meant->mappings.count; i++) {
        bmc_sequence text = meant->mappings.items[i].sequence;
        uint32_t glyph = meant->mappings.items[i].glyph;
        bmc_sequence_buffer buffer;
        bool is_respelling = bmc_sequence_key(text, &buffer).length != text.length;
        if (!has_picture[glyph] || is_respelling || bmc_font_find_sequence(written, text) == glyph)
            continue;
        bool blames_gsub = !by_cmap.table || (by_gsub.table && bmc_needs_ligature(text) &&
                                              keeps_characters(meant, written, text));
        losses *lost = blames_gsub ? &by_gsub : &by_cmap;
        if (lost->count++ == 0)
            lost->first = text;
    }
    report(&run->log, &by_cmap);
    report(&run->log, &by_gsub);
    return BMC_OK;
}

bmc_status bmc_lost_text_report(bmc_run *run, const bmc_plan *plan)
{
    const bmc_font *font = plan->font;
    /* The tables of an existing font are not replacements: they take in the new text. */
    if (font->fixed_glyphs || !(bmc_carried_named(font, "cmap") || bmc_carried_named(font, "GSUB")))
        return BMC_OK;
    bmc_writer cmap = {0}, gsub = {0};
    bmc_cmap_write(&cmap, &plan->cmap);
    bmc_gsub_write(&gsub, &run->arena, &plan->ligatures);
    bmc_status status = cmap.status == BMC_OK ? gsub.status : cmap.status;
    if (status == BMC_OK)
        status = compare_text(run, plan,
                              (text_tables){bmc_writer_content(&cmap), bmc_writer_content(&gsub)});
    bmc_writer_release(&cmap);
    bmc_writer_release(&gsub);
    return status;
}
