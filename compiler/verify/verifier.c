#include "verify/verifier.h"

#include <stdio.h>
#include <string.h>

#include "input/existing/shaper.h"
#include "plan/plan.h"
#include "tables/cmap/cmap.h"
#include "tables/reading.h"
#include "tables/traced.h"
#include "verify/source.h"

/* Reads all but the bitmap tables, and goes on after bad input. */
static bmc_status read_text_tables(bmc_verifier *verifier)
{
    bmc_run *run = verifier->run;
    bmc_font *font = verifier->opened.font;
    font->skips_shaping = verifier->plan && !bmc_has_shaping_rules(verifier->plan->font);
    bmc_status status = bmc_opened_font_describe(run, &verifier->opened);
    BMC_GATHER(status);
    verifier->text_is_sound = status == BMC_OK;
    verifier->outlines = bmc_carried_outlines(font);
    verifier->has_cff = bmc_verifier_has(verifier, "CFF ") || bmc_verifier_has(verifier, "CFF2");
    const bmc_carried_table *cmap = bmc_carried_named(font, "cmap");
    const bmc_carried_table *gsub = bmc_carried_named(font, "GSUB");
    if (verifier->text_is_sound && cmap)
        BMC_TRY(bmc_cmap_read(run, cmap, &verifier->cmap));
    if (verifier->text_is_sound && cmap && gsub) {
        BMC_TRY(bmc_gsub_open(run, gsub, &verifier->gsub));
        BMC_TRY(bmc_gsub_read_ligatures(run, &verifier->gsub, &verifier->ligatures));
    }
    verifier->glyphs = BMC_NEW(&run->arena, bmc_glyph_pictures, font->fixed_glyphs);
    return verifier->glyphs ? BMC_OK : BMC_ERR_MEMORY;
}

/* Once each glyph has its text, the rules ask only for the mappings of sequences. A pixel font has
 * tens of thousands of others, whose memory its bitmaps can use. */
static bmc_status drop_character_mappings(bmc_arena *arena, bmc_font *font)
{
    bmc_font whole = *font;
    memset(&font->mappings, 0, sizeof font->mappings);
    for (size_t i = 0; i < whole.mappings.count; i++)
        if (whole.mappings.items[i].sequence.length > 1)
            BMC_TRY(BMC_APPEND(arena, &font->mappings, whole.mappings.items[i]));
    BMC_GIVE_BACK(arena, &whole.mappings);
    return BMC_OK;
}

static bmc_status verify_bitmaps(bmc_verifier *verifier)
{
    bmc_status status = bmc_stored_bitmaps_read(verifier->run, &verifier->opened.file,
                                                verifier->opened.font->fixed_glyphs,
                                                BMC_LOG_EVERYTHING, &verifier->stored);
    BMC_GATHER(status);
    if (verifier->plan)
        BMC_TRY(status == BMC_OK ? bmc_verify_source_pictures(verifier) : status);
    bool has_glyphs = false;
    bool overlap_reported = false;
    for (size_t t = 0; t < verifier->stored.table_count; t++) {
        bmc_stored_table *table = &verifier->stored.tables[t];
        verifier->tables |= table->table;
        BMC_TRY(bmc_verify_pictures(verifier, table));
        bmc_verify_strikes(verifier, table, &overlap_reported);
        if (table->table == BMC_TABLE_SBIX)
            bmc_verify_sbix(verifier, table);
        else if (table->table & BMC_INDEXED_TABLES)
            bmc_verify_formats(verifier, table);
        for (size_t s = 0; s < table->strike_count; s++)
            has_glyphs |= table->strikes[s].content.bitmap_count > 0;
    }
    if (status == BMC_OK && !has_glyphs && !verifier->plan &&
        !bmc_font_carried(verifier->opened.font, BMC_TRACED_TAG))
        bmc_warn(verifier->log, bmc_verifier_place(verifier, NULL), "no-bitmaps",
                 "the font has no bitmaps in sbix, CBDT, SVG, EBDT or bdat; if it should, the tool "
                 "that wrote or subset it dropped them");
    verifier->bitmaps_are_sound = status == BMC_OK && has_glyphs;
    return BMC_OK;
}

bmc_status bmc_verify_font(bmc_verifier *verifier)
{
    BMC_TRY(bmc_verify_directory(verifier));
    BMC_TRY(read_text_tables(verifier));
    if (verifier->plan) {
        BMC_TRY(bmc_verify_source_text(verifier));
        BMC_TRY(bmc_verify_source_layout(verifier));
        BMC_TRY(drop_character_mappings(&verifier->run->arena, verifier->opened.font));
    }
    /* Without a count of glyphs, nothing in the bitmap tables can be located. */
    if (verifier->opened.font->fixed_glyphs)
        BMC_TRY(verify_bitmaps(verifier));
    if (verifier->plan)
        BMC_TRY(bmc_verify_statements(verifier));
    if (verifier->text_is_sound)
        BMC_TRY(bmc_verify_traced(verifier));
    if (verifier->text_is_sound && bmc_verifier_has(verifier, "cmap"))
        BMC_TRY(bmc_verify_text(verifier));
    if (verifier->text_is_sound && verifier->bitmaps_are_sound) {
        BMC_TRY(bmc_verify_blanks(verifier));
        BMC_TRY(bmc_verify_emojicompat(verifier));
    }
    BMC_TRY(bmc_verify_table_set(verifier));
    BMC_TRY(bmc_verify_hidden(verifier));
    return BMC_OK;
}

bmc_stored_table *bmc_verifier_stored_table(const bmc_verifier *verifier, bmc_table table)
{
    for (size_t i = 0; i < verifier->stored.table_count; i++)
        if (verifier->stored.tables[i].table == table)
            return (bmc_stored_table *)&verifier->stored.tables[i];
    return NULL;
}

int32_t bmc_verifier_side_bearing(const bmc_verifier *verifier, uint32_t glyph, bool vertical)
{
    size_t advances =
        bmc_u16_at(bmc_verifier_table(verifier, vertical ? "vhea" : "hhea"), BMC_HHEA_METRIC_COUNT);
    size_t offset = 2 * (size_t)glyph + 2 * BMC_MIN(advances, (size_t)glyph + 1);
    return bmc_i16_at(bmc_verifier_table(verifier, vertical ? "vmtx" : "hmtx"), offset);
}

bool bmc_glyph_tally_add(bmc_glyph_tally *tally, const bmc_verifier *verifier,
                         const bmc_planned_strike *strike, uint32_t glyph, bmc_place place)
{
    if (bmc_verifier_is_inherited(verifier, strike, glyph) || tally->count++)
        return false;
    *tally = (bmc_glyph_tally){1, glyph, place};
    return true;
}

bmc_tally_text bmc_glyph_tally_name(const bmc_glyph_tally *tally, const bmc_verifier *verifier)
{
    bmc_tally_text name;
    bmc_glyph_label first = bmc_opened_font_label(&verifier->opened, tally->glyph);
    if (tally->count == 1)
        snprintf(name.text, sizeof name.text, "%s", first.text);
    else
        snprintf(name.text, sizeof name.text, "%s and %zu more", first.text, tally->count - 1);
    return name;
}
