/* Shapes each text as far as a build can without loading HarfBuzz: through cmap, and then through
 * the ligatures that apply by default, leftmost first, until none matches. That is exact for the
 * tables that bitmapc derives. Where the font carries rules of its own, HarfBuzz is asked. */
#include "verify/source.h"

#include <string.h>

#include "input/existing/shaper.h"
#include "tables/reading.h"

typedef struct shaper {
    const bmc_verifier *verifier;
    bmc_shaper *harfbuzz; /* or NULL */
    bmc_status status;
    bmc_map ligature_by_components;
    uint16_t glyphs[BMC_MAX_SEQUENCE];
    size_t count;
} shaper;

/* False when cmap lacks a character. A variation selector that selects nothing is dropped. */
static bool map_characters(shaper *s, bmc_sequence text)
{
    const bmc_character_map *cmap = &s->verifier->cmap;
    s->count = 0;
    for (uint32_t i = 0; i < text.length; i++) {
        const bmc_variation *variation = NULL;
        if (i + 1 < text.length && bmc_is_variation_selector(text.points[i + 1]))
            variation = bmc_character_map_find_variation(
                cmap, &(bmc_variation){text.points[i + 1], text.points[i], 0});
        uint32_t glyph = variation && variation->glyph != BMC_NONE
                             ? variation->glyph
                             : bmc_character_map_find(cmap, text.points[i]);
        /* The digit of a keycap may be mapped only together with U+FE0F. */
        if (glyph == BMC_NONE && !variation && text.length > 1) {
            const bmc_variation *selected = bmc_character_map_find_variation(
                cmap, &(bmc_variation){BMC_EMOJI_SELECTOR, text.points[i], 0});
            glyph = selected ? selected->glyph : BMC_NONE;
        }
        if (glyph == BMC_NONE)
            return false;
        s->glyphs[s->count++] = (uint16_t)glyph;
        i += variation != NULL;
    }
    return true;
}

static bool form_ligature(shaper *s, size_t start)
{
    uint32_t first = BMC_NONE;
    for (size_t length = 2; start + length <= s->count; length++) {
        uint32_t found = bmc_map_find(&s->ligature_by_components, s->glyphs + start, 2 * length);
        first = BMC_MIN(first, found);
    }
    if (first == BMC_NONE)
        return false;
    const bmc_ligature *ligature = &s->verifier->ligatures.items[first];
    size_t rest = start + ligature->length;
    s->glyphs[start] = ligature->glyph;
    memmove(s->glyphs + start + 1, s->glyphs + rest, 2 * (s->count - rest));
    s->count -= ligature->length - 1U;
    return true;
}

/* What HarfBuzz does of its own accord, such as to compose accents, is no fault of the font. */
static bool is_shaped_by_rules(shaper *s, bmc_sequence text, bmc_shaped *shaped)
{
    bool is_by_rules = false;
    if (s->status == BMC_OK)
        s->status = bmc_shaper_shape(s->harfbuzz, text, shaped);
    if (s->status == BMC_OK)
        s->status = bmc_shaper_find_cause(s->harfbuzz, text, shaped, &is_by_rules);
    return is_by_rules;
}

static bool leads_to(shaper *s, bmc_sequence text, uint32_t glyph)
{
    bmc_shaped shaped = {0};
    if (s->harfbuzz && is_shaped_by_rules(s, text, &shaped))
        return shaped.count == 1 && shaped.parts[0].glyph == glyph;
    if (!map_characters(s, text))
        return false;
    for (size_t start = 0; start + 1 < s->count;)
        start = form_ligature(s, start) ? 0 : start + 1;
    return s->count == 1 && s->glyphs[0] == glyph;
}

/* The rules of an existing font may be beyond this shaper. They hold as long as cmap leads the
 * characters where it did. */
