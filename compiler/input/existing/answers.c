/* A shaper has an answer for any text, but most candidates just come out as their pieces side by
 * side. A text is recorded only where that is not so: where taking the longest known sequence from
 * the left, as the GSUB that we write does, would draw something else. Short texts therefore go
 * first. */
#include "input/existing/answers.h"

#include "input/existing/overlaps.h"
#include "tables/reading.h"
#include "unicode/emoji.h"

/* More than all of Unicode's emoji. Each may become a picture. */
enum { MAX_COMPOUNDS = 8192 };

typedef struct recorder {
    bmc_run *run;
    bmc_arena *scratch;
    bmc_font *font;
    bmc_shaper *shaper;
    bmc_place place;
    bmc_map compound_keys;
    bmc_map mapped; /* each mapping of more than one character, as spelled */
} recorder;

bmc_status bmc_answers_map(bmc_run *run, bmc_font *font, bmc_sequence text, uint32_t glyph,
                           bmc_place place)
{
    BMC_TRY(bmc_font_map(run, font, text, glyph, place));
    font->mappings.items[font->mappings.count - 1].carried = true;
    return BMC_OK;
}

static bool holds(const bmc_map *map, bmc_sequence text)
{
    return bmc_map_find(map, text.points, bmc_sequence_size(text)) != BMC_NONE;
}

static bmc_status remember(const recorder *r, bmc_map *map, bmc_sequence text)
{
    uint32_t unused = 0;
    const void *key = bmc_arena_copy(r->scratch, text.points, bmc_sequence_size(text));
    return key ? bmc_map_intern(r->scratch, map, key, bmc_sequence_size(text), &unused)
               : BMC_ERR_MEMORY;
}

static bmc_status add_mapping(recorder *r, bmc_sequence text, uint32_t glyph)
{
    BMC_TRY(remember(r, &r->mapped, text));
    return bmc_answers_map(r->run, r->font, text, glyph, r->place);
}

static bmc_status add_compound(recorder *r, bmc_sequence text, const bmc_shaped *shaped)
{
    bmc_arena *arena = &r->run->arena;
    bmc_sequence_buffer buffer;
    BMC_TRY(remember(r, &r->compound_keys, bmc_sequence_key(text, &buffer)));
    text = bmc_sequence_copy(arena, text);
    const bmc_compound_part *parts =
        bmc_arena_copy(arena, shaped->parts, shaped->count * sizeof *parts);
    bmc_compound *added = text.points && parts ? BMC_PUSH(arena, &r->font->compounds) : NULL;
    if (!added)
        return BMC_ERR_MEMORY;
    *added = (bmc_compound){text, parts, shaped->count, shaped->advance};
    return BMC_OK;
}

static bmc_status ask_for_character(recorder *r, bmc_mapping *mapping)
{
    bmc_shaped shaped = {0};
    if (mapping->sequence.length > 1)
        BMC_TRY(remember(r, &r->mapped, mapping->sequence));
    BMC_TRY(bmc_shaper_shape(r->shaper, mapping->sequence, &shaped));
    /* An accent loses its advance, and has nothing to sit on. */
    if ((shaped.is_plain || (shaped.count == 1 && shaped.advance == 0)) &&
        shaped.parts[0].glyph == mapping->glyph)
        return BMC_OK;
    r->font->has_unlisted_text |= shaped.is_unknown;
    BMC_TRY(bmc_shaper_find_cause(r->shaper, mapping->sequence, &shaped, &mapping->replaced));
    return mapping->replaced ? add_compound(r, mapping->sequence, &shaped) : BMC_OK;
}

static uint32_t key_length(bmc_sequence text)
{
    bmc_sequence_buffer buffer;
    return bmc_sequence_key(text, &buffer).length;
}

static bool is_known(const recorder *r, bmc_sequence text)
{
    bmc_sequence_buffer buffer;
    bmc_sequence key = bmc_sequence_key(text, &buffer);
    return bmc_font_find_sequence(r->font, key) != BMC_NONE || holds(&r->compound_keys, key);
}

