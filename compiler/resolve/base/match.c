/* Names are matched first, then the placeholders for unknown flags, then text. A glyph of the base
 * may draw several texts but holds one picture, so art that would also change a text that gets no
 * new art, or that finds its glyph taken, stays unmatched and is appended. */
#include "resolve/base/union.h"

#include <string.h>

#include "model/unknown_flags.h"
#include "tables/reading.h"
#include "unicode/emoji.h"

typedef struct matcher {
    bmc_base_union *u;
    bmc_map emoji_forms; /* a character and U+FE0F, where the base has a glyph just for that */
    /* By the base's glyph. */
    bool *stands_for_text;
    bool *keeps_text; /* some of that text gets no new art */
    bool *taken;
    bool *needs_selector; /* its character leads to it only with U+FE0F */
    /* By the addition's glyph. */
    uint32_t *by_text; /* the mapping that finds a glyph of the base, or BMC_NONE */
    bool *has_text;
} matcher;

uint32_t bmc_base_new_art(const bmc_base_union *u, bmc_sequence text)
{
    uint32_t index = bmc_font_find_sequence(u->addition, text);
    bool is_unknown = index == u->addition->unknown_flag && bmc_is_flag(text) &&
                      index < u->addition->fixed_glyphs;
    return index != BMC_NONE && u->attachments[index].has_art && !is_unknown ? index : BMC_NONE;
}

/* A variation sequence that just draws its character. */
static bool is_default_form(const bmc_font *base, const bmc_mapping *mapping)
{
    bmc_sequence text = mapping->sequence;
    return text.length == 2 && bmc_is_variation_selector(text.points[1]) &&
           bmc_font_find_character(base, text.points[0]) == mapping->glyph;
}

static bmc_status survey_base(matcher *m)
{
    const bmc_font *base = m->u->font;
    for (size_t i = 0; i < base->mappings.count; i++) {
        bmc_sequence text = base->mappings.items[i].sequence;
        uint32_t glyph = base->mappings.items[i].glyph;
        m->needs_selector[glyph] |= base->mappings.items[i].needs_selector;
        if (is_default_form(base, &base->mappings.items[i]))
            continue;
        if (bmc_is_emoji_form(text)) {
            BMC_TRY(bmc_spelling_add(&m->u->run->arena, &m->emoji_forms, text, &glyph));
        } else {
            m->stands_for_text[glyph] = true;
            /* The base's rules would replace the glyph of a character along with its new art. */
            m->keeps_text[glyph] |=
                base->mappings.items[i].replaced || bmc_base_new_art(m->u, text) == BMC_NONE;
        }
    }
    for (size_t i = 0; i < base->compounds.count; i++) {
        const bmc_compound *compound = &base->compounds.items[i];
        bool stays = bmc_base_new_art(m->u, compound->sequence) == BMC_NONE;
        for (uint32_t k = 0; k < compound->part_count; k++)
            m->keeps_text[compound->parts[k].glyph] |= stays;
    }
    return BMC_OK;
}

static uint32_t find_text(const matcher *m, bmc_sequence text)
{
    uint32_t glyph = bmc_spelling_find(&m->emoji_forms, text);
    return glyph != BMC_NONE ? glyph : bmc_font_find_sequence(m->u->font, text);
}

static uint32_t find_name(const matcher *m, uint32_t index)
{
    const char *name = m->u->addition->glyphs.items[index].name;
    bool is_foreign = m->u->foreign && index < m->u->addition->fixed_glyphs;
    if (!name || (is_foreign && (m->has_text[index] || bmc_glyph_name_is_made_up(name))))
        return BMC_NONE;
    return bmc_font_find_name(m->u->font, name);
}

static uint32_t glyph_by_text(const matcher *m, uint32_t index)
{
    if (m->by_text[index] == BMC_NONE)
        return BMC_NONE;
    return find_text(m, m->u->addition->mappings.items[m->by_text[index]].sequence);
}

/* Of a glyph's mappings the first that the base knows counts, or one that agrees with its name. */
static void survey_addition(matcher *m)
{
    const bmc_font *addition = m->u->addition;
    memset(m->by_text, 0xFF, addition->glyphs.count * sizeof *m->by_text);
    for (uint32_t i = 0; i < addition->mappings.count; i++) {
        uint32_t index = addition->mappings.items[i].glyph;
        uint32_t found = find_text(m, addition->mappings.items[i].sequence);
        m->has_text[index] = true;
        if (found != BMC_NONE && found != glyph_by_text(m, index) &&
            (m->by_text[index] == BMC_NONE || found == find_name(m, index)))
            m->by_text[index] = i;
    }
}

