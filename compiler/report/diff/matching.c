#include "report/diff/matching.h"

#include <string.h>

/* The font's glyph for a match, if it has a picture. */
static uint32_t drawn_glyph(const bmc_exhibit *font, const bmc_map *texts, const bmc_match *match)
{
    const bmc_font *model = font->subject.font;
    if (match->text.length) {
        uint32_t mapping = bmc_drawn_text_find(texts, match->text);
        return mapping == BMC_NONE ? BMC_NONE : model->mappings.items[mapping].glyph;
    }
    uint32_t glyph = bmc_font_find_name(model, match->name);
    bool counts = glyph != BMC_NONE && font->drawn[glyph] && !font->subject.texts[glyph].length;
    return counts ? glyph : BMC_NONE;
}

/* What both fonts draw is listed once, from the new one. */
static bmc_status add_match(bmc_run *run, bmc_comparison *c, const bmc_map texts[2], int side,
                            bmc_match match)
{
    for (int i = 0; i < 2; i++)
        match.glyphs[i] = drawn_glyph(&c->fonts[i], &texts[i], &match);
    if (side == BMC_BEFORE && match.glyphs[BMC_AFTER] != BMC_NONE)
        return BMC_OK;
    match.change = side == BMC_BEFORE                     ? BMC_REMOVED
                   : match.glyphs[BMC_BEFORE] == BMC_NONE ? BMC_ADDED
                                                          : BMC_UNCHANGED;
    bmc_match *added = BMC_PUSH(&run->arena, &c->matches);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = match;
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
    bmc_map texts[2];
    for (int side = 0; side < 2; side++)
        BMC_TRY(bmc_subject_drawn_text(run, &c->fonts[side].subject, c->fonts[side].drawn,
                                       &texts[side]));
    for (int side = 0; side < 2; side++) {
        const bmc_exhibit *font = &c->fonts[side];
        const bmc_font *model = font->subject.font;
        for (uint32_t i = 0; i < model->mappings.count; i++) {
            const bmc_mapping *mapping = &model->mappings.items[i];
            if (bmc_drawn_text_find(&texts[side], mapping->sequence) == i)
                BMC_TRY(add_match(run, c, texts, side,
                                  (bmc_match){mapping->sequence,
                                              .name = model->glyphs.items[mapping->glyph].name}));
        }
        for (uint32_t glyph = 0; glyph < model->glyphs.count; glyph++)
            if (font->drawn[glyph] && font->subject.texts[glyph].length == 0)
                BMC_TRY(add_match(run, c, texts, side,
                                  (bmc_match){.name = model->glyphs.items[glyph].name}));
    }
    bmc_sort(c->matches.items, c->matches.count, sizeof(bmc_match), compare_matches);
    return BMC_OK;
}
