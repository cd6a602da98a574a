#include "input/existing/layout_comparison.h"

#include <string.h>

#include "report/diff/comparison.h"

/* A NULL string counts as a failed allocation. */
static bmc_status compare(bmc_arena *arena, bmc_comparison *c, const char *name, const char *before,
                          const char *after)
{
    if (!name || !before || !after)
        return BMC_ERR_MEMORY;
    if (strcmp(before, after) == 0)
        return BMC_OK;
    bmc_property_change *change = BMC_PUSH(arena, &c->properties);
    if (!change)
        return BMC_ERR_MEMORY;
    *change = (bmc_property_change){name, {before, after}};
    return BMC_OK;
}

static const char *stated(const char *text)
{
    return text ? text : "";
}

static const char *number(bmc_arena *arena, bmc_optional value)
{
    return value.set ? bmc_arena_format(arena, "%d", value.value) : "";
}

static const char *vertical_table(const bmc_shown_font *font)
{
    return bmc_font_carried(font->opened.font, bmc_tag("vmtx")) ? "vmtx" : "";
}

static bmc_status compare_info(bmc_arena *arena, bmc_comparison *c)
{
    const bmc_font_info *a = &c->fonts[BMC_BEFORE].opened.font->info;
    const bmc_font_info *b = &c->fonts[BMC_AFTER].opened.font->info;
    const char *const rows[][3] = {
        {"family", stated(a->family), stated(b->family)},
        {"style", stated(a->style), stated(b->style)},
        {"version", stated(a->version), stated(b->version)},
        {"unitsPerEm", number(arena, a->units_per_em), number(arena, b->units_per_em)},
        {"ascender", number(arena, a->ascender), number(arena, b->ascender)},
        {"descender", number(arena, a->descender), number(arena, b->descender)},
        {"lineGap", number(arena, a->line_gap), number(arena, b->line_gap)},
        {"verticalMetrics", vertical_table(&c->fonts[BMC_BEFORE]),
         vertical_table(&c->fonts[BMC_AFTER])}};
    for (size_t i = 0; i < BMC_COUNT(rows); i++)
        BMC_TRY(compare(arena, c, rows[i][0], rows[i][1], rows[i][2]));
    return BMC_OK;
}

/* "CBDT 55, CBDT 109", in an order that does not depend on the file's. */
static const char *strike_list(bmc_arena *arena, const bmc_shown_font *font)
{
    bmc_strings sorted = {0};
    for (size_t i = 0; i < font->strike_count; i++) {
        const bmc_strike *strike = font->strikes[i].source;
        const char *entry = bmc_arena_format(arena, "%u %05u %s", strike->tables, strike->ppem,
                                             bmc_shown_strike_name(&font->strikes[i]).text);
        if (bmc_strings_add(arena, &sorted, entry) != BMC_OK)
            return NULL;
    }
    bmc_strings_sort(&sorted);
    const char *list = "";
    for (size_t i = 0; list && i < sorted.count; i++)
        list = bmc_arena_format(arena, "%s%s%s", list, i ? ", " : "",
                                sorted.items[i] + strlen("1 00000 "));
    return list;
}

/* 0 for strikes of different sizes, and more the more alike they are. */
static int kinship(const bmc_shown_strike *a, const bmc_shown_strike *b)
{
    if (a->source->ppem != b->source->ppem || a->source->ppem_x != b->source->ppem_x)
        return 0;
    return 1 + 8 * (a->table == b->table) + 4 * (a->is_mask == b->is_mask) +
           2 * (a->source->ppi.value == b->source->ppi.value) +
           (a->source->bit_depth.value == b->source->bit_depth.value);
}

static bmc_status compare_lines(bmc_arena *arena, bmc_comparison *c, const bmc_strike_pair *pair)
{
    const char *lines[2];
    for (int side = 0; side < 2; side++)
        lines[side] = bmc_arena_format(arena, "%d to %d px", pair->strikes[side]->descender,
                                       pair->strikes[side]->ascender);
    const char *name =
        bmc_arena_format(arena, "line of %s", bmc_shown_strike_name(pair->strikes[BMC_AFTER]).text);
    return compare(arena, c, name, lines[BMC_BEFORE], lines[BMC_AFTER]);
}

static bmc_status pair_strikes(bmc_arena *arena, bmc_comparison *c)
{
    const bmc_shown_font *before = &c->fonts[BMC_BEFORE];
    const bmc_shown_font *after = &c->fonts[BMC_AFTER];
    for (size_t i = 0; i < after->strike_count; i++) {
        const bmc_shown_strike *partner = NULL;
        int best = 0;
        for (size_t j = 0; j < before->strike_count; j++) {
            int score = kinship(&before->strikes[j], &after->strikes[i]);
            if (score > best || (score && score == best && i == j)) {
                best = score;
                partner = &before->strikes[j];
            }
        }
        if (!partner)
            continue;
        bmc_strike_pair *pair = BMC_PUSH(arena, &c->pairs);
        if (!pair)
            return BMC_ERR_MEMORY;
        *pair = (bmc_strike_pair){{partner, &after->strikes[i]}};
        if (partner->table == after->strikes[i].table && partner->table & BMC_INDEXED_TABLES)
            BMC_TRY(compare_lines(arena, c, pair));
    }
    return BMC_OK;
}

static bmc_status compare_layouts(bmc_run *run, bmc_comparison *c)
{
    enum { MOST_PAIRS = 200000 };
    const bmc_font *const fonts[2] = {c->fonts[BMC_BEFORE].opened.font,
                                      c->fonts[BMC_AFTER].opened.font};
    bmc_layout_changes changes = {0};
    BMC_TRY(bmc_layouts_compare(run, fonts, MOST_PAIRS, false, &changes));
    for (size_t i = 0; i < changes.count; i++) {
        const bmc_layout_change *found = &changes.items[i];
        bmc_property_change *change = BMC_PUSH(&run->arena, &c->properties);
        if (!change)
            return BMC_ERR_MEMORY;
        *change = (bmc_property_change){found->subject, {found->values[0], found->values[1]}};
    }
    return BMC_OK;
}

bmc_status bmc_properties_compare(bmc_run *run, bmc_comparison *comparison)
{
    bmc_arena *arena = &run->arena;
    BMC_TRY(compare_info(arena, comparison));
    BMC_TRY(compare(arena, comparison, "strikes",
                    strike_list(arena, &comparison->fonts[BMC_BEFORE]),
                    strike_list(arena, &comparison->fonts[BMC_AFTER])));
    BMC_TRY(compare_layouts(run, comparison));
    return pair_strikes(arena, comparison);
}
