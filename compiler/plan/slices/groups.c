/* Finds the texts that must share a slice, with their bytes and how often a page needs them. */
#include "plan/slices/groups.h"

#include "format/png_data.h"
#include "unicode/cluster.h"
#include "unicode/emoji.h"

typedef struct grouper {
    bmc_run *run;
    const bmc_plan *plan;
    bmc_text_groups *groups;
} grouper;

bmc_text_group *bmc_text_group_at(const bmc_text_groups *groups, uint32_t entry)
{
    bmc_text_group *entries = groups->entries;
    while (entries[entry].leader != entry)
        entry = entries[entry].leader = entries[entries[entry].leader].leader;
    return &entries[entry];
}

bmc_text_group *bmc_text_group_of(const bmc_text_groups *groups, uint32_t character)
{
    uint32_t entry = bmc_map_find(&groups->entry_by_character, &character, sizeof character);
    return entry == BMC_NONE ? NULL : bmc_text_group_at(groups, entry);
}

static bmc_text_group *group_of(const grouper *g, uint32_t character)
{
    return bmc_text_group_of(g->groups, character);
}

static void append_uses(bmc_text_group *group, bmc_group_use *first, bmc_group_use *last)
{
    *(group->uses ? &group->last_use->next : &group->uses) = first;
    group->last_use = last;
}

bmc_text_group *bmc_text_group_join(bmc_text_group *a, bmc_text_group *b)
{
    if (!a || !b || a == b)
        return a ? a : b;
    b->leader = a->leader;
    a->character = BMC_MIN(a->character, b->character);
    a->bytes += b->bytes;
    for (unsigned kind = 0; kind < BMC_TEXT_KINDS; kind++)
        a->frequency[kind] += b->frequency[kind];
    if (b->uses)
        append_uses(a, b->uses, b->last_use);
    return a;
}

unsigned bmc_text_group_kinds(const bmc_text_group *group)
{
    unsigned kinds = 0;
    for (unsigned kind = 0; kind < BMC_TEXT_KINDS; kind++)
        kinds |= group->frequency[kind] ? kind : 0;
    return kinds;
}

static bmc_sequence text_at(const grouper *g, size_t index)
{
    return g->plan->texts[index].source->sequence;
}

/* A browser chooses a font for each grapheme, so all graphemes of a text must lead to one slice. */
static bmc_status join_graphemes(const grouper *g, bmc_sequence text)
{
    bmc_text_groups *groups = g->groups;
    for (uint32_t k = 0; k < text.length; k++) {
        if (bmc_extends_grapheme(text, k))
            continue;
        uint32_t entry = groups->count;
        BMC_TRY(bmc_map_intern(&g->run->arena, &groups->entry_by_character, &text.points[k],
                               sizeof text.points[k], &entry));
        if (entry == groups->count)
            groups->entries[groups->count++] = (bmc_text_group){text.points[k], .leader = entry};
        bmc_text_group_join(group_of(g, text.points[0]), group_of(g, text.points[k]));
    }
    return BMC_OK;
}

/* Indicators pair up only within one font. */
static void join_flags(const grouper *g)
{
    bmc_text_group *flags = NULL;
    for (uint32_t c = BMC_FIRST_INDICATOR; c <= BMC_LAST_INDICATOR; c++)
        flags = bmc_text_group_join(flags, group_of(g, c));
}

/* WebKitGTK looks for a keycap whose digit is not in cmap only in the font that has the cat. A page
 * with a plain digit fetches their slice too, so it is needed more often than keycaps are. */
static void join_keycaps(const grouper *g)
{
    enum { CAT = 0x1F408, TIER_OF_DIGITS = 2 };
    bmc_text_group *keycaps = NULL;
    for (uint32_t c = '#'; c <= '9'; c++)
        keycaps = bmc_text_group_join(keycaps, bmc_is_keycap_base(c) ? group_of(g, c) : NULL);
    if (!keycaps)
        return;
    bmc_text_group_join(keycaps, group_of(g, CAT));
    keycaps->frequency[0] += bmc_tier_frequency(TIER_OF_DIGITS);
}

/* Browsers do not kern or join across two fonts. The first emoji are digits and signs such as the
 * trade mark, which stand in text too. */
static void join_letters(const grouper *g)
{
    enum { FIRST_SYMBOL = 0x2190 };
    bmc_text_group *letters = NULL;
    for (size_t i = 0; g->plan->font->decided->cuts && i < g->plan->text_count; i++) {
        bmc_sequence first = {text_at(g, i).points, 1};
        if (first.points[0] < FIRST_SYMBOL ||
            (bmc_emoji_find(first) == BMC_NONE && !bmc_is_indicator(first.points[0])))
            letters = bmc_text_group_join(letters, group_of(g, first.points[0]));
    }
}

/* A text, and the first whose picture has the same data. */
typedef struct sharer {
    uint64_t identity;
    uint32_t character;
    const bmc_payload *picture; /* NULL for a text without one */
    const struct sharer *first;
} sharer;

/* Pictures that share an index map stay together, where Brotli stores it once. Their palettes are
 * much alike too, and shrink to about a third. */
