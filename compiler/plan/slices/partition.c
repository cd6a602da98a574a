/* A browser draws a sequence from the last declared slice whose unicode-range has its first
 * character, and that range must have all its other characters too. So texts are grouped by their
 * first character, and a group "uses" the groups of the characters that it needs later on. As long
 * as users are declared before what they use, each character's own slice has the last word on it.
 *
 * The groups are put in such an order by peeling off, round by round, those that use nothing that
 * is left. What never comes off uses itself in a circle, and stays together at the front. The order
 * can then be cut anywhere. It also gathers the sequences with joiners and skin tones in few
 * slices, which matters since Chromium fetches every slice that has any character of a sequence. */
#include "plan/slices/slices.h"

#include "format/png_data.h"
#include "unicode/emoji.h"

enum { MOST_ROUNDS = 64, NEVER_PEELED = MOST_ROUNDS + 1 };

/* A character that starts some text. One start of each group stands for it. */
typedef struct start {
    uint32_t character;
    uint32_t group; /* leads to the start that does */
    uint32_t round; /* in which the group came off */
    bool is_used, uses_more;
    uint64_t bytes;
} start;

typedef struct partitioner {
    bmc_run *run;
    const bmc_plan *plan;
    bmc_partition *partition;
    start *starts;
    uint32_t count;
} partitioner;

static uint32_t find_start(const bmc_partition *partition, uint32_t character)
{
    return bmc_map_find(&partition->start_by_character, &character, sizeof character);
}

uint32_t bmc_partition_slice_of(const bmc_partition *partition, uint32_t character)
{
    uint32_t index = find_start(partition, character);
    return index == BMC_NONE ? BMC_NONE : partition->slice_of_start[index];
}

static start *group_at(const partitioner *p, uint32_t index)
{
    start *starts = p->starts;
    while (starts[index].group != index)
        index = starts[index].group = starts[starts[index].group].group;
    return &starts[index];
}

/* NULL for a character that starts no text. */
static start *group_of(const partitioner *p, uint32_t character)
{
    uint32_t index = find_start(p->partition, character);
    return index == BMC_NONE ? NULL : group_at(p, index);
}

/* Either may be NULL. */
static start *join(start *a, start *b)
{
    if (!a || !b || a == b)
        return a ? a : b;
    start *first = a->character < b->character ? a : b, *second = first == a ? b : a;
    second->group = first->group;
    first->bytes += second->bytes;
    return first;
}

static bmc_status list_starts(partitioner *p)
{
    for (size_t i = 0; i < p->plan->text_count; i++) {
        const uint32_t *character = p->plan->texts[i].source->sequence.points;
        uint32_t index = p->count;
        BMC_TRY(bmc_map_intern(&p->run->arena, &p->partition->start_by_character, character,
                               sizeof *character, &index));
        if (index == p->count)
            p->starts[p->count++] = (start){*character, index, .round = NEVER_PEELED};
    }
    return BMC_OK;
}

/* Indicators pair up only within one font, and one picture serves all unknown flags. */
static void join_flags(const partitioner *p)
{
    start *flags = p->plan->font->unknown_flag == BMC_NONE ? NULL : group_of(p, BMC_BLACK_FLAG);
    for (uint32_t c = BMC_FIRST_INDICATOR; c <= BMC_LAST_INDICATOR; c++)
        flags = join(flags, group_of(p, c));
}

/* WebKitGTK looks for a keycap whose digit is not in cmap only in the font that has the cat. */
static void join_keycaps(const partitioner *p)
{
    enum { CAT = 0x1F408 };
    start *keycaps = NULL;
    for (uint32_t c = '#'; c <= '9'; c++)
        keycaps = join(keycaps, bmc_is_keycap_base(c) ? group_of(p, c) : NULL);
    if (keycaps)
        join(keycaps, group_of(p, CAT));
}

/* A text, and the first whose picture has the same data. */
typedef struct sharer {
    uint64_t identity;
    uint32_t character;
    const bmc_payload *picture; /* NULL for a text without one */
    const struct sharer *first;
} sharer;

/* Pictures that share an index map stay together, where Brotli stores it once. */
static bmc_status join_families(const partitioner *p, const bmc_planned_strike *strike,
                                sharer *sharers, bmc_writer *file)
{
    bmc_map first_with = {0};
    for (uint32_t i = 0; i < p->plan->text_count; i++) {
        const bmc_placed_bitmap *placed = bmc_planned_bitmap(strike, p->plan->texts[i].glyph);
        if (!placed || !placed->payload)
            continue;
        bmc_bytes png;
        BMC_TRY(bmc_store_get(p->run->store, placed->payload, file, &png));
        bmc_png_data data = bmc_png_data_of(png);
        sharer *s = &sharers[i];
        uint32_t first = i;
        s->identity = data.identity;
        BMC_TRY(
            bmc_map_intern(&p->run->arena, &first_with, &s->identity, sizeof s->identity, &first));
        s->character = p->plan->texts[i].source->sequence.points[0];
        s->picture = placed->payload;
        s->first = &sharers[first];
        if (s->first == s)
            group_of(p, s->character)->bytes += png.size;
        else if (s->first->picture != s->picture)
            join(group_of(p, s->character), group_of(p, s->first->character))->bytes += data.offset;
    }
    return BMC_OK;
}

