#include "input/existing/compounds.h"
#include "input/existing/existing_font.h"
#include "input/existing/shaper.h"
#include "model/unknown_flags.h"
#include "resolve/resolve.h"
#include "tables/reading.h"
#include "unicode/emoji.h"

static bmc_status join(bmc_run *run, bmc_font *font, const bool *chosen)
{
    bmc_unjoined unjoined;
    BMC_TRY(bmc_compounds_join(run, font, chosen, &unjoined));
    if (unjoined.count)
        bmc_warn(&run->log, font->info.place, "text-lost",
                 "some text takes several glyphs whose pictures are too large together, or cannot "
                 "be decoded, and now comes apart (%zu in all, the first being %s); give it art of "
                 "its own, or try --tables sbix",
                 unjoined.count, bmc_sequence_name(unjoined.first).text);
    return BMC_OK;
}

static void warn_of_unlisted(bmc_run *run, bmc_font *font)
{
    if (font->has_unlisted_text)
        bmc_warn(
            &run->log, font->info.place, "text-lost",
            "the font's rules overlap, or apply to more texts than ligatures can list, so some "
            "emoji now look different beside others; compare the fonts with preview --text");
    font->has_unlisted_text = false;
}

bmc_status bmc_shaping_detach(bmc_run *run, bmc_font *font)
{
    bool all_are_fixed = font->fixed_glyphs == font->glyphs.count;
    warn_of_unlisted(run, font);
    BMC_TRY(join(run, font, NULL));
    if (all_are_fixed)
        font->fixed_glyphs = (uint32_t)font->glyphs.count;
    return BMC_OK;
}

/* Of the glyphs that a font has for the spellings of one sequence, only the first can be stated. */
static void restate(const bmc_font *font, bmc_mapping *mapping)
{
    bmc_sequence_buffer buffer;
    bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
    bool is_usual = bmc_font_find_sequence(font, key) == mapping->glyph;
    if (!mapping->carried || mapping->replaced || is_usual == (key.length == 1))
        return;
    mapping->carried = false;
    mapping->needs_selector = key.length == 1;
}

/* The compounds whose characters the subset mentions, which spares joining the rest. */
static bool *find_in_subset(bmc_arena *arena, const bmc_font *font)
{
    const bmc_subset *subset = &font->settings->subset;
    bool *found = BMC_NEW(arena, bool, font->compounds.count);
    if (!found || font->compounds.count == 0)
        return found;
    const bool *is_mentioned = bmc_subset_mentions(arena, subset);
    for (size_t i = 0; is_mentioned && i < font->compounds.count; i++)
        found[i] = bmc_text_is_within(font->compounds.items[i].sequence, is_mentioned);
    return is_mentioned ? found : NULL;
}

static void drop_apple_rules(bmc_run *run, bmc_font *font, const char *reason)
{
    const bmc_carried_table *table = bmc_existing_apple_rules(font);
    bmc_tag_text tag = bmc_tag_name(table->tag);
    if (bmc_font_has_outlines(font)) {
        bmc_warn(&run->log, table->place, "text-lost",
                 "'%s' gives way to 'GSUB', because %s; its ligatures and emoji stay, but not its "
                 "other rules for text, so better keep the pictures in a font of their own",
                 tag.text, reason);
    } else {
        bmc_note(&run->log, table->place, "table-dropped",
                 "'%s' is rewritten as ligatures in 'GSUB', because %s", tag.text, reason);
        bmc_font_drop_carried(font, bmc_tag("GSUB")); /* which it has kept from applying */
    }
    bmc_font_drop_carried(font, bmc_tag("morx"));
    bmc_font_drop_carried(font, bmc_tag("mort"));
    bmc_font_drop_carried(font, bmc_tag("feat"));
}

/* Why GSUB must take over from morx, or NULL. A font that stays what it was keeps its table. */
static const char *reason_against_morx(const bmc_font *font, bool needs_ligatures)
{
    unsigned own_tables = 0;
    for (size_t i = 0; i < font->strikes.count; i++)
        own_tables |= font->strikes.items[i].imported ? font->strikes.items[i].tables : 0;
    unsigned tables = font->decided->tables;
    if (!bmc_existing_apple_rules(font) || !bmc_shaper_is_available())
        return NULL;
    if (needs_ligatures)
        return "shapers would pass over the new sequences";
    if (!(own_tables & BMC_COLOUR_TABLES) && bmc_font_has_outlines(font))
        return NULL;
    if (font->decided->is_for_browsers)
        return "browsers drop it from a web font";
    return tables & ~own_tables & BMC_TABLE_CBDT ? "not every reader of CBDT follows it" : NULL;
}

/* Subsets, slices and style sheets go by the mappings. So an emoji that the kept rules draw in
 * several glyphs gets one too, which is never written. */
static bmc_status list_compound_emoji(bmc_run *run, bmc_font *font)
{
    for (size_t i = 0; i < font->compounds.count; i++) {
        const bmc_compound *c = &font->compounds.items[i];
        bool is_emoji = bmc_emoji_find(c->sequence) != BMC_NONE;
        for (uint32_t k = 0; k < c->sequence.length; k++)
            is_emoji |= bmc_is_invisible(c->sequence.points[k]);
        if (is_emoji && c->part_count && bmc_font_find_sequence(font, c->sequence) == BMC_NONE)
            BMC_TRY(
                bmc_font_add_mapping(run, font,
                                     (bmc_mapping){c->sequence, c->parts[0].glyph, .carried = true,
                                                   .replaced = true, .place = font->info.place}));
    }
    return BMC_OK;
}

bmc_status bmc_shaping_resolve(bmc_run *run, bmc_font *font)
{
    if (font->fixed_glyphs == 0)
        return BMC_OK;
    bmc_disturbed_text disturbed;
    BMC_TRY(bmc_disturbed_text_find(&run->arena, font, &disturbed));
    const char *reason = reason_against_morx(font, disturbed.needs_ligatures);
    if (reason) {
        drop_apple_rules(run, font, reason);
        warn_of_unlisted(run, font);
        BMC_TRY(bmc_unknown_flags_adopt(&run->arena, font));
    }
    for (size_t i = 0; i < font->mappings.count; i++)
        if (reason || disturbed.mappings[i])
            restate(font, &font->mappings.items[i]);
    BMC_TRY(join(run, font, reason ? NULL : disturbed.compounds));
    return font->decided->cuts ? list_compound_emoji(run, font) : BMC_OK;
}

bmc_status bmc_shaping_release(bmc_run *run, bmc_font *font)
{
    const bool *chosen = font->settings->subset.wanted ? find_in_subset(&run->arena, font) : NULL;
    if (font->settings->subset.wanted && !chosen)
        return BMC_ERR_MEMORY;
    if (bmc_existing_apple_rules(font) && bmc_shaper_is_available())
        drop_apple_rules(run, font, "the glyphs are renumbered");
    warn_of_unlisted(run, font);
    return join(run, font, chosen);
}
