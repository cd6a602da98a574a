/* The characters that a rule of the style sheet claims. */
#include "plan/slices/slices.h"

#include "unicode/emoji.h"

bool bmc_kit_leaves_space(const bmc_font *whole)
{
    size_t emoji = 0, others = 0;
    for (size_t i = 0; i < whole->mappings.count; i++) {
        bmc_sequence text = whole->mappings.items[i].sequence;
        if (bmc_emoji_find(text) != BMC_NONE)
            emoji++;
        else
            others += bmc_text_is_visible(text);
    }
    return emoji >= others && !whole->info.space_width.set;
}

static bmc_status add_range(bmc_arena *arena, bmc_ranges *ranges, uint32_t first, uint32_t last)
{
    bmc_range *added = BMC_PUSH(arena, ranges);
    if (added)
        *added = (bmc_range){first, last};
    return added ? BMC_OK : BMC_ERR_MEMORY;
}

static int compare_ranges(const void *a, const void *b)
{
    return bmc_compare(((const bmc_range *)a)->first, ((const bmc_range *)b)->first);
}

static void sort_and_merge(bmc_ranges *ranges)
{
    bmc_sort(ranges->items, ranges->count, sizeof(bmc_range), compare_ranges);
    size_t merged = 0;
    for (size_t i = 0; i < ranges->count; i++) {
        bmc_range next = ranges->items[i], *last = merged ? &ranges->items[merged - 1] : NULL;
        if (last && next.first <= last->last + 1)
            last->last = BMC_MAX(last->last, next.last);
        else
            ranges->items[merged++] = next;
    }
    ranges->count = merged;
}

/* No browser needs a selector to be listed, and Chromium would fetch every slice that lists it. */
bmc_status bmc_kit_ranges(bmc_arena *arena, const bmc_font *font, bool leaves_space,
                          bool adds_space, bmc_ranges *ranges)
{
    *ranges = (bmc_ranges){0};
    bool has_black_flag = false;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence text = font->mappings.items[i].sequence;
        if (text.points[0] <= ' ' && leaves_space)
            continue;
        has_black_flag |= text.points[0] == BMC_BLACK_FLAG;
        for (uint32_t k = 0; k < text.length; k++)
            if (!bmc_is_variation_selector(text.points[k]))
                BMC_TRY(add_range(arena, ranges, text.points[k], text.points[k]));
    }
    if (adds_space)
        BMC_TRY(add_range(arena, ranges, ' ', ' '));
    for (uint32_t c = BMC_FIRST_INDICATOR; c <= BMC_LAST_INDICATOR; c++)
        if (font->unknown_flag != BMC_NONE && (!font->in_subset || font->in_subset[c]))
            BMC_TRY(add_range(arena, ranges, c, c));
    if (font->unknown_flag != BMC_NONE && has_black_flag)
        BMC_TRY(add_range(arena, ranges, BMC_FIRST_TAG, BMC_CANCEL_TAG));
    sort_and_merge(ranges);
    return BMC_OK;
}
