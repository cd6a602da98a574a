#include "plan/text/text.h"

enum {
    SUBTABLE_BYTES = 6 + 4, /* its header and that of its coverage */
    SET_BYTES = 2 + 2 + 2,  /* offset, count, coverage entry */
    LONGEST_SUBDIVISION_CODE = 7
};

typedef struct rule {
    bmc_ligature ligature;
    uint32_t entry; /* BMC_NONE for an unknown flag */
} rule;

typedef BMC_LIST(rule) rule_list;

static uint16_t id_of(const bmc_planner *planner, uint32_t code_point)
{
    return (uint16_t)planner->glyphs.items[bmc_component_find(planner, code_point)->glyph].id;
}

static bmc_status add_rule(bmc_planner *planner, rule_list *rules, bmc_sequence text,
                           uint32_t glyph, uint32_t entry)
{
    uint16_t *components = BMC_NEW(&planner->run->arena, uint16_t, text.length);
    rule *added = components ? BMC_PUSH(&planner->run->arena, rules) : NULL;
    if (!added)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < text.length; i++)
        components[i] = id_of(planner, text.points[i]);
    *added = (rule){{components, (uint16_t)text.length, (uint16_t)planner->glyphs.items[glyph].id},
                    entry};
    return BMC_OK;
}

static int compare_patterns(const bmc_ligature *a, const bmc_ligature *b)
{
    int order = bmc_compare(a->components[0], b->components[0]);
    if (order == 0)
        order = bmc_compare(b->length, a->length);
    for (size_t i = 1; order == 0 && i < a->length; i++)
        order = bmc_compare(a->components[i], b->components[i]);
    return order;
}

static int compare_rules(const void *left, const void *right)
{
    const rule *a = left;
    const rule *b = right;
    int order = compare_patterns(&a->ligature, &b->ligature);
    return order ? order : bmc_compare(a->entry, b->entry);
}

/* Aliased characters share a glyph, which can make two sequences the same to GSUB. */
static void report_clash(const bmc_planner *planner, const rule *first, const rule *second)
{
    if (second->entry == BMC_NONE || first->ligature.glyph == second->ligature.glyph)
        return;
    const bmc_text_entry *entry = &planner->entries.items[second->entry];
    bmc_error(&planner->run->log, planner->font->mappings.items[entry->mapping].place,
              "sequence-conflict",
              "%s cannot be told from %s, because their characters share glyphs; give those "
              "characters glyphs of their own instead of aliases",
              bmc_sequence_name(entry->key).text,
              bmc_sequence_name(planner->entries.items[first->entry].key).text);
}

static bmc_status split(bmc_arena *arena, const bmc_ligature *ligatures, size_t count,
                        bmc_ligature_lookup *lookup)
{
    bmc_ligature_subtable *current = NULL;
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        size_t cost = 2 * (size_t)ligatures[i].length + 4;
        if (!current || size + cost + SET_BYTES > UINT16_MAX) {
            current = BMC_PUSH(arena, lookup);
            if (!current)
                return BMC_ERR_MEMORY;
            current->ligatures = &ligatures[i];
            size = SUBTABLE_BYTES;
        }
        bool starts_set =
            current->count++ == 0 || ligatures[i].components[0] != ligatures[i - 1].components[0];
        size += cost + (starts_set ? SET_BYTES : 0);
    }
    return BMC_OK;
}

static bmc_status add_lookup(bmc_planner *planner, rule_list *rules, unsigned times)
{
    bmc_arena *arena = &planner->run->arena;
    bmc_ligature *ligatures = BMC_NEW(arena, bmc_ligature, rules->count);
    if (!ligatures)
        return BMC_ERR_MEMORY;
    bmc_sort(rules->items, rules->count, sizeof(rule), compare_rules);
    size_t count = 0;
    for (size_t i = 0; i < rules->count; i++) {
        if (i > 0 &&
            compare_patterns(&rules->items[i - 1].ligature, &rules->items[i].ligature) == 0)
            report_clash(planner, &rules->items[i - 1], &rules->items[i]);
        else
            ligatures[count++] = rules->items[i].ligature;
    }
    bmc_ligature_lookup lookup = {0};
    BMC_TRY(split(arena, ligatures, count, &lookup));
    for (; count > 0 && times > 0; times--)
        BMC_TRY(BMC_APPEND(arena, &planner->plan->ligatures.lookups, lookup));
    rules->count = 0;
    return BMC_OK;
}

/* A subset may lack some characters of flags. */
static bool is_mapped(const bmc_planner *planner, bmc_sequence pair)
{
    return bmc_planner_find_character(planner, pair.points[0]) &&
           bmc_planner_find_character(planner, pair.points[1]);
}

/* In the same lookup as the real flags, so that indicators always pair up from the left. */
static bmc_status add_unknown_regions(bmc_planner *planner, rule_list *rules)
{
    uint32_t pair[2];
    bmc_sequence text = {pair, 2};
    for (pair[0] = BMC_FIRST_INDICATOR; pair[0] <= BMC_LAST_INDICATOR; pair[0]++)
        for (pair[1] = BMC_FIRST_INDICATOR; pair[1] <= BMC_LAST_INDICATOR; pair[1]++)
            if (is_mapped(planner, text) && !bmc_planner_find(planner, text))
                BMC_TRY(add_rule(planner, rules, text, planner->unknown_flag, BMC_NONE));
    return BMC_OK;
}

/* The cancel tag swallows the tag before it, once a lookup, until it meets the black flag. */
static bmc_status add_unknown_subdivisions(bmc_planner *planner, rule_list *rules)
{
    const bmc_text_entry *cancel = bmc_planner_find_character(planner, BMC_CANCEL_TAG);
    uint32_t pair[2] = {0, BMC_CANCEL_TAG};
    bmc_sequence text = {pair, 2};
    for (uint32_t i = 0; i < BMC_FLAG_TAGS; i++) {
        pair[0] = bmc_flag_tag(i);
        if (is_mapped(planner, text))
            BMC_TRY(add_rule(planner, rules, text, cancel->glyph, BMC_NONE));
    }
    BMC_TRY(add_lookup(planner, rules, LONGEST_SUBDIVISION_CODE));
    pair[0] = BMC_BLACK_FLAG;
    BMC_TRY(add_rule(planner, rules, text, planner->unknown_flag, BMC_NONE));
    return add_lookup(planner, rules, 1);
}

bmc_status bmc_ligature_lookups_plan(bmc_planner *planner)
{
    rule_list rules = {0};
    for (uint32_t i = 0; i < planner->entries.count; i++) {
        const bmc_text_entry *entry = &planner->entries.items[i];
        if (!entry->carried && bmc_needs_ligature(entry->key))
            BMC_TRY(add_rule(planner, &rules, entry->key, entry->glyph, i));
    }
    bool has_unknown_flag = planner->unknown_flag != BMC_NONE;
    if (has_unknown_flag)
        BMC_TRY(add_unknown_regions(planner, &rules));
    BMC_TRY(add_lookup(planner, &rules, 1));
    if (has_unknown_flag &&
        is_mapped(planner, (bmc_sequence){(uint32_t[]){BMC_BLACK_FLAG, BMC_CANCEL_TAG}, 2}))
        BMC_TRY(add_unknown_subdivisions(planner, &rules));
    return BMC_OK;
}
