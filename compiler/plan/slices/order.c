/* Orders the groups so that a page seldom fetches what it does not show, wherever they are cut. */
#include "plan/slices/groups.h"

/* How much a group is used for its bytes, in steps of about 1.4 times. Groups on one step stay in
 * the order of their characters, which keeps ranges short and related emoji together. */
static int worth_of(const bmc_text_group *group)
{
    uint64_t frequency = 0;
    for (unsigned kind = 0; kind < BMC_TEXT_KINDS; kind++)
        frequency += group->frequency[kind];
    uint64_t ratio = BMC_MIN(frequency * 1024 / BMC_MAX(group->bytes, 1), UINT32_MAX);
    int step = 0;
    for (uint64_t square = ratio * ratio; square; square >>= 1)
        step++;
    return step;
}

/* Among groups of about the same worth, those with only tones stand together, and a text without a
 * tone can pass their slices by. */
static int compare_with_tones_or_joiners(const bmc_text_group *a, const bmc_text_group *b)
{
    enum { STEPS_ABOUT_THE_SAME = 6 };
    int order = bmc_compare(worth_of(b) / STEPS_ABOUT_THE_SAME, worth_of(a) / STEPS_ABOUT_THE_SAME);
    if (order == 0)
        order = bmc_compare(bmc_text_group_kinds(a), bmc_text_group_kinds(b));
    return order ? order : bmc_compare(worth_of(b), worth_of(a));
}

/* First come the groups without tones or joiners, from the rarest to the commonest, and then the
 * others from the commonest to the rarest. The commonest of both meet, and can share a slice. */
static int compare_groups(const void *left, const void *right)
{
    const bmc_text_group *a = *(bmc_text_group *const *)left;
    const bmc_text_group *b = *(bmc_text_group *const *)right;
    bool is_plain = !bmc_text_group_kinds(a);
    int order = bmc_compare(!bmc_text_group_kinds(b), is_plain);
    if (order == 0)
        order =
            is_plain ? bmc_compare(worth_of(a), worth_of(b)) : compare_with_tones_or_joiners(a, b);
    if (order == 0)
        order = bmc_compare(a->character, b->character);
    return order ? order : bmc_compare(a->leader, b->leader);
}

/* A group on the path of the search, and those of its uses that are still to be followed. */
typedef struct step {
    uint32_t entry;
    const bmc_group_use *uses;
} step;

typedef struct search {
    const bmc_text_groups *groups;
    step *path;
    size_t depth;
} search;

static bmc_text_group *group_on_path(const search *s, size_t index)
{
    return bmc_text_group_at(s->groups, s->path[index].entry);
}

/* A path that comes back to one of its groups has found a circle, which becomes one group. */
static void visit(search *s, bmc_text_group *group)
{
    if (group->state == BMC_GROUP_WAITING) {
        group->state = BMC_GROUP_ON_PATH;
        s->path[s->depth++] = (step){group->leader, group->uses};
    } else if (group->state == BMC_GROUP_ON_PATH) {
        size_t first = s->depth - 1;
        while (group_on_path(s, first) != group)
            first--;
        for (size_t i = first + 1; i < s->depth; i++)
            bmc_text_group_join(group, group_on_path(s, i));
    }
}

/* Appends a group to the order, after all that it uses, directly or not. */
static void place(search *s, bmc_text_group *group, bmc_group_order *order)
{
    visit(s, group);
    while (s->depth) {
        step *last = &s->path[s->depth - 1];
        const bmc_group_use *use = last->uses;
        if (use) {
            last->uses = use->next;
            visit(s, bmc_text_group_at(s->groups, use->group));
            continue;
        }
        bmc_text_group *finished = group_on_path(s, --s->depth);
        if (s->depth == 0 || group_on_path(s, s->depth - 1) != finished) {
            finished->state = BMC_GROUP_PLACED;
            order->groups[order->count++] = finished;
        }
    }
}

bmc_status bmc_text_groups_order(bmc_arena *arena, bmc_text_groups *groups, bmc_group_order *order)
{
    bmc_text_group **sorted = BMC_NEW(arena, bmc_text_group *, groups->count);
    search s = {groups, .path = BMC_NEW(arena, step, groups->count)};
    *order = (bmc_group_order){.groups = BMC_NEW(arena, bmc_text_group *, groups->count)};
    if (!sorted || !s.path || !order->groups)
        return BMC_ERR_MEMORY;
    size_t count = 0;
    for (uint32_t i = 0; i < groups->count; i++) {
        bmc_text_group *group = &groups->entries[i];
        group->state = BMC_GROUP_WAITING;
        if (group->leader == i && !group->is_taken_apart)
            sorted[count++] = group;
    }
    bmc_sort(sorted, count, sizeof(bmc_text_group *), compare_groups);
    for (size_t i = 0; i < count; i++)
        place(&s, bmc_text_group_at(groups, sorted[i]->leader), order);
    return BMC_OK;
}
