/* Text stays if it is listed, or if all its characters are, as with hb-subset. The characters of
 * that text stay too, but bring no further sequences. Glyphs stay if any such text leads to them.
 */
#include <string.h>

#include "resolve/resolve.h"

/* What a character is to the subset. */
enum { LISTED = 1, IN_KEPT_TEXT = 2, COMES_ALONG = 4 };

typedef struct subsetter {
    bmc_run *run;
    bmc_font *font;
    uint8_t *characters;   /* by code point */
    bmc_text_index listed; /* gives a sequence's first place in the subset's list */
    bool *is_found;        /* by that place */
} subsetter;

static bool is_from_site(const bmc_subset *subset, size_t sequence)
{
    return sequence >= subset->sequences.count - subset->site_sequences;
}

static bmc_status index_subset(subsetter *s, const bmc_subset *subset)
{
    bmc_arena *arena = &s->run->arena;
    s->characters = BMC_NEW(arena, uint8_t, BMC_MAX_CODE_POINT + 1);
    s->is_found = BMC_NEW(arena, bool, subset->sequences.count);
    if (!s->characters || !s->is_found)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < subset->ranges.count; i++) {
        bmc_range range = subset->ranges.items[i];
        memset(s->characters + range.first, LISTED, range.last - range.first + 1);
    }
    for (uint32_t i = 0; i < subset->sequences.count; i++) {
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(subset->sequences.items[i], &buffer);
        uint32_t first = i;
        BMC_TRY(bmc_text_index_add(arena, &s->listed, key, &first));
        s->is_found[i] = first != i || is_from_site(subset, i);
        if (key.length == 1 && !is_from_site(subset, i))
            s->characters[key.points[0]] = LISTED;
    }
    return BMC_OK;
}

/* Nobody lists joiners, and a sequence is of no use without them. */
static bool is_wanted(const subsetter *s, const bmc_mapping *mapping, bmc_sequence key)
{
    uint32_t listed = bmc_text_index_find(&s->listed, key);
    const bmc_subset *subset = &s->font->settings->subset;
    /* A site's plain digit does not need the art that is kept for the digit with U+FE0F. */
    if (listed != BMC_NONE && is_from_site(subset, listed) && mapping->needs_selector &&
        subset->sequences.items[listed].length == 1)
        listed = BMC_NONE;
    if (listed != BMC_NONE)
        return s->is_found[listed] = true;
    bmc_sequence_buffer buffer;
    if (s->font->settings->reversed_sequences &&
        bmc_text_index_find(&s->listed, bmc_sequence_reverse(key, &buffer)) != BMC_NONE)
        return true;
    for (uint32_t i = 0; i < key.length && (!mapping->carried || s->font->decided->cuts); i++)
        if (!(i > 0 && bmc_is_invisible(key.points[i])) && !(s->characters[key.points[i]] & LISTED))
            return false;
    return true;
}

/* A sequence brings its characters along, which would otherwise be mapped and blank. Returns
 * whether any text is wanted. */
static bool mark_wanted_text(const subsetter *s)
{
    bmc_font *font = s->font;
    bool any = false;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(font->mappings.items[i].sequence, &buffer);
        if (!is_wanted(s, &font->mappings.items[i], key))
            continue;
        any = true;
        font->glyphs.items[font->mappings.items[i].glyph].left_out = false;
        for (uint32_t j = 0; j < key.length; j++)
            s->characters[key.points[j]] |= IN_KEPT_TEXT;
    }
    return any;
}

/* The placeholder draws only flags whose characters are kept, so that other fonts get the rest. */
static void settle_unknown_flag(const subsetter *s)
{
    for (uint32_t c = BMC_FIRST_TAG; c <= BMC_CANCEL_TAG && s->characters[BMC_BLACK_FLAG] & LISTED;
         c++)
        s->characters[c] |= COMES_ALONG;
    bool has_flags = s->characters[BMC_CANCEL_TAG] & IN_KEPT_TEXT;
    for (uint32_t c = BMC_FIRST_INDICATOR; c <= BMC_LAST_INDICATOR; c++)
        has_flags |= s->characters[c] != 0;
    if (!has_flags)
        s->font->unknown_flag = BMC_NONE;
    if (s->font->unknown_flag != BMC_NONE)
        s->font->glyphs.items[s->font->unknown_flag].left_out = false;
}

/* A range that only runs on into Android's codes does not keep them for their own sake, unless they
 * are all the text that their glyph has. */
static bmc_status unlist_android_codes(const subsetter *s, const bmc_subset *subset)
{
    const bmc_font *font = s->font;
    bool *has_other_text = BMC_NEW(&s->run->arena, bool, font->glyphs.count);
    if (!has_other_text)
        return BMC_ERR_MEMORY;
    if (font->mappings.count == 0)
        return BMC_OK;
    const bmc_mapping *end = font->mappings.items + font->mappings.count;
    for (const bmc_mapping *m = font->mappings.items; m < end; m++)
        has_other_text[m->glyph] |= !bmc_is_android_code(m->sequence);
    for (const bmc_mapping *m = font->mappings.items; m < end; m++)
        if (bmc_is_android_code(m->sequence) && has_other_text[m->glyph])
            s->characters[m->sequence.points[0]] = 0;
    for (size_t i = 0; i < subset->ranges.count; i++) {
        bmc_range range = subset->ranges.items[i];
        if (range.first >= BMC_FIRST_ANDROID_CODE)
            memset(s->characters + range.first, LISTED, range.last - range.first + 1);
    }
    return BMC_OK;
}

