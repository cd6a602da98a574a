#include <stdlib.h>

#include "input/ttx/gsub/parts.h"
#include "support/reader.h"

/* Each takes an offset and an extension, 10 bytes, within 16 bits of its lookup. */
enum { MOST_SUBTABLES = UINT16_MAX / 10 };

/* The rules of one subtable, and for each distinct key the table that it leads to. */
typedef struct part {
    const bmc_rules *rules;
    const bmc_rule *items;
    size_t count;
    bmc_packer packer;
    uint32_t *keys;
    bmc_packed *children;
    size_t key_count;
} part;

void bmc_rules_add(bmc_ttx *ttx, bmc_rules *rules, uint32_t key, bmc_bytes content,
                   const bmc_xml_node *node)
{
    bmc_rule *rule = key == BMC_NONE ? NULL : BMC_TTX_PUSH(ttx, &rules->list);
    if (rule)
        *rule = (bmc_rule){key, (uint32_t)rules->list.count, content, node};
}

/* `scratch` has room for `count` tables. */
static bmc_packed pack_set(bmc_packer *packer, const bmc_rule *rules, size_t count,
                           bmc_packed *scratch)
{
    size_t present = 0;
    for (size_t i = 0; i < count; i++)
        if (rules[i].content.data)
            scratch[present++] = bmc_packer_add_leaf(packer, rules[i].content);
    bmc_packer_table set = {0};
    bmc_packer_count(&set, packer, present);
    for (size_t i = 0; i < present; i++)
        bmc_packer_offset16(&set, scratch[i]);
    return bmc_packer_add(packer, &set);
}

static void pack_children(part *p)
{
    bmc_rule_shape shape = p->rules->shape;
    for (size_t start = 0, end = 0; start < p->count; start = end) {
        const bmc_rule *first = &p->items[start];
        while (end < p->count && p->items[end].key == first->key)
            end++;
        bmc_packed child = 0;
        if (shape == BMC_RULES_ONE_EACH)
            child = bmc_packer_add_leaf(&p->packer, first->content);
        else if (shape == BMC_RULES_GLYPH_SETS ||
                 (shape == BMC_RULES_CLASS_SETS && first->content.data))
            child = pack_set(&p->packer, first, end - start, p->children + p->key_count);
        p->keys[p->key_count] = first->key;
        p->children[p->key_count++] = child;
    }
}

static bmc_packed pack_key_coverage(part *p)
{
    bmc_packer_table coverage = {0};
    bmc_ttx_write_coverage(&coverage.w, p->keys, p->key_count);
    return bmc_packer_add(&p->packer, &coverage);
}

static uint16_t delta_of(const bmc_rule *rule)
{
    return (uint16_t)(bmc_u16_at(rule->content, 0) - rule->key);
}

static void pack_single(part *p, bmc_packer_table *subtable)
{
    bool one_delta = p->count > 0;
    for (size_t i = 1; i < p->count; i++)
        one_delta = one_delta && delta_of(&p->items[i]) == delta_of(p->items);
    bmc_write_u16(&subtable->w, one_delta ? 1 : 2);
    bmc_packer_offset16(subtable, pack_key_coverage(p));
    bmc_packer_count(subtable, &p->packer, one_delta ? delta_of(p->items) : p->count);
    for (size_t i = 0; !one_delta && i < p->count; i++)
        bmc_write_u16(&subtable->w, bmc_u16_at(p->items[i].content, 0));
}

static void pack_by_glyph(part *p, bmc_packer_table *subtable)
{
    bmc_write_u16(&subtable->w, 1);
    bmc_packer_offset16(subtable, pack_key_coverage(p));
    bmc_packer_count(subtable, &p->packer, p->key_count);
    for (size_t i = 0; i < p->key_count; i++)
        bmc_packer_offset16(subtable, p->children[i]);
}

