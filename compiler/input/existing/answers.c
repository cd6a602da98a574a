/* A shaper has an answer for any text, but most candidates just come out as their pieces side by
 * side. A text is recorded only where that is not so: where taking the longest known sequence from
 * the left, as the GSUB that we write does, would draw something else. Short texts therefore go
 * first. */
#include "input/existing/candidates.h"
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
    bmc_text_index compounds;
    bmc_map mapped; /* each mapping of more than one character, as spelled */
} recorder;

static bmc_status note_mapped(recorder *r, bmc_sequence text)
{
    return bmc_spelling_add(r->scratch, &r->mapped, text, &(uint32_t){0});
}

static bool is_mapped(const recorder *r, bmc_sequence text)
{
    return bmc_spelling_find(&r->mapped, text) != BMC_NONE;
}

static bmc_status add_mapping(recorder *r, bmc_sequence text, uint32_t glyph)
{
    BMC_TRY(note_mapped(r, text));
    return bmc_font_add_mapping(r->run, r->font,
                                (bmc_mapping){text, glyph, .carried = true, .place = r->place});
}

static bmc_status add_compound(recorder *r, bmc_sequence text, const bmc_shaped *shaped)
{
    bmc_arena *arena = &r->run->arena;
    BMC_TRY(bmc_text_index_add(r->scratch, &r->compounds, text, &(uint32_t){0}));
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
        BMC_TRY(note_mapped(r, mapping->sequence));
    BMC_TRY(bmc_shaper_shape(r->shaper, mapping->sequence, &shaped));
    /* An accent loses its advance, and has nothing to sit on. */
    if ((shaped.is_plain || (shaped.count == 1 && shaped.advance == 0)) &&
        shaped.parts[0].glyph == mapping->glyph)
        return BMC_OK;
    r->font->has_unlisted_text |= shaped.is_unknown;
    BMC_TRY(bmc_shaper_find_cause(r->shaper, mapping->sequence, &shaped, &mapping->replaced));
    return mapping->replaced ? add_compound(r, mapping->sequence, &shaped) : BMC_OK;
}

static bool is_known(const recorder *r, bmc_sequence text)
{
    return bmc_font_find_sequence(r->font, text) != BMC_NONE ||
           bmc_text_index_find(&r->compounds, text) != BMC_NONE;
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
        if (skipped < 1u << joiners && bmc_sequence_key_length(bmc_sequence_of(match)) > 1 &&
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
    if (is_mapped(r, text) || (is_respelling && is_mapped(r, key)))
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
    /* A step of the fallback for unknown flags, in which that tag swallows those before it. */
    *is_settled = bmc_is_invisible(candidate->text.points[0]) &&
                  candidate->ligature == bmc_font_find_character(r->font, BMC_CANCEL_TAG);
    if (*is_settled)
        return BMC_OK;
    bmc_shaped shaped = {0};
    if (!is_trusted)
        BMC_TRY(bmc_shaper_shape(r->shaper, candidate->text, &shaped));
    *is_settled = is_trusted || (shaped.is_plain && shaped.parts[0].glyph == candidate->ligature);
    return *is_settled ? add_mapping(r, candidate->text, candidate->ligature) : BMC_OK;
}

/* Of the spellings of one emoji the fullest goes first, since it is the one that keyboards type. */
static int compare_candidates(const void *left, const void *right)
{
    bmc_sequence a = ((const bmc_candidate *)left)->text;
    bmc_sequence b = ((const bmc_candidate *)right)->text;
    int order = bmc_compare(bmc_sequence_key_length(a), bmc_sequence_key_length(b));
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