/* Whether a known sequence of at least two characters matches all of the text, and which. A
 * ligature skips the joiners that it does not name. `first_try` is 1 to pass over the text itself.
 */
static bool find_match(const recorder *r, bmc_sequence text, unsigned first_try,
                       bmc_sequence_buffer *match)
{
    enum { MOST_JOINERS = 4 };
    for (unsigned skipped = first_try, joiners = 1; skipped < 1u << joiners; skipped++) {
        joiners = match->length = 0;
        for (uint32_t i = 0; i < text.length; i++) {
            bool may_skip = text.points[i] == BMC_ZERO_WIDTH_JOINER && i > 0 &&
                            i + 1 < text.length && joiners < MOST_JOINERS;
            if (!may_skip || !(skipped >> joiners & 1))
                match->points[match->length++] = text.points[i];
            joiners += may_skip;
        }
        if (skipped < 1u << joiners && key_length(bmc_sequence_of(match)) > 1 &&
            is_known(r, bmc_sequence_of(match)))
            return true;
    }
    return false;
}

/* Shapes the longest known sequence that the text starts with, or else one character, and so on.
 * A piece keeps the selectors that follow it. */
static bmc_status shape_in_pieces(const recorder *r, bmc_sequence text, bmc_shaped *shaped,
                                  bool *has_sequence)
{
    for (bmc_sequence rest = text; rest.length;) {
        bmc_sequence_buffer match;
        uint32_t length = rest.length;
        while (length > 1 &&
               ((length < rest.length && rest.points[length] == BMC_EMOJI_SELECTOR) ||
                !find_match(r, (bmc_sequence){rest.points, length}, length == text.length, &match)))
            length--;
        bmc_sequence piece = length > 1 ? bmc_sequence_of(&match) : (bmc_sequence){rest.points, 1};
        *has_sequence |= length > 1;
        if (length == 1 && text.length > 2 && rest.length > 1 &&
            rest.points[1] == BMC_EMOJI_SELECTOR)
            piece.length = length = 2;
        BMC_TRY(bmc_shaper_shape(r->shaper, piece, shaped));
        rest = (bmc_sequence){rest.points + length, rest.length - length};
    }
    return BMC_OK;
}

static bmc_status ask_for_sequence(recorder *r, const bmc_candidate *candidate)
{
    bmc_sequence text = candidate->text;
    bmc_sequence_buffer buffer;
    bmc_sequence key = bmc_sequence_key(text, &buffer);
    bool is_respelling = key.length > 1 && is_known(r, key);
    /* Where the plain spelling forms, the others are of no interest. */
    if (holds(&r->mapped, text) || (is_respelling && holds(&r->mapped, key)))
        return BMC_OK;
    bmc_shaped whole = {0}, pieces = {0};
    BMC_TRY(bmc_shaper_shape(r->shaper, text, &whole));
    if (is_respelling) {
        uint32_t glyph = bmc_font_find_sequence(r->font, key);
        bool agrees = whole.is_plain && whole.parts[0].glyph == glyph;
        return agrees ? add_mapping(r, text, glyph) : BMC_OK;
    }
    bool is_by_rules = false;
    BMC_TRY(shape_in_pieces(r, text, &pieces, &is_by_rules));
    r->font->has_unlisted_text |= whole.is_unknown;
    /* An emoji that forms by a ligature without its joiners is one of the font's all the same. */
    bool is_emoji = whole.is_plain && is_by_rules && bmc_emoji_find(text) != BMC_NONE;
    if (whole.is_unknown || (!is_emoji && bmc_shaped_alike(&whole, &pieces)))
        return BMC_OK;
    if (!is_by_rules)
        BMC_TRY(bmc_shaper_find_cause(r->shaper, text, &whole, &is_by_rules));
    if (!is_by_rules)
        return BMC_OK;
    if (candidate->is_sample || (!whole.is_plain && r->font->compounds.count >= MAX_COMPOUNDS)) {
        r->font->has_unlisted_text = true;
        return BMC_OK;
    }
    return whole.is_plain ? add_mapping(r, text, whole.parts[0].glyph)
                          : add_compound(r, text, &whole);
}

