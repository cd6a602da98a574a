#include "input/existing/candidates.h"

#include "tables/gsub/patterns.h"
#include "tables/patterns.h"
#include "tables/reading.h"
#include "unicode/emoji.h"

/* Characters that share a glyph multiply the spellings of each ligature that uses it, and classes
 * those of other rules. Beyond these bounds only the first spellings count. */
enum {
    MAX_SPELLINGS = 32,
    MAX_RULE_SPELLINGS = 1024,
    MAX_FURTHER_SPELLINGS = 100000,
    MAX_POINTS = 4000000,
    CROWD = 2000
};

/* `text` must last as long as the list. The first ligature for a text is the one that forms. */
static bmc_status add(bmc_candidates *c, bmc_candidate candidate)
{
    uint32_t index = (uint32_t)c->list.count;
    BMC_TRY(bmc_map_intern(c->arena, &c->index_by_text, candidate.text.points,
                           bmc_sequence_size(candidate.text), &index));
    if (index < c->list.count) {
        c->list.items[index].is_sample &= candidate.is_sample;
        return BMC_OK;
    }
    bmc_candidate *added = BMC_PUSH(c->arena, &c->list);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = candidate;
    return BMC_OK;
}

typedef struct speller {
    bmc_candidates *candidates;
    bmc_spellings spellings;
    bmc_sequences texts; /* of the latest pattern */
    size_t further_spellings, points;
} speller;

/* HarfBuzz tries a glyph's ligatures one by one, so a crowd of them makes every text costly. */
static bool may_spell_further(const speller *s)
{
    return s->further_spellings <= MAX_FURTHER_SPELLINGS && !s->candidates->has_crowd;
}

static bmc_status spell(speller *s, const bmc_pattern *pattern, uint32_t most)
{
    most = may_spell_further(s) ? most : 1;
    BMC_TRY(bmc_spellings_list(&s->spellings, pattern, most, &s->texts));
    s->further_spellings += s->texts.count - (s->texts.count > 0);
    for (size_t i = 0; i < s->texts.count; i++)
        s->points += s->texts.items[i].length;
    return BMC_OK;
}

/* A shaper takes the first ligature that matches, so one that follows its own prefix never forms.
 */
static bool is_reachable(const speller *s, const bmc_map *tried, const bmc_ligature *ligature)
{
    uint32_t glyph_count = s->candidates->font->fixed_glyphs;
    for (size_t i = 0; i < ligature->length; i++) {
        uint16_t component = ligature->components[i];
        if (component >= glyph_count || s->spellings.of_glyph[component].count == 0)
            return false;
        if (i && bmc_map_find(tried, ligature->components, 2 * (i + 1)) != BMC_NONE)
            return false;
    }
    return ligature->glyph < glyph_count;
}

static bmc_status add_ligature(speller *s, const bmc_ligature *ligature, bool is_crowded)
{
    bmc_glyph_set sets[BMC_MAX_SEQUENCE];
    for (size_t i = 0; i < ligature->length; i++)
        sets[i] = (bmc_glyph_set){(uint16_t *)&ligature->components[i], 1, 1};
    BMC_TRY(spell(s, &(bmc_pattern){sets, ligature->length, ligature->glyph}, MAX_SPELLINGS));
    for (size_t i = 0; i < s->texts.count; i++) {
        const bmc_sequence *t = &s->texts.items[i];
        BMC_TRY(bmc_spellings_add(&s->spellings, ligature->glyph, *t));
        BMC_TRY(add(s->candidates, (bmc_candidate){*t, ligature->glyph, is_crowded, false}));
    }
    return BMC_OK;
}

bmc_status bmc_candidates_from_ligatures(bmc_candidates *c)
{
    const bmc_carried_table *table = bmc_carried_named(c->font, "GSUB");
    if (!table)
        return BMC_OK;
    bmc_gsub gsub;
    bmc_ligatures ligatures = {0};
    BMC_TRY(bmc_gsub_open(c->run, table, &gsub));
    BMC_TRY(bmc_gsub_read_ligatures(c->run, &gsub, &ligatures));
    c->has_several_lookups = gsub.lookup_count > 1;
    if (ligatures.count == 0)
        return BMC_OK;
    speller s = {.candidates = c};
    BMC_TRY(bmc_spellings_start(c->arena, c->font, &s.spellings));
    uint32_t *starts = BMC_NEW(c->arena, uint32_t, UINT16_MAX + 1);
    if (!starts)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < ligatures.count; i++)
        c->has_crowd |= ++starts[ligatures.items[i].components[0]] > CROWD;
    bmc_map tried = {0};
    for (const bmc_ligature *l = ligatures.items; l < ligatures.items + ligatures.count; l++) {
        uint32_t unused = 0;
        if (!is_reachable(&s, &tried, l))
            continue;
        BMC_TRY(bmc_map_intern(c->arena, &tried, l->components, 2 * (size_t)l->length, &unused));
        BMC_TRY(add_ligature(&s, l, starts[l->components[0]] > CROWD));
        if (s.points > MAX_POINTS)
            return bmc_table_expands(c->run, table);
    }
    return BMC_OK;
}

