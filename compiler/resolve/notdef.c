#include "format/heights.h"
#include "resolve/resolve.h"

enum { SMALLEST_BOX = 3 };

typedef struct strike_of_font {
    const bmc_font *font;
    const bmc_strike *strike;
} strike_of_font;

static bmc_bitmap *find_bitmap(const bmc_strike *strike, uint32_t glyph)
{
    for (size_t i = 0; i < strike->bitmaps.count; i++)
        if (strike->bitmaps.items[i].glyph == glyph)
            return &strike->bitmaps.items[i];
    return NULL;
}

static bool has_raw_pixels(const bmc_bitmap *bitmap)
{
    return bitmap && bitmap->image && bitmap->image->kind == BMC_IMAGE_RAW;
}

static bmc_ink_span ink_of(const bmc_bitmap *bitmap)
{
    const bmc_image *image = bitmap->image;
    return bmc_ink_span_of(image->pixels, image->width, image->height, image->depth,
                           bitmap->metrics.bearing_y.value);
}

static bmc_status find_ink(void *user, uint32_t code_point, bmc_ink_span *span)
{
    const strike_of_font *in = user;
    const bmc_bitmap *bitmap =
        find_bitmap(in->strike, bmc_font_find_character(in->font, code_point));
    if (has_raw_pixels(bitmap))
        *span = ink_of(bitmap);
    return BMC_OK;
}

static int32_t advance_of(const bmc_bitmap *bitmap)
{
    return bitmap && bitmap->image ? bmc_or(bitmap->metrics.advance, (int32_t)bitmap->image->width)
                                   : 0;
}

/* That of a digit, which is one cell in a monospaced font; or else of the first glyph that has one.
 */
static int32_t usual_advance(const bmc_font *font, const bmc_strike *strike)
{
    int32_t advance = advance_of(find_bitmap(strike, bmc_font_find_character(font, '0')));
    for (size_t i = 0; advance <= 0 && i < strike->bitmaps.count; i++)
        advance = advance_of(&strike->bitmaps.items[i]);
    return advance;
}

static bmc_image *draw_box(bmc_run *run, bmc_font *font, bmc_place place, uint32_t width,
                           uint32_t height)
{
    size_t stride = bmc_row_bytes(width, 1);
    uint8_t *rows = bmc_arena_array(&run->arena, height, stride);
    bmc_image *image = rows ? bmc_font_add_image(run, font, place) : NULL;
    if (!image)
        return NULL;
    for (uint32_t y = 0; y < height; y++)
        for (uint32_t x = 0; x < width; x++)
            if (x == 0 || y == 0 || x == width - 1 || y == height - 1)
                rows[y * stride + x / 8] |= (uint8_t)(0x80 >> x % 8);
    *image = (bmc_image){.kind = BMC_IMAGE_RAW,
                         .width = width,
                         .height = height,
                         .depth = 1,
                         .place = place,
                         .pixels = rows};
    return image;
}

/* The box is as tall as a capital, and leaves one pixel of its advance free. */
static bmc_status add_to_strike(bmc_run *run, bmc_font *font, bmc_strike *strike, uint32_t notdef)
{
    bmc_bitmap *bitmap = find_bitmap(strike, notdef);
    int32_t advance = usual_advance(font, strike), ppem = (int32_t)strike->ppem;
    if (advance <= 0 ||
        (bitmap && (!has_raw_pixels(bitmap) || ink_of(bitmap).top != ink_of(bitmap).bottom)))
        return BMC_OK;
    bmc_heights_request request = {.find_ink = find_ink,
                                   .user = &(strike_of_font){font, strike},
                                   .ppem = ppem,
                                   .ascender =
                                       bmc_or(strike->lines.horizontal[BMC_LINE_ASCENDER], ppem)};
    bmc_heights heights;
    BMC_TRY(bmc_heights_measure(&request, &heights));
    int32_t height = BMC_MAX(heights.of[BMC_CAP_HEIGHT], SMALLEST_BOX);
    int32_t width = BMC_MAX(advance - 1, BMC_MIN(advance, SMALLEST_BOX));
    bmc_image *image = draw_box(run, font, strike->place, (uint32_t)width, (uint32_t)height);
    bitmap = bitmap ? bitmap : bmc_strike_add_bitmap(run, strike, notdef, strike->place);
    if (!image || !bitmap)
        return BMC_ERR_MEMORY;
    *bitmap = (bmc_bitmap){.glyph = notdef, .image = image, .place = strike->place};
    bitmap->metrics.bearing_x = bmc_some(0);
    bitmap->metrics.bearing_y = bmc_some(height);
    bitmap->metrics.advance = bmc_some(advance);
    run->facts |= BMC_HAS_EMPTY_GLYPHS;
    return BMC_OK;
}

bmc_status bmc_notdef_box_add(bmc_run *run, bmc_font *font)
{
    uint32_t notdef = font->fixed_glyphs ? 0 : bmc_font_find_name(font, ".notdef");
    if (notdef == BMC_NONE)
        BMC_TRY(bmc_font_add_glyph(run, font, ".notdef", font->info.place, &notdef));
    for (size_t i = 0; i < font->strikes.count && !font->glyphs.items[notdef].master; i++)
        BMC_TRY(add_to_strike(run, font, &font->strikes.items[i], notdef));
    return BMC_OK;
}
