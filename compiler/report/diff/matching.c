#include <string.h>

#include "input/existing/drawn_text.h"
#include "report/diff/comparison.h"

typedef struct matcher {
    bmc_arena *arena;
    bmc_comparison *comparison;
    bmc_drawn_text texts[2];
} matcher;

/* NULL when that font has no picture for the text. */
static const bmc_mapping *find_text(const matcher *m, int side, bmc_sequence text)
{
    uint32_t mapping = bmc_drawn_text_find(&m->texts[side], text);
    const bmc_font *font = m->comparison->fonts[side].opened.font;
    return mapping == BMC_NONE ? NULL : &font->mappings.items[mapping];
}

static bool is_unencoded_picture(const bmc_shown_font *font, uint32_t glyph)
{
    return glyph != BMC_NONE && font->drawn[glyph] && font->opened.texts[glyph].length == 0 &&
           !font->opened.is_part[glyph];
}

static bmc_status add_match(const matcher *m, bmc_match match)
{
    match.change = match.glyphs[BMC_AFTER] == BMC_NONE    ? BMC_REMOVED
                   : match.glyphs[BMC_BEFORE] == BMC_NONE ? BMC_ADDED
                                                          : BMC_UNCHANGED;
    bmc_match *added = BMC_PUSH(m->arena, &m->comparison->matches);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = match;
    return BMC_OK;
}

/* What both fonts draw is listed once, from the new one. The exception is a spelling with U+FE0F
 * that only the old one gives a glyph of its own, since the new one does not list that. */
static bmc_status match_text(const matcher *m, int side, const bmc_mapping *own, const char *name)
{
    const bmc_mapping *other = find_text(m, !side, own->sequence);
    if (side == BMC_BEFORE && other && find_text(m, side, other->sequence) == own)
        return BMC_OK;
    bmc_match match = {own->sequence, .name = name};
    match.glyphs[side] = own->glyph;
    match.glyphs[!side] = other ? other->glyph : BMC_NONE;
    return add_match(m, match);
}

static bmc_status match_name(const matcher *m, int side, uint32_t glyph, const char *name)
{
    const bmc_shown_font *other_font = &m->comparison->fonts[!side];
    uint32_t other = bmc_font_find_name(other_font->opened.font, name);
    bool is_in_both = is_unencoded_picture(other_font, other);
    if (side == BMC_BEFORE && is_in_both)
        return BMC_OK;
    bmc_match match = {.name = name};
    match.glyphs[side] = glyph;
    match.glyphs[!side] = is_in_both ? other : BMC_NONE;
    return add_match(m, match);
}

static bmc_status match_font(const matcher *m, int side)
{
    const bmc_shown_font *font = &m->comparison->fonts[side];
    const bmc_font *model = font->opened.font;
    const bmc_drawn_text *texts = &m->texts[side];
    for (uint32_t glyph = 0; glyph < model->glyphs.count; glyph++) {
        const char *name = glyph < model->fixed_glyphs ? model->glyphs.items[glyph].name : "";
        for (uint32_t i = texts->first[glyph]; i != BMC_NONE; i = texts->next[i])
            BMC_TRY(match_text(m, side, &model->mappings.items[i], name));
        if (is_unencoded_picture(font, glyph))
            BMC_TRY(match_name(m, side, glyph, name));
    }
    return BMC_OK;
}

static int compare_matches(const void *left, const void *right)
{
    const bmc_match *a = left;
    const bmc_match *b = right;
    int order = bmc_text_order(a->text, b->text);
    return order ? order : strcmp(a->name, b->name);
}

bmc_status bmc_glyphs_match(bmc_run *run, bmc_comparison *c)
{
    matcher m = {&run->arena, .comparison = c};
    for (int side = 0; side < 2; side++)
        BMC_TRY(bmc_drawn_text_gather(run, c->fonts[side].opened.font, c->fonts[side].drawn,
                                      &m.texts[side]));
    for (int side = 0; side < 2; side++)
        BMC_TRY(match_font(&m, side));
    bmc_sort(c->matches.items, c->matches.count, sizeof(bmc_match), compare_matches);
    return BMC_OK;
}