static bmc_sequence matched_key(const matcher *m, uint32_t index, bmc_sequence_buffer *buffer)
{
    return bmc_sequence_key(m->u->addition->mappings.items[m->by_text[index]].sequence, buffer);
}

/* New art for some of the text that shares a glyph must not change the rest. A character of
 * ordinary text keeps its glyph all the same, for the sake of its outline, kerning and rules. */
static bool needs_own_glyph(const matcher *m, uint32_t index, uint32_t glyph)
{
    bmc_sequence_buffer buffer;
    return m->keeps_text[glyph] && (matched_key(m, index, &buffer).length > 1 ||
                                    m->u->has_picture[glyph] || !m->u->font->decided->has_outlines);
}

static bool has_keycap(const bmc_font *font, uint32_t character)
{
    return bmc_font_find_sequence(font, (bmc_sequence){(uint32_t[]){character, BMC_KEYCAP}, 2}) !=
           BMC_NONE;
}

static bool has_any_keycap(const bmc_font *font)
{
    for (const char *character = "#*0123456789"; *character; character++)
        if (has_keycap(font, (uint8_t)*character))
            return true;
    return false;
}

/* Emoji sets hold pictures of characters that belong to ordinary text: the digits, '#' and '*' as
 * parts of keycaps, and three legal signs. In a text font they would turn up in every price and
 * imprint. The signs get theirs with U+FE0F; a glyph for a digit with U+FE0F would break its
 * keycap. */
static void spare_ordinary_text(const matcher *m, uint32_t index, uint32_t glyph)
{
    enum { COPYRIGHT = 0xA9, REGISTERED = 0xAE, TRADE_MARK = 0x2122 };
    const bmc_base_union *u = m->u;
    bmc_sequence_buffer buffer;
    bmc_sequence key = matched_key(m, index, &buffer);
    uint32_t c = key.points[0];
    if (key.length != 1 || u->has_picture[glyph] || bmc_font_find_sequence(u->font, key) != glyph ||
        !m->u->font->decided->has_outlines)
        return;
    if (c < 0x80)
        u->attachments[index].art_left_out = has_keycap(u->addition, c);
    else if ((c == COPYRIGHT || c == REGISTERED || c == TRADE_MARK) && has_any_keycap(u->addition))
        u->attachments[index].emoji_form_of = c;
}

static void match_by_name(matcher *m, uint32_t index)
{
    bmc_attachment *attachment = &m->u->attachments[index];
    const bmc_glyph *added = &m->u->addition->glyphs.items[index];
    uint32_t named = find_name(m, index);
    uint32_t by_text = glyph_by_text(m, index);
    if (named == BMC_NONE)
        return;
    /* A name that the base uses for some other character is more likely chance than intent. */
    if (attachment->has_art && m->has_text[index] && by_text != named &&
        m->stands_for_text[named]) {
        if (by_text != BMC_NONE)
            return;
        bmc_note(&m->u->run->log, added->place, "base-name-shared",
                 "the base font's glyph \"%s\" stands for other text, which now gets this picture "
                 "too; choose another name for a glyph of its own",
                 added->name);
    }
    attachment->glyph = named;
    attachment->by_name = true;
    m->taken[named] |= attachment->has_art;
}

static bool keeps_other_text(const matcher *m, uint32_t placeholder)
{
    const bmc_font *base = m->u->font;
    for (size_t i = 0; i < base->mappings.count; i++) {
        bmc_sequence text = base->mappings.items[i].sequence;
        if (base->mappings.items[i].glyph == placeholder && !bmc_is_flag(text) &&
            bmc_base_new_art(m->u, text) == BMC_NONE)
            return true;
    }
    return false;
}

