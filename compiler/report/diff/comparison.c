#include "report/diff/comparison.h"

#include <stdlib.h>
#include <string.h>

#include "report/diff/pixel_difference.h"
#include "report/diff/properties.h"
#include "report/presentation.h"
#include "support/parallel.h"

const char *const bmc_change_names[BMC_UNCHANGED + 1] = {"added", "removed", "changed",
                                                         "unchanged"};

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
    int order = bmc_compare(a->text.length == 0, b->text.length == 0);
    if (order == 0)
        order = bmc_sequence_compare(a->text, b->text);
    return order ? order : strcmp(a->name, b->name);
}

static bmc_status match_glyphs(bmc_run *run, bmc_comparison *c)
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

/* As shares of the em, beyond the one unit that rounding explains. */
static void compare_advances(const bmc_comparison *c, bmc_match *match)
{
    int64_t units[2];
    int64_t ems[2];
    for (int side = 0; side < 2; side++) {
        const bmc_font *font = c->fonts[side].subject.font;
        units[side] = font->glyphs.items[match->glyphs[side]].advance.value;
        ems[side] = font->info.units_per_em.value;
    }
    if (llabs(units[0] * ems[1] - units[1] * ems[0]) <= BMC_MAX(ems[0], ems[1]))
        return;
    match->change = BMC_CHANGED;
    match->advance_units[0] = (int32_t)units[0];
    match->advance_units[1] = (int32_t)units[1];
}

typedef struct measurer {
    bmc_comparison *comparison;
    bmc_store *store;
    bmc_painter *painters; /* two for each worker */
} measurer;

static bmc_status measure_match(void *user, size_t item, unsigned worker)
{
    const measurer *m = user;
    const bmc_comparison *c = m->comparison;
    bmc_match *match = &c->matches.items[item];
    if (match->change != BMC_UNCHANGED)
        return BMC_OK;
    compare_advances(c, match);
    for (size_t i = 0; i < c->pairs.count; i++) {
        const bmc_strike_pair *pair = &c->pairs.items[i];
        bmc_difference difference;
        BMC_TRY(bmc_difference_measure(&m->painters[2 * worker], m->store, pair, match->glyphs,
                                       &difference));
        if (!bmc_difference_exists(&difference))
            continue;
        match->change = BMC_CHANGED;
        match->differing_strikes++;
        if (!match->pair ||
            pair->strikes[0]->source->ppem > match->pair->strikes[0]->source->ppem) {
            match->pair = pair;
            match->difference = difference;
        }
    }
    return BMC_OK;
}

bmc_status bmc_comparison_make(bmc_run *run, bmc_comparison *comparison)
{
    BMC_TRY(bmc_properties_compare(run, comparison));
    BMC_TRY(match_glyphs(run, comparison));
    size_t painter_count = 2 * (size_t)bmc_parallel_workers(run, comparison->matches.count);
    measurer m = {comparison, run->store, BMC_NEW(&run->arena, bmc_painter, painter_count)};
    if (!m.painters)
        return BMC_ERR_MEMORY;
    bmc_status status = bmc_parallel_for(run, comparison->matches.count, measure_match, &m, true);
    for (size_t i = 0; i < painter_count; i++)
        bmc_painter_release(&m.painters[i]);
    for (size_t i = 0; i < comparison->matches.count; i++)
        comparison->counts[comparison->matches.items[i].change]++;
    return status;
}

void bmc_match_write_label(bmc_writer *w, const bmc_match *match)
{
    bmc_sequence_text text = bmc_sequence_name(match->text);
    bmc_write_printable(w, match->text.length ? text.text : match->name);
}

void bmc_match_write_difference(bmc_writer *w, const bmc_match *match)
{
    const bmc_difference *d = &match->difference;
    if (!match->pair) {
        bmc_write_format(w, "advance %d -> %d units", match->advance_units[BMC_BEFORE],
                         match->advance_units[BMC_AFTER]);
        return;
    }
    if (d->undecodable)
        bmc_write_text(w, "another image, of which one cannot be decoded");
    else if (d->right || d->up)
        bmc_write_format(w, "moved %d px right and %d px up", d->right, d->up);
    else if (d->pixels)
        bmc_write_format(w, "%s %s, by up to %u of 255", bmc_grouped(d->pixels).text,
                         d->pixels == 1 ? "pixel" : "pixels", d->largest);
    if (d->advances[BMC_BEFORE] != d->advances[BMC_AFTER])
        bmc_write_format(w, "%sadvance %d -> %d px", d->pixels || d->undecodable ? "; " : "",
                         d->advances[BMC_BEFORE], d->advances[BMC_AFTER]);
    bmc_write_format(w, " in %s", bmc_shown_strike_name(match->pair->strikes[BMC_AFTER]).text);
    if (match->differing_strikes > 1)
        bmc_write_format(w, " (and %u more)", match->differing_strikes - 1);
}
