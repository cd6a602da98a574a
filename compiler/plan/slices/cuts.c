/* Cuts the order of groups into slices, for the least that an average page downloads.
 *
 * A slice costs its bytes and a request, times the share of pages that fetch it, and a rule in the
 * style sheet, which all pages fetch. Starting from one slice, the cut that saves most is made,
 * again and again. So common emoji end in slices of a few, and rare ones in slices of dozens. All
 * sums are integers, so that every machine cuts alike. */
#include "plan/slices/groups.h"

enum {
    EMOJI_ON_A_PAGE = 20,
    /* In bytes. Most of a request's cost is the wait for it. With these, a page of 20 emoji makes
     * about 13 requests. */
    REQUEST_COST = 7000,
    RULE_COST = 150,
    /* Every font has some 700 bytes of other tables, and these are to add at most a twentieth. */
    LEAST_AVERAGE_BYTES = 14000,
    ALL_PAGES = 1 << 20
};

/* Of all groups before a position in the order. */
typedef struct sums {
    uint64_t bytes;
    uint64_t frequency[BMC_TEXT_KINDS];
} sums;

typedef struct slice {
    uint32_t start, end; /* positions in the order */
    uint32_t best_cut;   /* 0 when it cannot be cut */
    int64_t saving;      /* by that cut */
} slice;

typedef struct cutter {
    const sums *before, *total;
    uint64_t all_frequency;
    slice *slices;
    uint32_t count;
} cutter;

/* Out of ALL_PAGES, those with some text of this frequency, if their lengths are geometrically
 * distributed: many short pages, and a few long ones. */
static uint64_t pages_with(const cutter *c, uint64_t frequency)
{
    return ALL_PAGES * frequency / (frequency + c->all_frequency / EMOJI_ON_A_PAGE + 1);
}

/* A slice with tones is also fetched for each toned text of the slices after it, which have to wait
 * for it. Likewise with joiners. */
static int64_t cost_of(const cutter *c, uint32_t start, uint32_t end)
{
    const sums *from = &c->before[start], *to = &c->before[end];
    unsigned kinds = 0;
    for (unsigned kind = 0; kind < BMC_TEXT_KINDS; kind++)
        kinds |= to->frequency[kind] > from->frequency[kind] ? kind : 0;
    uint64_t frequency = 0;
    for (unsigned kind = 0; kind < BMC_TEXT_KINDS; kind++)
        frequency += (kind & kinds ? c->total : to)->frequency[kind] - from->frequency[kind];
    uint64_t bytes = to->bytes - from->bytes + REQUEST_COST;
    return (int64_t)(bytes * pages_with(c, frequency)) + (int64_t)RULE_COST * ALL_PAGES;
}

/* Each part must have a picture, or it would be no font. */
static slice slice_between(const cutter *c, uint32_t start, uint32_t end)
{
    slice s = {.start = start, .end = end};
    int64_t uncut = cost_of(c, start, end);
    for (uint32_t cut = start + 1; cut < end; cut++) {
        uint64_t bytes = c->before[cut].bytes;
        if (bytes == c->before[start].bytes || bytes == c->before[end].bytes)
            continue;
        int64_t saving = uncut - cost_of(c, start, cut) - cost_of(c, cut, end);
        if (!s.best_cut || saving > s.saving) {
            s.best_cut = cut;
            s.saving = saving;
        }
    }
    return s;
}

/* False when no cut is possible or, unless `even_at_a_loss`, when none saves anything. */
static bool make_best_cut(cutter *c, bool even_at_a_loss)
{
    slice *best = NULL;
    for (slice *s = c->slices; s < c->slices + c->count; s++)
        if (s->best_cut && (!best || s->saving > best->saving))
            best = s;
    if (!best || (best->saving <= 0 && !even_at_a_loss))
        return false;
    for (slice *s = c->slices + c->count++; s > best; s--)
        *s = s[-1];
    best[1] = slice_between(c, best->best_cut, best->end);
    best[0] = slice_between(c, best->start, best->best_cut);
    return true;
}

/* An early cut was made without knowing the later ones, so each moves to where it now saves most.
 */
static void move_cuts(const cutter *c)
{
    for (slice *s = c->slices; s + 1 < c->slices + c->count; s++)
        s[0].end = s[1].start = slice_between(c, s[0].start, s[1].end).best_cut;
}

static const sums *add_up(bmc_arena *arena, bmc_group_order order)
{
    sums *before = BMC_NEW(arena, sums, order.count + 1);
    for (uint32_t i = 0; before && i < order.count; i++) {
        before[i + 1].bytes = before[i].bytes + order.groups[i]->bytes;
        for (unsigned kind = 0; kind < BMC_TEXT_KINDS; kind++)
            before[i + 1].frequency[kind] =
                before[i].frequency[kind] + order.groups[i]->frequency[kind];
    }
    return before;
}

bmc_status bmc_group_order_cut(bmc_arena *arena, bmc_group_order order, uint32_t wanted)
{
    enum { ROUNDS_OF_MOVING = 8 };
    cutter c = {add_up(arena, order), .slices = BMC_NEW(arena, slice, BMC_MAX_SLICES), .count = 1};
    if (!c.before || !c.slices)
        return BMC_ERR_MEMORY;
    c.total = &c.before[order.count];
    for (unsigned kind = 0; kind < BMC_TEXT_KINDS; kind++)
        c.all_frequency += c.total->frequency[kind];
    uint64_t most =
        wanted == BMC_AUTO ? BMC_MIN(BMC_MAX_SLICES, c.total->bytes / LEAST_AVERAGE_BYTES) : wanted;
    c.slices[0] = slice_between(&c, 0, order.count);
    while (c.count < most && make_best_cut(&c, wanted != BMC_AUTO))
        continue;
    for (int round = 0; round < ROUNDS_OF_MOVING; round++)
        move_cuts(&c);
    for (uint32_t number = 0; number < c.count; number++)
        for (uint32_t i = c.slices[number].start; i < c.slices[number].end; i++)
            order.groups[i]->slice = number;
    return BMC_OK;
}