/* So do texts with the very same picture, but that is not worth making one group of two large ones.
 */
static void join_repeats(const partitioner *p, const sharer *sharers)
{
    enum { PICTURES_IN_A_SMALL_GROUP = 8 };
    for (const sharer *s = sharers; s < sharers + p->plan->text_count; s++) {
        if (!s->picture)
            continue;
        start *a = group_of(p, s->character), *b = group_of(p, s->first->character);
        if (BMC_MIN(a->bytes, b->bytes) <= PICTURES_IN_A_SMALL_GROUP * s->picture->size)
            join(a, b);
    }
}

/* By the table with one strike of nothing but PNGs, which comes last. */
static bmc_status weigh(const partitioner *p)
{
    sharer *sharers = BMC_NEW(&p->run->arena, sharer, p->plan->text_count);
    if (!sharers)
        return BMC_ERR_MEMORY;
    bmc_writer file = {0};
    bmc_status status =
        join_families(p, p->plan->tables[p->plan->table_count - 1].strikes, sharers, &file);
    bmc_writer_release(&file);
    if (status == BMC_OK)
        join_repeats(p, sharers);
    return status;
}

static void mark_uses(const partitioner *p)
{
    for (size_t i = 0; i < p->plan->text_count; i++) {
        bmc_sequence text = p->plan->texts[i].source->sequence;
        start *user = group_of(p, text.points[0]);
        for (uint32_t k = 1; k < text.length && user->round == NEVER_PEELED; k++) {
            start *used = group_of(p, text.points[k]);
            if (used && used != user && used->round == NEVER_PEELED)
                user->uses_more = used->is_used = true;
        }
    }
}

static void peel(const partitioner *p)
{
    bool came_off = true;
    for (uint32_t round = 0; round < MOST_ROUNDS && came_off; round++) {
        mark_uses(p);
        came_off = false;
        for (start *s = p->starts; s < p->starts + p->count; s++) {
            if (s->round == NEVER_PEELED && !s->uses_more) {
                s->round = round;
                came_off = true;
            }
            s->uses_more = false;
        }
    }
    start *rest = NULL;
    for (start *s = p->starts; s < p->starts + p->count; s++)
        if (s->round == NEVER_PEELED)
            rest = join(rest, s);
}

static int compare_groups(const void *left, const void *right)
{
    const start *a = *(start *const *)left;
    const start *b = *(start *const *)right;
    int order = bmc_compare(b->round, a->round);
    if (order == 0)
        order = bmc_compare(b->is_used, a->is_used);
    return order ? order : bmc_compare(a->character, b->character);
}

/* A slice ends where it comes nearest to its share of what is left. */
static bmc_status cut(const partitioner *p, uint32_t wanted)
{
    start **order = BMC_NEW(&p->run->arena, start *, p->count);
    if (!order)
        return BMC_ERR_MEMORY;
    size_t groups = 0;
    uint64_t left = 0, filled = 0;
    for (uint32_t i = 0; i < p->count; i++) {
        if (p->starts[i].group != i)
            continue;
        order[groups++] = &p->starts[i];
        left += p->starts[i].bytes;
    }
    bmc_sort(order, groups, sizeof(start *), compare_groups);
    uint32_t *slice_of = p->partition->slice_of_start, slice = 0;
    for (size_t i = 0; i < groups; i++) {
        uint64_t bytes = order[i]->bytes;
        if (filled && bytes && slice + 1 < wanted && filled + bytes / 2 > left / (wanted - slice)) {
            slice++;
            left -= filled;
            filled = 0;
        }
        filled += bytes;
        slice_of[order[i]->group] = slice;
    }
    for (uint32_t i = 0; i < p->count; i++)
        slice_of[i] = slice_of[group_at(p, i)->group];
    p->partition->slice_count = slice + 1;
    return BMC_OK;
}

bmc_status bmc_partition_plan(bmc_run *run, const bmc_plan *whole, uint32_t wanted,
                              bmc_partition *partition)
{
    *partition =
        (bmc_partition){.slice_of_start = BMC_NEW(&run->arena, uint32_t, whole->text_count)};
    partitioner p = {run, whole, partition,
                     .starts = BMC_NEW(&run->arena, start, whole->text_count)};
    if (!p.starts || !partition->slice_of_start)
        return BMC_ERR_MEMORY;
    BMC_TRY(list_starts(&p));
    join_flags(&p);
    join_keycaps(&p);
    BMC_TRY(weigh(&p));
    peel(&p);
    return cut(&p, wanted);
}
