#include <string.h>

#include "input/existing/candidates.h"
#include "unicode/emoji.h"

enum { MAX_OVERLAPS = 400, MAX_STEPS = 100000 };

typedef struct search {
    bmc_arena *arena;
    bmc_sequences sorted;
    bmc_sequences *overlaps;
    size_t steps;
    bool has_unusual_text;
} search;

static int compare_texts(const void *a, const void *b)
{
    return bmc_sequence_compare(*(const bmc_sequence *)a, *(const bmc_sequence *)b);
}

/* The index of the first text that sorts after `start`, where any that begin with it are. */
static size_t first_after(const bmc_sequences *sorted, bmc_sequence start)
{
    size_t low = 0;
    for (size_t high = sorted->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (bmc_sequence_compare(sorted->items[middle], start) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_emoji_like(bmc_sequence text)
{
    bmc_sequence_buffer buffer;
    bmc_sequence key = bmc_sequence_key(text, &buffer);
    for (uint32_t i = 1; i < key.length; i++) {
        uint32_t a = key.points[i - 1], b = key.points[i];
        if (!bmc_is_invisible(a) && !bmc_is_invisible(b) && !bmc_is_skin_tone(a) &&
            !bmc_is_skin_tone(b) && !(bmc_is_indicator(a) && bmc_is_indicator(b)))
            return false;
    }
    return true;
}

static bool goes_on(search *s)
{
    return s->steps++ < MAX_STEPS && s->overlaps->count < MAX_OVERLAPS;
}

/* Continues `left` with each text that begins as it ends from `start` on. */
static bmc_status add_overlaps(search *s, bmc_sequence left, uint32_t start)
{
    bmc_sequence shared = {left.points + start, left.length - start};
    for (size_t i = first_after(&s->sorted, shared); i < s->sorted.count && goes_on(s); i++) {
        bmc_sequence right = s->sorted.items[i];
        if (right.length <= shared.length ||
            memcmp(right.points, shared.points, bmc_sequence_size(shared)) != 0)
            break;
        if (start + right.length > BMC_MAX_SEQUENCE ||
            (is_emoji_like(left) && is_emoji_like(right)))
            continue;
        uint32_t *points = BMC_NEW(s->arena, uint32_t, start + right.length);
        for (uint32_t k = 0; points && k < start + right.length; k++)
            points[k] = k < start ? left.points[k] : right.points[k - start];
        BMC_TRY(
            bmc_sequences_add(s->arena, s->overlaps, (bmc_sequence){points, start + right.length}));
    }
    return BMC_OK;
}

static bmc_status add_text(search *s, bmc_sequence text)
{
    if (!bmc_needs_ligature(text))
        return BMC_OK;
    s->has_unusual_text |= !is_emoji_like(text);
    return bmc_sequences_add(s->arena, &s->sorted, text);
}

bmc_status bmc_overlaps_find(bmc_arena *arena, const bmc_font *font, bmc_sequences *overlaps)
{
    search s = {arena, .overlaps = overlaps};
    for (size_t i = 0; i < font->compounds.count; i++)
        BMC_TRY(add_text(&s, font->compounds.items[i].sequence));
    for (size_t i = 0; i < font->mappings.count; i++)
        BMC_TRY(add_text(&s, font->mappings.items[i].sequence));
    if (!s.has_unusual_text)
        return BMC_OK;
    /* Compounds go first, since contextual rules give those. */
    const bmc_sequence *texts =
        bmc_arena_copy(arena, s.sorted.items, s.sorted.count * sizeof *texts);
    if (!texts)
        return BMC_ERR_MEMORY;
    bmc_sort(s.sorted.items, s.sorted.count, sizeof *texts, compare_texts);
    for (size_t i = 0; i < s.sorted.count; i++)
        for (uint32_t start = 1; start < texts[i].length && goes_on(&s); start++)
            BMC_TRY(add_overlaps(&s, texts[i], start));
    return BMC_OK;
}
