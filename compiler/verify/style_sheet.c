/* How each browser chooses was found by trial; tests/integration/test_web_slices.py repeats it. */
#include "unicode/cluster.h"
#include "unicode/emoji.h"
#include "verify/proof.h"

typedef struct browser {
    const char *name;
    unsigned tables;
    /* It takes a grapheme from the last rule that has all of its characters, and the others from
     * the last that has the first. */
    bool is_chromium;
} browser;

static const browser browsers[] = {{"Chromium", BMC_TABLE_CBDT | BMC_TABLE_SBIX, true},
                                   {"Firefox", BMC_TABLE_SVG, false},
                                   {"WebKitGTK", BMC_COLOUR_TABLES, false},
                                   {"Safari", BMC_TABLE_SBIX | BMC_TABLE_SVG, false}};

static bmc_status add_character(bmc_arena *arena, bmc_kit_font *font, uint32_t character)
{
    return bmc_spelling_add(arena, &font->characters, (bmc_sequence){&character, 1},
                            &(uint32_t){0});
}

/* HarfBuzz gives each slice glyphs of its own, so there it only counts that the text has one. */
static uint32_t identity_of(const bmc_plan *plan, const bmc_mapping *mapping)
{
    return plan->font->decided->cuts ? 0 : mapping->glyph;
}

bmc_status bmc_kit_font_record(bmc_arena *arena, const bmc_plan *plan, bmc_kit_font *font)
{
    for (size_t i = 0; i < plan->cmap.characters.count; i++)
        BMC_TRY(add_character(arena, font, plan->cmap.characters.items[i].code_point));
    for (size_t i = 0; i < plan->cmap.variations.count; i++)
        BMC_TRY(add_character(arena, font, plan->cmap.variations.items[i].code_point));
    for (size_t i = 0; i < plan->text_count; i++) {
        const bmc_mapping *mapping = plan->texts[i].source;
        if (plan->texts[i].carried && !bmc_needs_ligature(mapping->sequence))
            BMC_TRY(add_character(arena, font, mapping->sequence.points[0]));
        for (uint32_t k = 1; plan->texts[i].carried && k < mapping->sequence.length; k++)
            if (bmc_is_invisible(mapping->sequence.points[k]))
                BMC_TRY(add_character(arena, font, mapping->sequence.points[k]));
        BMC_TRY(bmc_spelling_add(arena, &font->glyph_by_spelling, mapping->sequence,
                                 &(uint32_t){identity_of(plan, mapping)}));
    }
    return BMC_OK;
}

static bool claims(const bmc_face_rule *rule, uint32_t character)
{
    size_t low = 0, high = rule->ranges.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (rule->ranges.items[middle].last < character)
            low = middle + 1;
        else
            high = middle;
    }
    return low < rule->ranges.count && rule->ranges.items[low].first <= character;
}

/* A rule, with the font that one browser takes from it. */
typedef struct face {
    const bmc_face_rule *rule;
    const bmc_kit_font *font; /* NULL if it takes none */
} face;

static face face_in(const browser *b, const bmc_face_rule *rule)
{
    for (size_t i = 0; i < rule->font_count && (b->is_chromium || !rule->is_for_chromium_only); i++)
        if (rule->fonts[i]->table & b->tables)
            return (face){rule, rule->fonts[i]};
    return (face){rule, NULL};
}

/* A selector need not be claimed. A face without the joiner is still chosen, and then draws parts.
 */
static bool has_characters(face f, bmc_sequence text, bool needs_joiner)
{
    for (const uint32_t *at = text.points; at < text.points + text.length; at++) {
        if (bmc_is_variation_selector(*at) || (*at == BMC_ZERO_WIDTH_JOINER && !needs_joiner))
            continue;
        if (!claims(f.rule, *at) ||
            bmc_spelling_find(&f.font->characters, (bmc_sequence){at, 1}) == BMC_NONE)
            return false;
    }
    return true;
}

static face choose_face(const browser *b, const bmc_face_rules *rules, bmc_sequence grapheme)
{
    grapheme.length = b->is_chromium ? grapheme.length : 1;
    for (size_t i = rules->count; i-- > 0;) {
        face f = face_in(b, &rules->items[i]);
        if (f.font && has_characters(f, grapheme, false))
            return f;
    }
    return (face){0};
}

static bool draws(const browser *b, const bmc_face_rules *rules, bmc_sequence text, uint32_t glyph)
{
    face chosen = {0};
    for (uint32_t start = 0, end = 1; start < text.length; start = end++) {
        while (end < text.length && bmc_extends_grapheme(text, end))
            end++;
        face f = choose_face(b, rules, (bmc_sequence){text.points + start, end - start});
        if (!f.font || (chosen.font && f.rule != chosen.rule))
            return false;
        chosen = f;
    }
    return chosen.font && has_characters(chosen, text, true) &&
           bmc_spelling_find(&chosen.font->glyph_by_spelling, text) == glyph;
}

const char *bmc_find_misled_browser(const bmc_face_rules *rules, bmc_sequence text, uint32_t glyph)
{
    for (size_t i = 0; i < BMC_COUNT(browsers); i++)
        if (!draws(&browsers[i], rules, text, glyph))
            return browsers[i].name;
    return NULL;
}

/* A picture that some other spelling reaches is not lost, as with sequences spelled backward. */
static bmc_status warn_of_split_texts(bmc_run *run, const bmc_plan *whole)
{
    bool *is_reached = BMC_NEW(&run->arena, bool, whole->font->glyphs.count);
    if (!is_reached)
        return BMC_ERR_MEMORY;
    const bmc_planned_text *end = whole->texts + whole->text_count;
    for (const bmc_planned_text *text = whole->texts; text < end; text++)
        is_reached[text->source->glyph] |= text->carried || bmc_is_one_run(text->source->sequence);
    for (const bmc_planned_text *text = whole->texts; text < end; text++)
        if (!is_reached[text->source->glyph] && bmc_text_is_visible(text->source->sequence))
            bmc_warn(&run->log, text->source->place, "sequence-split",
                     "Chromium draws %s in parts, since it forms no sequence of an emoji and other "
                     "characters; spell it with emoji only, or give it a private-use code",
                     bmc_sequence_name(text->source->sequence).text);
    return BMC_OK;
}

/* A font with outlines claims all text with its one rule, which leaves no choice to prove. */
bmc_status bmc_prove_style_sheet(bmc_run *run, const bmc_plan *whole, const bmc_face_rules *rules)
{
    bool has_choices = rules->count > 1 || rules->items[0].ranges.count;
    for (size_t i = 0; i < whole->text_count && has_choices; i++) {
        const bmc_mapping *m = whole->texts[i].source;
        const char *misled =
            bmc_text_is_visible(m->sequence)
                ? bmc_find_misled_browser(rules, m->sequence, identity_of(whole, m))
                : NULL;
        if (misled)
            return bmc_error(&run->log, m->place, "internal",
                             "the style sheet would lead %s to a font that does not draw %s; this "
                             "is a bug in bitmapc, please report it",
                             misled, bmc_sequence_name(m->sequence).text);
    }
    return warn_of_split_texts(run, whole);
}