static bmc_status join_families(const grouper *g, const bmc_planned_strike *strike, sharer *sharers,
                                bmc_writer *file)
{
    bmc_map first_with = {0};
    for (uint32_t i = 0; i < g->plan->text_count; i++) {
        const bmc_placed_bitmap *placed = bmc_planned_bitmap(strike, g->plan->texts[i].glyph);
        if (!placed || !placed->payload)
            continue;
        bmc_bytes png;
        BMC_TRY(bmc_store_get(g->run->store, placed->payload, file, &png));
        bmc_png_data data = bmc_png_data_of(png);
        sharer *s = &sharers[i];
        uint32_t first = i;
        s->identity = data.identity;
        BMC_TRY(
            bmc_map_intern(&g->run->arena, &first_with, &s->identity, sizeof s->identity, &first));
        s->character = text_at(g, i).points[0];
        s->picture = placed->payload;
        s->first = &sharers[first];
        g->groups->texts[i].first_alike = &g->groups->texts[first];
        if (s->first != s && s->first->picture == s->picture)
            continue;
        uint64_t bytes = g->groups->texts[i].bytes = s->first == s ? png.size : data.offset / 3;
        bmc_text_group_join(group_of(g, s->first->character), group_of(g, s->character))->bytes +=
            bytes;
    }
    return BMC_OK;
}

/* So do texts with the very same picture, but that is not worth making one group of two large ones.
 */
static void join_repeats(const grouper *g, const sharer *sharers)
{
    enum { PICTURES_IN_A_SMALL_GROUP = 8 };
    for (const sharer *s = sharers; s < sharers + g->plan->text_count; s++) {
        if (!s->picture)
            continue;
        bmc_text_group *a = group_of(g, s->character), *b = group_of(g, s->first->character);
        if (BMC_MIN(a->bytes, b->bytes) <= PICTURES_IN_A_SMALL_GROUP * s->picture->size)
            bmc_text_group_join(a, b);
    }
}

/* By the table with one strike of nothing but PNGs, which comes last. */
static bmc_status weigh(const grouper *g, sharer *sharers)
{
    bmc_writer file = {0};
    bmc_status status =
        join_families(g, g->plan->tables[g->plan->table_count - 1].strikes, sharers, &file);
    bmc_writer_release(&file);
    if (status == BMC_OK)
        join_repeats(g, sharers);
    return status;
}

static unsigned kind_of(bmc_sequence text)
{
    unsigned kind = 0;
    for (uint32_t k = 1; k < text.length; k++) {
        if (bmc_is_skin_tone(text.points[k]))
            kind |= BMC_WITH_TONE;
        else if (text.points[k] == BMC_ZERO_WIDTH_JOINER)
            kind |= BMC_WITH_JOINER;
    }
    return kind;
}

/* Chromium also fetches the slice of each later character, in case that one draws the text. */
bmc_status bmc_text_group_add(bmc_arena *arena, const bmc_text_groups *groups,
                              bmc_text_group *group, const bmc_weighed_text *text)
{
    bmc_sequence sequence = text->sequence;
    group->frequency[kind_of(sequence)] += text->frequency;
    for (uint32_t k = 1; k < sequence.length; k++) {
        bmc_text_group *used = bmc_text_group_of(groups, sequence.points[k]);
        if (!used || used == group || used->is_taken_apart ||
            bmc_is_variation_selector(sequence.points[k]))
            continue;
        bmc_group_use *use = BMC_NEW(arena, bmc_group_use, 1);
        if (!use)
            return BMC_ERR_MEMORY;
        use->group = used->leader;
        append_uses(group, use, use);
        used->frequency[0] += text->frequency;
    }
    return BMC_OK;
}

/* Nothing is known of other text than emoji. Each of its bytes counts as one of a middling emoji,
 * which leaves such text in the order of its code points. */
static bmc_status add_texts(const grouper *g)
{
    enum { MIDDLING_TIER = 9, USUAL_BYTES = 2000 };
    const uint32_t *frequencies = bmc_emoji_frequencies(&g->run->arena);
    if (!frequencies)
        return BMC_ERR_MEMORY;
    uint64_t per_byte = bmc_tier_frequency(MIDDLING_TIER) / USUAL_BYTES;
    for (size_t i = 0; i < g->plan->text_count; i++) {
        bmc_weighed_text *text = &g->groups->texts[i];
        text->sequence = text_at(g, i);
        uint32_t emoji = bmc_emoji_find(text->sequence);
        text->frequency = emoji == BMC_NONE ? 1 + text->bytes * per_byte : frequencies[emoji];
        BMC_TRY(bmc_text_group_add(&g->run->arena, g->groups, group_of(g, text->sequence.points[0]),
                                   text));
    }
    return BMC_OK;
}

bmc_status bmc_text_groups_find(bmc_run *run, const bmc_plan *whole, bmc_text_groups *groups)
{
    grouper g = {run, whole, groups};
    size_t most_entries = whole->text_count;
    for (size_t i = 0; i < whole->text_count; i++)
        most_entries += text_at(&g, i).length;
    *groups = (bmc_text_groups){BMC_NEW(&run->arena, bmc_weighed_text, whole->text_count),
                                whole->text_count,
                                .entries = BMC_NEW(&run->arena, bmc_text_group, most_entries)};
    sharer *sharers = BMC_NEW(&run->arena, sharer, whole->text_count);
    if (!groups->texts || !groups->entries || !sharers)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < whole->text_count; i++)
        BMC_TRY(join_graphemes(&g, text_at(&g, i)));
    join_flags(&g);
    join_keycaps(&g);
    join_letters(&g);
    BMC_TRY(weigh(&g, sharers));
    return add_texts(&g);
}
