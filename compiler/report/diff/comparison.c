#include "report/diff/comparison.h"

#include <stdlib.h>

#include "support/parallel.h"

const char *const bmc_change_names[BMC_UNCHANGED + 1] = {"added", "removed", "changed",
                                                         "unchanged"};

/* As shares of the em, beyond the one unit that rounding explains. */
static void compare_advances(const bmc_comparison *c, bool vertical, bmc_match *match)
{
    int64_t units[2];
    int64_t ems[2];
    for (int side = 0; side < 2; side++) {
        const bmc_font *font = c->fonts[side].opened.font;
        const bmc_glyph *glyph = &font->glyphs.items[match->glyphs[side]];
        if (vertical && !glyph->vertical_advance.set)
            return;
        units[side] = vertical ? glyph->vertical_advance.value : glyph->advance.value;
        ems[side] = font->info.units_per_em.value;
    }
    if (llabs(units[0] * ems[1] - units[1] * ems[0]) <= BMC_MAX(ems[0], ems[1]))
        return;
    match->change = BMC_CHANGED;
    int32_t *reported = vertical ? match->vertical_advance_units : match->advance_units;
    reported[0] = (int32_t)units[0];
    reported[1] = (int32_t)units[1];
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
    compare_advances(c, false, match);
    compare_advances(c, true, match);
    for (size_t i = 0; i < c->pairs.count; i++) {
        const bmc_strike_pair *pair = &c->pairs.items[i];
        bmc_difference difference;
        BMC_TRY(bmc_difference_measure(&m->painters[2 * worker], m->store, pair, match->glyphs,
                                       c->tolerance, &difference));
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

static uint32_t size_of_change(const bmc_match *match)
{
    return match->difference.undecodable ? UINT32_MAX : match->difference.mean;
}

static int compare_ranks(const void *left, const void *right)
{
    const bmc_match *a = *(const bmc_match *const *)left;
    const bmc_match *b = *(const bmc_match *const *)right;
    int order = bmc_compare(a->change, b->change);
    order = order ? order : bmc_compare(size_of_change(b), size_of_change(a));
    return order ? order : bmc_compare(a - b, 0);
}

static bmc_status rank_matches(bmc_arena *arena, bmc_comparison *c)
{
    for (size_t i = 0; i < c->matches.count; i++) {
        const bmc_match *match = &c->matches.items[i];
        c->counts[match->change]++;
        if (match->change == BMC_UNCHANGED)
            continue;
        const bmc_match **ranked = BMC_PUSH(arena, &c->ranked);
        if (!ranked)
            return BMC_ERR_MEMORY;
        *ranked = match;
    }
    bmc_sort(c->ranked.items, c->ranked.count, sizeof(const bmc_match *), compare_ranks);
    return BMC_OK;
}

bmc_status bmc_comparison_make(bmc_run *run, bmc_comparison *comparison)
{
    BMC_TRY(bmc_properties_compare(run, comparison));
    BMC_TRY(bmc_glyphs_match(run, comparison));
    size_t painter_count = 2 * (size_t)bmc_parallel_workers(run, comparison->matches.count);
    measurer m = {comparison, run->store, BMC_NEW(&run->arena, bmc_painter, painter_count)};
    if (!m.painters)
        return BMC_ERR_MEMORY;
    bmc_status status = bmc_parallel_for(run, comparison->matches.count, measure_match, &m, true);
    for (size_t i = 0; i < painter_count; i++)
        bmc_painter_release(&m.painters[i]);
    return status == BMC_OK ? rank_matches(&run->arena, comparison) : status;
}