static bool may_be_lost(const bmc_plan *plan, const bmc_planned_text *text)
{
    bmc_sequence spelled = text->source->sequence;
    for (uint32_t i = 0; text->carried && i < spelled.length; i++)
        if (!bmc_is_variation_selector(spelled.points[i]) &&
            bmc_character_map_find(&plan->cmap, spelled.points[i]) != BMC_NONE)
            return true;
    return !text->carried;
}

typedef struct losses {
    size_t count;
    const bmc_mapping *first;
} losses;

static void report(const bmc_verifier *verifier, const char *tag, const losses *lost)
{
    const bmc_carried_table *given = bmc_carried_named(verifier->plan->font, tag);
    if (lost->count == 0)
        return;
    bmc_sequence_text first = bmc_sequence_name(lost->first->sequence);
    if (!given)
        bmc_error(verifier->log, lost->first->place, "internal",
                  "the '%s' table was written so that %s misses its picture (%zu texts in all); "
                  "this is a bug in bitmapc, please report it",
                  tag, first.text, lost->count);
    else if (verifier->plan->font->fixed_glyphs)
        bmc_warn(verifier->log, lost->first->place, "text-lost",
                 "the font's own '%s' keeps some text from its picture (%zu in all, the first "
                 "being %s); put the new art in a font of its own",
                 tag, lost->count, first.text);
    else
        bmc_warn(verifier->log, given->place, "text-lost",
                 "this '%s' replaces the derived one, so some text no longer draws its picture "
                 "(%zu in all, the first being %s); add that text to the table, or leave the table "
                 "out",
                 tag, lost->count, first.text);
}

static bmc_status confirm_glyph_count(const bmc_verifier *verifier)
{
    uint32_t counted = verifier->opened.font->fixed_glyphs;
    if (counted && counted != verifier->plan->glyph_count)
        return bmc_error(verifier->log, bmc_verifier_place(verifier, "maxp"), "glyph-count",
                         "the 'maxp' table counts %u glyphs, but the font has %u; leave the table "
                         "out to have it derived",
                         counted, verifier->plan->glyph_count);
    return verifier->text_is_sound ? BMC_OK : BMC_ERR_INPUT;
}

bmc_status bmc_verify_source_text(const bmc_verifier *verifier)
{
    const bmc_plan *plan = verifier->plan;
    BMC_TRY(confirm_glyph_count(verifier));
    shaper s = {.verifier = verifier};
    for (uint32_t i = 0; i < verifier->ligatures.count; i++) {
        const bmc_ligature *ligature = &verifier->ligatures.items[i];
        BMC_TRY(bmc_map_intern(&verifier->run->arena, &s.ligature_by_components,
                               ligature->components, 2 * (size_t)ligature->length, &(uint32_t){i}));
    }
    bool has_own_cmap = bmc_carried_named(plan->font, "cmap");
    bool has_own_gsub = bmc_carried_named(plan->font, "GSUB");
    losses by_cmap = {0}, by_gsub = {0};
    if (plan->text_count && !verifier->opened.font->skips_shaping)
        BMC_TRY(bmc_shaper_open(verifier->opened.font, &s.harfbuzz));
    for (const bmc_planned_text *t = plan->texts; t < plan->texts + plan->text_count; t++) {
        bmc_sequence spelled = t->source->sequence;
        bmc_sequence_buffer buffer;
        if (!may_be_lost(plan, t) || leads_to(&s, bmc_sequence_key(spelled, &buffer), t->glyph) ||
            leads_to(&s, spelled, t->glyph))
            continue;
        bool blames_gsub = bmc_needs_ligature(spelled) && (has_own_gsub || !has_own_cmap) &&
                           (!has_own_cmap || map_characters(&s, spelled));
        losses *lost = blames_gsub ? &by_gsub : &by_cmap;
        if (lost->count++ == 0)
            lost->first = t->source;
    }
    bmc_shaper_close(s.harfbuzz);
    BMC_TRY(s.status);
    report(verifier, "cmap", &by_cmap);
    report(verifier, "GSUB", &by_gsub);
    return BMC_OK;
}