/* Nobody lists them, so they follow their emoji. */
static void bring_android_codes(const subsetter *s)
{
    for (size_t i = 0; i < s->font->mappings.count; i++) {
        const bmc_mapping *mapping = &s->font->mappings.items[i];
        if (bmc_is_android_code(mapping->sequence) &&
            !s->font->glyphs.items[mapping->glyph].left_out)
            s->characters[mapping->sequence.points[0]] |= COMES_ALONG;
    }
}

/* Every font gets a space, so an existing font keeps its own, unless that is as wide as an emoji.
 */
static void settle_space(const subsetter *s)
{
    uint32_t space = bmc_font_find_character(s->font, ' ');
    if (space == BMC_NONE || !s->font->glyphs.items[space].advance.set)
        return;
    s->font->info.space = bmc_prefer(s->font->info.space, bmc_some(false));
    if (s->font->glyphs.items[space].advance.value < s->font->info.units_per_em.value)
        s->characters[' '] |= COMES_ALONG;
}

/* The rules that HarfBuzz keeps may use these, in more texts than the mappings list. */
static void bring_joiners(const subsetter *s)
{
    enum { NON_JOINER = 0x200C };
    s->characters[NON_JOINER] |= COMES_ALONG;
    s->characters[BMC_ZERO_WIDTH_JOINER] |= COMES_ALONG;
    s->characters[BMC_EMOJI_SELECTOR] |= COMES_ALONG;
}

/* Another spelling of a kept picture, such as the reversed one for right-to-left text. */
static bool comes_free(const subsetter *s, const bmc_mapping *mapping, bmc_sequence key)
{
    for (uint32_t i = 0; i < key.length; i++)
        if (!s->characters[key.points[i]])
            return false;
    return key.length == 1 || !s->font->glyphs.items[mapping->glyph].left_out;
}

static void drop_other_text(const subsetter *s)
{
    bmc_font *font = s->font;
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping mapping = font->mappings.items[i];
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping.sequence, &buffer);
        if (!is_wanted(s, &mapping, key) && !comes_free(s, &mapping, key))
            continue;
        font->mappings.items[kept++] = mapping;
        font->glyphs.items[mapping.glyph].left_out = false;
    }
    font->mappings.count = kept;
}

static void warn_of_missing(const subsetter *s, const bmc_subset *subset)
{
    size_t count = 0;
    bmc_sequence_text first = {""};
    bool has_flags = false; /* then nobody expects each indicator to have one */
    for (uint32_t c = BMC_FIRST_INDICATOR; c <= BMC_LAST_INDICATOR; c++)
        has_flags |= s->characters[c] & IN_KEPT_TEXT;
    for (size_t i = 0; i < subset->sequences.count; i++) {
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(subset->sequences.items[i], &buffer);
        bool is_part = key.length == 1 && (s->characters[key.points[0]] & IN_KEPT_TEXT ||
                                           (has_flags && bmc_is_indicator(key.points[0])));
        if (!s->is_found[i] && !is_part && count++ == 0)
            first = bmc_sequence_name(key);
    }
    if (count)
        bmc_warn(&s->run->log, subset->place, "subset-missing",
                 "the font has no glyph for %zu of the subset's sequences, the first being %s; add "
                 "art or remove them from the list",
                 count, first.text);
}

bmc_status bmc_subset_apply(bmc_run *run, bmc_font *font)
{
    const bmc_subset *subset = &font->settings->subset;
    if (!subset->wanted)
        return BMC_OK;
    subsetter s = {.run = run, .font = font};
    BMC_TRY(index_subset(&s, subset));
    BMC_TRY(unlist_android_codes(&s, subset));
    font->in_subset = s.characters;
    bool spares_fixed = !font->decided->renumbers && !font->decided->cuts;
    if (!spares_fixed)
        settle_space(&s);
    if (spares_fixed && font->fixed_glyphs && font->fixed_glyphs == font->glyphs.count)
        return bmc_error(&run->log, subset->place, "subset-outlines",
                         "beside a base with outlines a subset chooses among the new glyphs, and "
                         "there are none; build the font first, and then subset that");
    uint32_t notdef = bmc_font_find_name(font, ".notdef");
    for (uint32_t i = spares_fixed ? font->fixed_glyphs : 0; i < font->glyphs.count; i++)
        font->glyphs.items[i].left_out = i != notdef;
    bool any = mark_wanted_text(&s);
    settle_unknown_flag(&s);
    bring_android_codes(&s);
    if (font->decided->cuts)
        bring_joiners(&s);
    drop_other_text(&s);
    warn_of_missing(&s, subset);
    if (!any)
        return bmc_error(&run->log, subset->place, "subset-empty",
                         font->settings->subset_text.count
                             ? "the text needs nothing of this font; check the path of the text"
                             : "the subset matches no glyph; check its code points");
    return BMC_OK;
}
