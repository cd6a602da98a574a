/* HarfBuzz does not say how much work it did, so the most that it could do is read off the tables.
 * The unit is one rule tried at one glyph. At each glyph, a lookup tries all its subtables, each
 * with one set of rules, and the one rule that matches may call further lookups.
 * https://learn.microsoft.com/typography/opentype/spec/chapter2 */
#include <stdlib.h>

#include "input/existing/shaper.h"
#include "support/reader.h"

enum {
    DEEPEST_CALLS = 64,    /* HarfBuzz's limit */
    MOST_STEPS = 20000000, /* of this walk; only tables that overlap themselves need more */
    ENDLESS = INT32_MAX,
    STATE_MACHINE = 8 /* the cost of a subtable of Apple's */
};

typedef struct walk {
    bmc_bytes table;
    bool is_gsub;
    uint32_t *costs; /* of each lookup, as far as they are known */
    uint64_t steps;
    uint64_t calls; /* the cost of the dearest rule's calls, in the current lookup */
} walk;

static uint32_t word(walk *w, size_t at)
{
    return ++w->steps > MOST_STEPS ? 0 : bmc_u16_at(w->table, at);
}

/* A rule of format 3 lists its first glyph, which in the others is implied. */
static void add_calls(walk *w, size_t at, bool is_chained, bool lists_first)
{
    at += is_chained ? 2 + 2 * word(w, at) : 0;
    size_t input = 2 * (BMC_MAX(word(w, at), 1) - !lists_first);
    size_t count_at = is_chained ? at + 4 + input + 2 * word(w, at + 2 + input) : at + 2;
    size_t records = count_at + 2 + (is_chained ? 0 : input);
    uint64_t calls = 0;
    for (size_t i = word(w, count_at); i--;)
        calls += w->costs[word(w, records + 4 * i + 2)];
    w->calls = BMC_MAX(w->calls, calls);
}

/* The most rules that the subtable tries at one glyph. */
static uint32_t longest_set(walk *w, size_t at, uint32_t type)
{
    uint32_t context = w->is_gsub ? 5 : 7, chained = context + 1, extension = context + 2;
    if (type == extension) {
        type = word(w, at + 2);
        at += bmc_u32_at(w->table, at + 4);
    }
    bool has_calls = type == context || type == chained, is_ligature = w->is_gsub && type == 4;
    uint32_t format = word(w, at), longest = 0;
    if (has_calls && format == 3)
        add_calls(w, at + 2, type == chained, true);
    if (format == 3 || !(has_calls || is_ligature))
        return 0;
    size_t sets = at + (format == 1 ? 4 : type == chained ? 10 : 6);
    for (size_t i = word(w, sets); i; i--) {
        size_t set = at + word(w, sets + 2 * i), rules = set == at ? 0 : word(w, set);
        longest = BMC_MAX(longest, (uint32_t)rules);
        for (; has_calls && rules; rules--)
            add_calls(w, set + word(w, set + 2 * rules), type == chained, false);
    }
    return longest;
}

/* Each round follows the calls one level deeper, until the sum stays the same. */
static uint64_t cost_of_lookups(walk *w)
{
    size_t list = word(w, 8), count = list ? word(w, list) : 0;
    uint64_t sum = 0, earlier = 1;
    for (int round = 0; round < DEEPEST_CALLS && sum != earlier; round++) {
        earlier = sum;
        sum = 0;
        for (size_t i = count; i; i--) {
            size_t lookup = list + word(w, list + 2 * i);
            uint64_t cost = w->calls = 0;
            for (size_t j = word(w, lookup + 4); j; j--)
                cost += 1 + longest_set(w, lookup + word(w, lookup + 4 + 2 * j), word(w, lookup));
            sum += w->costs[i - 1] = (uint32_t)BMC_MIN(1 + cost + w->calls, ENDLESS);
        }
    }
    return w->steps > MOST_STEPS ? ENDLESS : sum;
}

/* A chain's header has its length, and then the numbers of its features and subtables. */
static uint64_t cost_of_chains(bmc_bytes table, bool is_morx)
{
    uint64_t parts = 0, at = 8;
    for (uint32_t left = bmc_u32_at(table, 4); left && at < table.size && parts < ENDLESS; left--) {
        bmc_bytes chain = {table.data + at, table.size - (size_t)at};
        parts += 1 + (is_morx ? (uint64_t)bmc_u32_at(chain, 8) + bmc_u32_at(chain, 12)
                              : (uint64_t)bmc_u16_at(chain, 8) + bmc_u16_at(chain, 10));
        at += BMC_MAX(bmc_u32_at(chain, 4), 12);
    }
    return STATE_MACHINE * parts;
}

bmc_status bmc_rule_cost_add(const bmc_carried_table *table, uint64_t *cost)
{
    walk w = {table->content, .is_gsub = table->tag == bmc_tag("GSUB")};
    if (w.is_gsub || table->tag == bmc_tag("GPOS")) {
        w.costs = calloc(UINT16_MAX + 1, sizeof *w.costs);
        if (!w.costs)
            return BMC_ERR_MEMORY;
        *cost += cost_of_lookups(&w);
        free(w.costs);
    } else if (table->tag == bmc_tag("morx") || table->tag == bmc_tag("mort")) {
        *cost += cost_of_chains(w.table, table->tag == bmc_tag("morx"));
    } else { /* kern and kerx count their subtables in 16 bits in version 0, and else in 32 */
        *cost += (uint64_t)STATE_MACHINE * (word(&w, 0) ? bmc_u32_at(w.table, 4) : word(&w, 2));
    }
    return BMC_OK;
}
