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

/* A character whose picture is in another slice is blank here, where it only forms sequences. The
 * rules that HarfBuzz keeps name its own glyph, so there it comes with its picture. */
static bmc_status borrow(bmc_arena *arena, const bmc_font *whole, bmc_font *slice,
                         bmc_map *borrowed, const uint32_t *character, bmc_place place)
{
    uint32_t glyph = (uint32_t)slice->glyphs.count;
    size_t known = borrowed->count;
    BMC_TRY(bmc_map_intern(arena, borrowed, character, sizeof *character, &glyph));
    if (borrowed->count == known)
        return BMC_OK;
    for (size_t i = 0; whole->decided->cuts && i < whole->mappings.count; i++) {
        const bmc_mapping *own = &whole->mappings.items[i];
        if (own->sequence.points[0] == *character && !bmc_needs_ligature(own->sequence))
            return add_mapping(arena, slice, *own);
    }
    bmc_glyph *blank = BMC_PUSH(arena, &slice->glyphs);
    if (!blank)
        return BMC_ERR_MEMORY;
    blank->place = place;
    return add_mapping(arena, slice, (bmc_mapping){{character, 1}, glyph, .place = place});
}

static uint32_t slice_of_character(bmc_slice slice, uint32_t character)
{
    return bmc_partition_slice_of(slice.partition, (bmc_sequence){&character, 1},
                                  slice.is_for_chromium);
}

/* The picture for unknown flags is in the slice of the indicators, and in that of the black flag,
 * which must then not take the indicators too. */
static bmc_status place_unknown_flag(bmc_arena *arena, bmc_slice slice, bmc_font *font)
{
    uint32_t of_black_flag = slice_of_character(slice, BMC_BLACK_FLAG), of_indicators = BMC_NONE;
    for (uint32_t c = BMC_FIRST_INDICATOR; c <= BMC_LAST_INDICATOR; c++)
        of_indicators = BMC_MIN(of_indicators, slice_of_character(slice, c));
    if (of_indicators == BMC_NONE)
        of_indicators = BMC_MIN(of_black_flag, slice.partition->slice_count - 1);
    if (slice.number != of_indicators && slice.number != of_black_flag)
        font->unknown_flag = BMC_NONE;
    if (font->unknown_flag == BMC_NONE || slice.number == of_indicators)
        return BMC_OK;
    uint8_t *characters = BMC_NEW(arena, uint8_t, BMC_MAX_CODE_POINT + 1);
    if (!characters)
        return BMC_ERR_MEMORY;
    for (uint32_t c = 0; c <= BMC_MAX_CODE_POINT; c++)
        characters[c] = !bmc_is_indicator(c) && (!font->in_subset || font->in_subset[c]);
    font->in_subset = characters;
    return BMC_OK;
}

bmc_status bmc_slice_font(bmc_arena *arena, const bmc_font *whole, bmc_slice slice, bmc_font *font)
{
    *font = *whole;
    font->mappings.items = NULL;
    font->mappings.count = font->mappings.capacity = 0;
    font->glyphs.capacity = whole->glyphs.count;
    font->glyphs.items =
        bmc_arena_copy(arena, whole->glyphs.items, whole->glyphs.count * sizeof(bmc_glyph));
    if (!font->glyphs.items)
        return BMC_ERR_MEMORY;
    BMC_TRY(place_unknown_flag(arena, slice, font));
    uint32_t notdef = bmc_font_find_name(whole, ".notdef");
    for (uint32_t i = 0; i < font->glyphs.count; i++)
        font->glyphs.items[i].left_out = i != notdef && i != font->unknown_flag;
    bmc_map borrowed = {0};
    for (size_t i = 0; i < whole->mappings.count; i++) {
        const bmc_mapping *mapping = &whole->mappings.items[i];
        bmc_sequence text = mapping->sequence;
        if (bmc_partition_slice_of(slice.partition, text, slice.is_for_chromium) != slice.number)
            continue;
        BMC_TRY(add_mapping(arena, font, *mapping));
        for (const uint32_t *c = text.points; c < text.points + text.length; c++)
            if (!bmc_is_invisible(*c) && slice_of_character(slice, *c) != slice.number &&
                bmc_font_find_character(whole, *c) != BMC_NONE)
                BMC_TRY(borrow(arena, whole, font, &borrowed, c, mapping->place));
    }
    return BMC_OK;
}