static void pack_by_class(part *p, bmc_packer_table *subtable)
{
    bmc_write_u16(&subtable->w, 2);
    for (size_t i = 0; i < p->rules->shared_count; i++)
        bmc_packer_offset16(subtable, bmc_packer_add_leaf(&p->packer, p->rules->shared[i]));
    size_t classes = p->key_count ? (size_t)p->keys[p->key_count - 1] + 1 : 0;
    bmc_packer_count(subtable, &p->packer, classes);
    for (size_t class = 0, next = 0; class < classes; class ++)
        bmc_packer_offset16(subtable, p->keys[next] == class ? p->children[next++] : 0);
}

/* Returns whether the rules fit one subtable. */
static bool write_part(part *p, bmc_writer *w)
{
    p->keys = calloc(p->count + 1, sizeof *p->keys);
    p->children = calloc(p->count + 1, sizeof *p->children);
    if (p->keys && p->children) {
        pack_children(p);
        bmc_packer_table subtable = {0};
        if (p->rules->shape == BMC_RULES_SINGLE)
            pack_single(p, &subtable);
        else if (p->rules->shape == BMC_RULES_CLASS_SETS)
            pack_by_class(p, &subtable);
        else
            pack_by_glyph(p, &subtable);
        bmc_packer_add(&p->packer, &subtable);
    } else {
        bmc_writer_fail(w, BMC_ERR_MEMORY);
    }
    free(p->keys);
    free(p->children);
    return bmc_packer_finish(&p->packer, w);
}

void bmc_subtables_add(bmc_ttx *ttx, const bmc_xml_node *node, bool fits, bmc_writer *w,
                       bmc_subtables *into)
{
    bmc_bytes content = bmc_ttx_keep(ttx, w);
    bmc_bytes *added = fits ? BMC_TTX_PUSH(ttx, into) : NULL;
    if (added)
        *added = content;
    if (!fits)
        bmc_ttx_fault(ttx, node, "ttx-overflow",
                      "<%s> is too large for 16-bit offsets even when divided; shorten its rules "
                      "or glyph lists",
                      node->name);
}

static bool pack_range(bmc_ttx *ttx, const bmc_xml_node *node, const bmc_rules *rules,
                       const bmc_rule *items, size_t count, bmc_subtables *into)
{
    bmc_writer w = {0};
    bool has_room = into->count < MOST_SUBTABLES;
    bool fits = has_room && write_part(&(part){.rules = rules, .items = items, .count = count}, &w);
    if (fits || count < 2 || !has_room) {
        bmc_subtables_add(ttx, node, fits, &w, into);
        return fits;
    }
    bmc_ttx_check(ttx, w.status);
    bmc_writer_release(&w);
    return pack_range(ttx, node, rules, items, count / 2, into) &&
           pack_range(ttx, node, rules, items + count / 2, count - count / 2, into);
}

static int compare_rules(const void *left, const void *right)
{
    const bmc_rule *a = left, *b = right;
    return a->key != b->key ? bmc_compare(a->key, b->key) : bmc_compare(a->order, b->order);
}

/* As in fontTools, the last of two substitutions for one glyph wins. */
static void drop_replaced(bmc_ttx *ttx, bmc_rules *rules)
{
    size_t kept = 0;
    for (size_t i = 0; i < rules->list.count; i++) {
        const bmc_rule *rule = &rules->list.items[i];
        if (i + 1 < rules->list.count && rule[1].key == rule->key)
            bmc_warn(&ttx->run->log, bmc_xml_place(rule->node), "ttx-ignored",
                     "the <%s> on line %u replaces this one; remove one of the two",
                     rule[1].node->name, rule[1].node->line);
        else
            rules->list.items[kept++] = *rule;
    }
    rules->list.count = kept;
}

void bmc_rules_pack(bmc_ttx *ttx, const bmc_xml_node *node, bmc_rules *rules, bmc_subtables *into)
{
    bmc_sort(rules->list.items, rules->list.count, sizeof(bmc_rule), compare_rules);
    if (rules->shape == BMC_RULES_SINGLE || rules->shape == BMC_RULES_ONE_EACH)
        drop_replaced(ttx, rules);
    pack_range(ttx, node, rules, rules->list.items, rules->list.count, into);
}