static bmc_status read_patterns(const bmc_candidates *c, bmc_patterns *patterns)
{
    const bmc_carried_table *morx = bmc_carried_named(c->font, "morx");
    const bmc_carried_table *table = bmc_carried_named(c->font, "GSUB");
    if (morx || !table)
        return morx ? bmc_morx_read_patterns(morx->content, patterns) : BMC_OK;
    bmc_gsub gsub;
    BMC_TRY(bmc_gsub_open(c->run, table, &gsub));
    return bmc_gsub_read_patterns(c->run, &gsub, patterns);
}

/* What a pattern leads to may be part of a later one. */
static bmc_status add_pattern(speller *s, bmc_shaper *shaper, const bmc_pattern *pattern)
{
    uint32_t count = bmc_spellings_count(&s->spellings, pattern);
    bool is_sample = count > MAX_RULE_SPELLINGS || !may_spell_further(s);
    BMC_TRY(spell(s, pattern, is_sample ? MAX_SPELLINGS : MAX_RULE_SPELLINGS));
    for (size_t i = 0; i < s->texts.count; i++) {
        const bmc_sequence *t = &s->texts.items[i];
        uint32_t result = pattern->result;
        if (result == BMC_NONE && t->length > 1) {
            bmc_shaped shaped = {0};
            BMC_TRY(bmc_shaper_shape(shaper, *t, &shaped));
            result = shaped.count == 1 ? shaped.parts[0].glyph : BMC_NONE;
        }
        if (result != BMC_NONE)
            BMC_TRY(bmc_spellings_add(&s->spellings, result, *t));
        if (t->length > 1 && !bmc_is_invisible(t->points[0]))
            BMC_TRY(add(s->candidates, (bmc_candidate){*t, BMC_NONE, .is_sample = is_sample}));
    }
    return BMC_OK;
}

bmc_status bmc_candidates_from_rules(bmc_candidates *c, bmc_shaper *shaper)
{
    bmc_patterns patterns = {.arena = c->arena, .glyph_count = c->font->fixed_glyphs};
    speller s = {.candidates = c};
    BMC_TRY(read_patterns(c, &patterns));
    BMC_TRY(bmc_spellings_start(c->arena, c->font, &s.spellings));
    for (size_t i = 0; i < patterns.list.count && s.points <= MAX_POINTS; i++) {
        BMC_TRY(bmc_run_poll(c->run));
        const bmc_pattern *pattern = &patterns.list.items[i];
        /* Patterns may share their sets, so walking these counts too. */
        for (size_t j = 0; j < pattern->length; j++)
            s.points += pattern->sets[j].count / 16;
        BMC_TRY(add_pattern(&s, shaper, pattern));
    }
    c->is_cut_short = patterns.is_cut_short || s.points > MAX_POINTS;
    return BMC_OK;
}

static bmc_status add_if_mapped(bmc_candidates *c, bmc_sequence text)
{
    if (text.length == 1)
        return BMC_OK;
    for (uint32_t i = 0; i < text.length; i++)
        if (!bmc_is_invisible(text.points[i]) &&
            bmc_font_find_character(c->font, text.points[i]) == BMC_NONE)
            return BMC_OK;
    text = bmc_sequence_copy(c->arena, text);
    return text.points ? add(c, (bmc_candidate){text, .ligature = BMC_NONE}) : BMC_ERR_MEMORY;
}

bmc_status bmc_candidates_from_unicode(bmc_candidates *c)
{
    for (uint32_t emoji = 0; emoji < bmc_emoji_count(); emoji++) {
        bmc_sequence_buffer buffer;
        bmc_sequence qualified = bmc_emoji_sequence(emoji);
        bmc_sequence key = bmc_sequence_key(qualified, &buffer);
        BMC_TRY(add_if_mapped(c, qualified));
        if (key.length != qualified.length)
            BMC_TRY(add_if_mapped(c, key));
    }
    uint32_t pair[2];
    for (pair[0] = BMC_FIRST_INDICATOR; pair[0] <= BMC_LAST_INDICATOR; pair[0]++)
        for (pair[1] = BMC_FIRST_INDICATOR; pair[1] <= BMC_LAST_INDICATOR; pair[1]++)
            BMC_TRY(add_if_mapped(c, (bmc_sequence){pair, 2}));
    return add_if_mapped(c, (bmc_sequence){(uint32_t[]){BMC_BLACK_FLAG, BMC_CANCEL_TAG}, 2});
}
