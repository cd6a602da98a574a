#include "plan/slices/slices.h"

static bmc_status add_mapping(bmc_arena *arena, bmc_font *slice, bmc_mapping mapping)
{
    bmc_mapping *added = BMC_PUSH(arena, &slice->mappings);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = mapping;
    slice->glyphs.items[mapping.glyph].left_out = false;
    return BMC_OK;
}

/* A character whose picture is in another slice is blank here, where it only forms sequences. */
static bmc_status borrow(bmc_arena *arena, bmc_font *slice, bmc_map *borrowed,
                         const uint32_t *character, bmc_place place)
{
    uint32_t glyph = (uint32_t)slice->glyphs.count;
    BMC_TRY(bmc_map_intern(arena, borrowed, character, sizeof *character, &glyph));
    if (glyph < slice->glyphs.count)
        return BMC_OK;
    bmc_glyph *blank = BMC_PUSH(arena, &slice->glyphs);
    if (!blank)
        return BMC_ERR_MEMORY;
    blank->place = place;
    return add_mapping(arena, slice, (bmc_mapping){{character, 1}, glyph, .place = place});
}

static bool has_unknown_flag(const bmc_partition *partition, uint32_t number)
{
    uint32_t home = bmc_partition_slice_of(partition, BMC_BLACK_FLAG);
    for (uint32_t c = BMC_FIRST_INDICATOR; c <= BMC_LAST_INDICATOR && home == BMC_NONE; c++)
        home = bmc_partition_slice_of(partition, c);
    return number == (home == BMC_NONE ? 0 : home);
}

bmc_status bmc_slice_font(bmc_arena *arena, const bmc_font *whole, const bmc_partition *partition,
                          uint32_t number, bmc_font *slice)
{
    *slice = *whole;
    slice->mappings.items = NULL;
    slice->mappings.count = slice->mappings.capacity = 0;
    slice->glyphs.capacity = whole->glyphs.count;
    slice->glyphs.items =
        bmc_arena_copy(arena, whole->glyphs.items, whole->glyphs.count * sizeof(bmc_glyph));
    if (!slice->glyphs.items)
        return BMC_ERR_MEMORY;
    if (!has_unknown_flag(partition, number))
        slice->unknown_flag = BMC_NONE;
    uint32_t notdef = bmc_font_find_name(whole, ".notdef");
    for (uint32_t i = 0; i < slice->glyphs.count; i++)
        slice->glyphs.items[i].left_out = i != notdef && i != slice->unknown_flag;
    bmc_map borrowed = {0};
    for (size_t i = 0; i < whole->mappings.count; i++) {
        const bmc_mapping *mapping = &whole->mappings.items[i];
        const uint32_t *points = mapping->sequence.points;
        if (bmc_partition_slice_of(partition, points[0]) != number)
            continue;
        BMC_TRY(add_mapping(arena, slice, *mapping));
        for (const uint32_t *c = points + 1; c < points + mapping->sequence.length; c++)
            if (!bmc_is_invisible(*c) && bmc_partition_slice_of(partition, *c) != number &&
                bmc_font_find_character(whole, *c) != BMC_NONE)
                BMC_TRY(borrow(arena, slice, &borrowed, c, mapping->place));
    }
    return BMC_OK;
}
