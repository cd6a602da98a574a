#include "input/existing/candidates.h"
#include "input/existing/existing_font.h"
#include "input/existing/layout.h"
#include "tables/cmap/cmap.h"
#include "tables/gsub/read.h"
#include "tables/reading.h"
#include "tables/vector_colour.h"

const bmc_carried_table *bmc_existing_apple_rules(const bmc_font *font)
{
    const bmc_carried_table *morx = bmc_carried_named(font, "morx");
    return morx ? morx : bmc_carried_named(font, "mort");
}

static bmc_status map_characters(bmc_run *run, bmc_font *font, const bmc_character_map *cmap,
                                 bmc_place place)
{
    for (size_t i = 0; i < cmap->characters.count; i++) {
        const bmc_character *c = &cmap->characters.items[i];
        bmc_mapping mapping = {{&c->code_point, 1}, c->glyph, .carried = true, .place = place};
        if (c->glyph < font->fixed_glyphs && bmc_is_scalar_value(c->code_point))
            BMC_TRY(bmc_font_add_mapping(run, font, mapping));
    }
    for (size_t i = 0; i < cmap->variations.count; i++) {
        const bmc_variation *v = &cmap->variations.items[i];
        uint32_t usual = bmc_character_map_find(cmap, v->code_point);
        uint32_t glyph = v->glyph == BMC_NONE ? usual : v->glyph;
        bmc_sequence pair = {(uint32_t[]){v->code_point, v->selector}, 2};
        if (glyph >= font->fixed_glyphs || !bmc_is_scalar_value(v->code_point) ||
            !bmc_is_variation_selector(v->selector))
            continue;
        bmc_mapping mapping = {pair, glyph, .carried = true, .place = place,
                               .needs_selector = usual == BMC_NONE && bmc_is_emoji_form(pair)};
        BMC_TRY(bmc_font_add_mapping(run, font, mapping));
    }
    return BMC_OK;
}

/* The table that has substitutions other than ligatures, or NULL. */
static bmc_status find_other_rules(bmc_run *run, const bmc_font *font,
                                   const bmc_carried_table **found)
{
    const bmc_carried_table *table = bmc_carried_named(font, "GSUB");
    *found = bmc_existing_apple_rules(font);
    if (*found || !table)
        return BMC_OK;
    bmc_gsub gsub;
    bool has_others = false;
    BMC_TRY(bmc_gsub_open(run, table, &gsub));
    BMC_TRY(bmc_gsub_find_other_rules(run, &gsub, &has_others));
    *found = has_others ? table : NULL;
    return BMC_OK;
}

static bmc_status take_ligatures(bmc_font *font, const bmc_candidates *candidates)
{
    for (size_t i = 0; i < candidates->list.count; i++) {
        const bmc_candidate *candidate = &candidates->list.items[i];
        bmc_mapping mapping = {candidate->text, candidate->ligature, .carried = true,
                               .place = bmc_carried_named(font, "GSUB")->place};
        BMC_TRY(bmc_font_add_mapping(candidates->run, font, mapping));
    }
    return BMC_OK;
}

/* The shaper has left ligatures unconfirmed, so all of its answers are set aside. */
static bmc_status fall_back_on_ligatures(bmc_font *font, const bmc_candidates *asked,
                                         size_t from_cmap)
{
    bmc_run *run = asked->run;
    bmc_warn(
        &run->log, font->info.place, "rules-not-followed",
        "HarfBuzz would take so long over this font's rules that only its ligatures were read, "
        "and some sequences may be missed; repair the font or get a sound copy");
    font->mappings.count = from_cmap;
    for (size_t i = 0; i < from_cmap; i++)
        font->mappings.items[i].replaced = false;
    font->compounds.count = 0;
    font->has_unlisted_text = true;
    BMC_TRY(bmc_font_reindex(run, font));
    bmc_candidates ligatures = {.run = run, .arena = asked->arena, .font = font};
    BMC_TRY(bmc_candidates_from_ligatures(&ligatures));
    return take_ligatures(font, &ligatures);
}

static bmc_status ask(bmc_font *font, bmc_shaper *shaper, bmc_candidates *candidates,
                      bool has_other_rules)
{
    size_t from_cmap = font->mappings.count;
    /* The GSUB of a font with outlines is mostly about other things, and is rebuilt only when the
     * drawings of an emoji font become pictures. */
    bool is_vector_emoji = bmc_has_vector_colour(font) && !bmc_has_rich_layout(font);
    if (has_other_rules &&
        (bmc_existing_apple_rules(font) || !bmc_font_has_outlines(font) || is_vector_emoji))
        BMC_TRY(bmc_candidates_from_rules(candidates, shaper));
    BMC_TRY(bmc_candidates_from_unicode(candidates));
    BMC_TRY(bmc_answers_record(font, shaper, candidates, has_other_rules));
    return bmc_shaper_has_given_up(shaper) ? fall_back_on_ligatures(font, candidates, from_cmap)
                                           : BMC_OK;
}

static bmc_status map_sequences(bmc_font *font, bmc_candidates *candidates)
{
    BMC_TRY(bmc_candidates_from_ligatures(candidates));
    if (font->skips_shaping || !bmc_has_shaping_rules(font))
        return take_ligatures(font, candidates);
    const bmc_carried_table *other_rules;
    bmc_shaper *shaper;
    BMC_TRY(find_other_rules(candidates->run, font, &other_rules));
    BMC_TRY(bmc_shaper_open(font, &shaper));
    if (!shaper && other_rules)
        bmc_warn(&candidates->run->log, other_rules->place, "rules-not-followed",
                 "this bitmapc lacks HarfBuzz and follows only the ligatures of 'GSUB', so it "
                 "misses what the other rules in '%s' draw; install libharfbuzz-dev and build it "
                 "again",
                 bmc_tag_name(other_rules->tag).text);
    bmc_status status =
        shaper ? ask(font, shaper, candidates, other_rules) : take_ligatures(font, candidates);
    bmc_shaper_close(shaper);
    return status;
}

bmc_status bmc_existing_text_map(bmc_run *run, bmc_font *font, const bmc_character_map *cmap)
{
    const bmc_carried_table *table = bmc_carried_named(font, "cmap");
    if (!table)
        return BMC_OK;
    BMC_TRY(map_characters(run, font, cmap, table->place));
    bmc_arena scratch = {0};
    bmc_status status =
        map_sequences(font, &(bmc_candidates){.run = run, .arena = &scratch, .font = font});
    bmc_arena_release(&scratch);
    return status;
}
