#include "resolve/subset.h"

#include <string.h>

#include "model/unknown_flags.h"

/* What a character is to the subset. */
enum { LISTED = 1, IN_KEPT_TEXT = 2 };

typedef struct subsetter {
    bmc_run *run;
    bmc_font *font;
    uint8_t *characters; /* by code point */
    bmc_font *listed; /* only an index, from a sequence to its first place in the subset's list */
    bool *is_found;   /* by that place */
} subsetter;

static bool survives_renumbering(uint32_t tag)
{
    return tag == bmc_tag("name") || tag == bmc_tag("meta") || tag == bmc_tag("gasp");
}

static bool is_derived(uint32_t tag)
{
    static const char derived[] = "headhheamaxpOS/2hmtxcmappostvheavmtxglyfloca";
    for (const char *name = derived; *name; name += 4)
        if (tag == bmc_tag(name))
            return true;
    return false;
}

static bool is_emoji_form(bmc_sequence text)
{
    return text.length == 2 && text.points[1] == BMC_EMOJI_SELECTOR;
}

/* Of the glyphs that a font has for one text, the first stays, and one for its emoji form. */
static void free_mappings(bmc_font *font)
{
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping mapping = font->mappings.items[i];
        uint32_t usual = bmc_font_find_sequence(font, mapping.sequence);
        if (mapping.carried && usual != mapping.glyph) {
            if (!is_emoji_form(mapping.sequence) || usual >= font->fixed_glyphs)
                continue;
            mapping.needs_selector = true;
        }
        mapping.carried = false;
        font->mappings.items[kept++] = mapping;
    }
    font->mappings.count = kept;
}

static bmc_status free_glyph_ids(bmc_run *run, bmc_font *font)
{
    BMC_TRY(bmc_unknown_flags_adopt(&run->arena, font));
    size_t kept = 0;
    for (size_t i = 0; i < font->carried.count; i++) {
        const bmc_carried_table *table = &font->carried.items[i];
        if (survives_renumbering(table->tag))
            font->carried.items[kept++] = *table;
        else if (!is_derived(table->tag))
            bmc_note(&run->log, table->place, "table-dropped",
                     "the subset renumbers the glyphs, so '%s' is %s",
                     bmc_tag_name(table->tag).text,
                     table->tag == bmc_tag("GSUB") ? "rebuilt from its sequences" : "left out");
    }
    font->carried.count = kept;
    free_mappings(font);
    font->fixed_glyphs = 0;
    font->sfnt_version = 0;
    return BMC_OK;
}

static bmc_status index_subset(subsetter *s, const bmc_subset *subset)
{
    bmc_arena *arena = &s->run->arena;
    s->characters = BMC_NEW(arena, uint8_t, BMC_MAX_CODE_POINT + 1);
    s->is_found = BMC_NEW(arena, bool, subset->sequences.count);
    s->listed = bmc_font_create(s->run);
    if (!s->characters || !s->is_found || !s->listed)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < subset->ranges.count; i++) {
        bmc_range range = subset->ranges.items[i];
        memset(s->characters + range.first, LISTED, range.last - range.first + 1);
    }
    for (uint32_t i = 0; i < subset->sequences.count; i++) {
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(subset->sequences.items[i], &buffer);
        s->is_found[i] = bmc_font_find_sequence(s->listed, key) != BMC_NONE;
        BMC_TRY(bmc_font_map(s->run, s->listed, key, i, subset->place));
        if (key.length == 1)
            s->characters[key.points[0]] = LISTED;
    }
    return BMC_OK;
}

/* Nobody lists joiners, and a sequence is of no use without them. */
static bool is_wanted(const subsetter *s, const bmc_mapping *mapping, bmc_sequence key)
{
    uint32_t listed = bmc_font_find_sequence(s->listed, key);
    if (listed != BMC_NONE)
        return s->is_found[listed] = true;
    for (uint32_t i = 0; i < key.length && !mapping->carried; i++)
        if (!(i > 0 && bmc_is_invisible(key.points[i])) && !(s->characters[key.points[i]] & LISTED))
            return false;
    return true;
}

/* A sequence brings its characters along, which would otherwise be mapped and blank. */
static void keep_wanted_text(const subsetter *s)
{
    bmc_font *font = s->font;
    bmc_sequence_buffer buffer;
    bool has_flags = false;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence key = bmc_sequence_key(font->mappings.items[i].sequence, &buffer);
        if (!is_wanted(s, &font->mappings.items[i], key))
            continue;
        has_flags |= bmc_is_flag(key);
        for (uint32_t j = 0; j < key.length; j++)
            s->characters[key.points[j]] |= IN_KEPT_TEXT;
    }
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping mapping = font->mappings.items[i];
        bmc_sequence key = bmc_sequence_key(mapping.sequence, &buffer);
        if (is_wanted(s, &mapping, key) || (key.length == 1 && s->characters[key.points[0]]))
            font->mappings.items[kept++] = mapping;
    }
    font->mappings.count = kept;
    if (!has_flags)
        font->unknown_flag = BMC_NONE;
}

static void warn_of_missing(const subsetter *s, const bmc_subset *subset)
{
    size_t count = 0;
    bmc_sequence_text first = {""};
    for (size_t i = 0; i < subset->sequences.count; i++) {
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(subset->sequences.items[i], &buffer);
        bool is_part = key.length == 1 && s->characters[key.points[0]] & IN_KEPT_TEXT;
        if (!s->is_found[i] && !is_part && count++ == 0)
            first = bmc_sequence_name(key);
    }
    if (count)
        bmc_warn(&s->run->log, subset->place, "subset-missing",
                 "the font has no glyph for %zu of the subset's sequences, the first being %s; add "
                 "art or remove them from the list",
                 count, first.text);
}

static void leave_out_unreached(bmc_font *font)
{
    uint32_t notdef = bmc_font_find_name(font, ".notdef");
    for (uint32_t i = font->fixed_glyphs; i < font->glyphs.count; i++)
        font->glyphs.items[i].left_out = i != notdef && i != font->unknown_flag;
    for (size_t i = 0; i < font->mappings.count; i++)
        font->glyphs.items[font->mappings.items[i].glyph].left_out = false;
}

bmc_status bmc_subset_apply(bmc_run *run, bmc_font *font)
{
    const bmc_subset *subset = &font->settings.subset;
    if (!subset->wanted)
        return BMC_OK;
    if (font->fixed_glyphs && !bmc_font_has_contours(font))
        BMC_TRY(free_glyph_ids(run, font));
    else if (font->fixed_glyphs && font->fixed_glyphs == font->glyphs.count)
        return bmc_error(&run->log, subset->place, "subset-outlines",
                         "a font with outlines keeps all its glyphs; subset it with hb-subset");
    subsetter s = {.run = run, .font = font};
    BMC_TRY(index_subset(&s, subset));
    keep_wanted_text(&s);
    warn_of_missing(&s, subset);
    leave_out_unreached(font);
    if (font->mappings.count == 0)
        return bmc_error(&run->log, subset->place, "subset-empty",
                         "the subset matches no glyph; check its code points");
    return BMC_OK;
}