/* Sets *is_settled unless something other than the ligature's glyph comes out. */
static bmc_status confirm_ligature(recorder *r, const bmc_candidate *candidate, bool is_trusted,
                                   bool *is_settled)
{
    const uint32_t cancel_tag = BMC_CANCEL_TAG;
    /* A step of the fallback for unknown flags, in which that tag swallows those before it. */
    *is_settled =
        bmc_is_invisible(candidate->text.points[0]) &&
        candidate->ligature == bmc_font_find_sequence(r->font, (bmc_sequence){&cancel_tag, 1});
    if (*is_settled)
        return BMC_OK;
    bmc_shaped shaped = {0};
    if (!is_trusted)
        BMC_TRY(bmc_shaper_shape(r->shaper, candidate->text, &shaped));
    *is_settled = is_trusted || bmc_shaper_has_given_up(r->shaper) ||
                  (shaped.is_plain && shaped.parts[0].glyph == candidate->ligature);
    return *is_settled ? add_mapping(r, candidate->text, candidate->ligature) : BMC_OK;
}

/* Of the spellings of one emoji the fullest goes first, since it is the one that keyboards type. */
static int compare_candidates(const void *left, const void *right)
{
    bmc_sequence a = ((const bmc_candidate *)left)->text;
    bmc_sequence b = ((const bmc_candidate *)right)->text;
    int order = bmc_compare(key_length(a), key_length(b));
    if (order == 0)
        order = bmc_compare(b.length, a.length);
    return order ? order : bmc_sequence_compare(a, b);
}

static bmc_place place_of_rules(const bmc_font *font)
{
    static const char *const tags[] = {"morx", "mort", "GSUB", "GPOS"};
    for (size_t i = 0; i < BMC_COUNT(tags); i++)
        if (bmc_carried_named(font, tags[i]))
            return bmc_carried_named(font, tags[i])->place;
    return font->info.place;
}

bmc_status bmc_answers_record(bmc_font *font, bmc_shaper *shaper, bmc_candidates *candidates,
                              bool has_other_rules)
{
    recorder r = {candidates->run, candidates->arena, font, shaper, .place = place_of_rules(font)};
    for (size_t i = 0; i < font->mappings.count; i++)
        BMC_TRY(ask_for_character(&r, &font->mappings.items[i]));
    bmc_candidate *list = candidates->list.items;
    size_t left = 0;
    for (size_t i = 0; i < candidates->list.count; i++) {
        bool is_settled = false;
        BMC_TRY(bmc_run_poll(r.run));
        /* HarfBuzz tries a glyph's ligatures one by one, so a crowd would take quadratic time. */
        if (list[i].ligature != BMC_NONE)
            BMC_TRY(confirm_ligature(&r, &list[i], list[i].is_crowded && !has_other_rules,
                                     &is_settled));
        if (!is_settled)
            list[left++] = list[i];
    }
    bmc_sort(list, left, sizeof *list, compare_candidates);
    for (size_t i = 0; i < left && !bmc_shaper_has_given_up(shaper); i++) {
        BMC_TRY(bmc_run_poll(r.run));
        BMC_TRY(ask_for_sequence(&r, &list[i]));
    }
    font->has_unlisted_text |= candidates->is_cut_short;
    bmc_sequences overlaps = {0};
    if (has_other_rules || candidates->has_several_lookups)
        BMC_TRY(bmc_overlaps_find(r.scratch, font, &overlaps));
    for (size_t i = 0; i < overlaps.count && !font->has_unlisted_text; i++)
        BMC_TRY(ask_for_sequence(&r, &(bmc_candidate){overlaps.items[i], .is_sample = true}));
    return BMC_OK;
}