/* The new placeholder takes the old one's glyph where it can. */
static bmc_status match_unknown_flag(matcher *m)
{
    bmc_base_union *u = m->u;
    uint32_t index = u->addition->unknown_flag;
    u->old_placeholder = BMC_NONE;
    if (index == BMC_NONE)
        return BMC_OK;
    BMC_TRY(bmc_unknown_flags_find(&u->run->arena, u->font, &u->old_placeholder));
    uint32_t old = u->old_placeholder;
    uint32_t by_text = glyph_by_text(m, index);
    if (old == BMC_NONE || u->attachments[index].by_name || m->taken[old] ||
        (by_text != BMC_NONE && by_text != old) || keeps_other_text(m, old))
        return BMC_OK;
    u->attachments[index].glyph = old;
    m->taken[old] = u->attachments[index].has_art;
    return BMC_OK;
}

/* An emoji's outline stays for U+FE0E, and COLR or 'SVG ' would be drawn in place of a picture. */
static bool must_keep_clear(const matcher *m, uint32_t index, uint32_t glyph)
{
    const bmc_base_union *u = m->u;
    const bmc_font *base = u->font;
    if (!(u->tables & BMC_COLOUR_TABLES) || bmc_carried_named(base, "fvar") ||
        bmc_font_has_cff(base))
        return false;
    bmc_sequence_buffer buffer;
    bmc_sequence key = matched_key(m, index, &buffer);
    bmc_outlines outlines = bmc_carried_outlines(base);
    return u->vector_table[glyph] ||
           (key.length == 1 && bmc_emoji_find(key) != BMC_NONE && !u->has_picture[glyph] &&
            bmc_font_find_sequence(base, key) == glyph && m->u->font->decided->has_outlines &&
            bmc_outline_of(&outlines, glyph).size);
}

static void match_by_text(matcher *m, uint32_t index)
{
    bmc_attachment *attachment = &m->u->attachments[index];
    uint32_t glyph = glyph_by_text(m, index);
    if (attachment->glyph != BMC_NONE || glyph == BMC_NONE)
        return;
    if (attachment->has_art) {
        if (m->taken[glyph] || needs_own_glyph(m, index, glyph))
            return;
        spare_ordinary_text(m, index, glyph);
        if (attachment->emoji_form_of)
            return;
        if (!attachment->art_left_out && must_keep_clear(m, index, glyph)) {
            attachment->displaced = glyph;
            return;
        }
        m->taken[glyph] = !attachment->art_left_out;
    }
    attachment->glyph = glyph;
}

/* Leaves out the mappings that say what the base does already. */
static void drop_known_mappings(const matcher *m)
{
    bmc_font *addition = m->u->addition;
    size_t kept = 0;
    for (size_t i = 0; i < addition->mappings.count; i++) {
        bmc_mapping mapping = addition->mappings.items[i];
        uint32_t glyph = m->u->attachments[mapping.glyph].glyph;
        bool is_rival_form =
            mapping.carried && bmc_font_find_sequence(addition, mapping.sequence) != mapping.glyph;
        if (!is_rival_form &&
            (glyph == BMC_NONE || glyph != find_text(m, mapping.sequence) ||
             (m->needs_selector[glyph] && !mapping.carried && mapping.sequence.length == 1 &&
              m->u->attachments[mapping.glyph].has_art)))
            addition->mappings.items[kept++] = mapping;
    }
    addition->mappings.count = kept;
}

bmc_status bmc_base_match(bmc_base_union *u)
{
    bmc_arena *arena = &u->run->arena;
    uint32_t count = (uint32_t)u->addition->glyphs.count;
    matcher m = {.u = u,
                 .stands_for_text = BMC_NEW(arena, bool, u->font->fixed_glyphs),
                 .keeps_text = BMC_NEW(arena, bool, u->font->fixed_glyphs),
                 .taken = BMC_NEW(arena, bool, u->font->fixed_glyphs),
                 .needs_selector = BMC_NEW(arena, bool, u->font->fixed_glyphs),
                 .by_text = BMC_NEW(arena, uint32_t, count),
                 .has_text = BMC_NEW(arena, bool, count)};
    if (!m.stands_for_text || !m.keeps_text || !m.taken || !m.needs_selector || !m.by_text ||
        !m.has_text)
        return BMC_ERR_MEMORY;
    BMC_TRY(survey_base(&m));
    survey_addition(&m);
    for (uint32_t i = 0; i < count; i++) {
        u->attachments[i].glyph = u->attachments[i].displaced = BMC_NONE;
        match_by_name(&m, i);
    }
    BMC_TRY(match_unknown_flag(&m));
    for (uint32_t i = 0; i < count; i++)
        match_by_text(&m, i);
    drop_known_mappings(&m);
    return BMC_OK;
}
