#include "image/png/reduce.h"

#define OPAQUE_BLACK 0xFF000000u

typedef struct bmc_counted_colour counted_colour;

static inline uint32_t visible_colour(const uint8_t *pixel)
{
    uint32_t colour = BMC_TAG(pixel[3], pixel[2], pixel[1], pixel[0]);
    return colour >> 24 ? colour : 0;
}

static inline uint8_t channel_of(uint32_t colour, unsigned channel)
{
    return (uint8_t)(colour >> 8 * channel);
}

/* The slot that holds the colour, or the free one where it belongs. */
static inline uint16_t slot_of(const bmc_colour_census *census, uint32_t colour)
{
    uint32_t slot = (colour * 0x9E3779B1u) >> 22;
    while (census->slots[slot] && census->colours[census->slots[slot] - 1].colour != colour)
        slot = (slot + 1) % BMC_COLOUR_SLOTS;
    return (uint16_t)slot;
}

static void list_colours(bmc_colour_census *census, const bmc_pixels *pixels)
{
    counted_colour *last = NULL;
    for (size_t i = 0, count = bmc_pixel_count(pixels); i < count; i++) {
        uint32_t colour = visible_colour(pixels->rgba + 4 * i);
        if (!last || last->colour != colour) {
            uint16_t slot = slot_of(census, colour);
            if (!census->slots[slot]) {
                if (census->count++ == BMC_PALETTE_SIZE)
                    return;
                census->slots[slot] = (uint16_t)census->count;
                census->colours[census->count - 1] = (counted_colour){colour, 0, slot};
            }
            last = &census->colours[census->slots[slot] - 1];
        }
        last->uses++;
    }
}

void bmc_colour_census_take(bmc_colour_census *census, const bmc_pixels *pixels)
{
    uint32_t tint = 0, invisible = 0, translucent = 0, black = 0;
    for (size_t i = 0, count = bmc_pixel_count(pixels); i < count; i++) {
        uint32_t colour = visible_colour(pixels->rgba + 4 * i);
        tint |= (colour ^ colour >> 8) & 0xFFFF;
        invisible |= colour == 0;
        translucent |= colour != 0 && colour < OPAQUE_BLACK;
        black |= colour == OPAQUE_BLACK;
    }
    *census = (bmc_colour_census){.grey = !tint,
                                  .has_invisible = invisible,
                                  .has_translucent = translucent,
                                  .black_is_visible = black};
    list_colours(census, pixels);
}

static uint8_t grey_depth(const bmc_colour_census *census)
{
    uint8_t depth = 1;
    for (size_t i = 0; i < census->count && depth < 8; i++) {
        while (channel_of(census->colours[i].colour, 0) % (255 / ((1 << depth) - 1)) != 0)
            depth *= 2;
    }
    return depth;
}

/* Without translucency, black can stand for the invisible pixels unless it is needed itself. */
static void choose_direct(const bmc_colour_census *census, bmc_png_form *form)
{
    form->depth = 8;
    if (census->has_translucent || (census->has_invisible && census->black_is_visible)) {
        form->colour = census->grey ? BMC_PNG_GREY_ALPHA : BMC_PNG_RGBA;
        return;
    }
    form->colour = census->grey ? BMC_PNG_GREY : BMC_PNG_RGB;
    if (census->grey)
        form->depth = grey_depth(census);
    if (census->has_invisible)
        form->transparency_size = (size_t)2 * bmc_png_channels(form->colour);
}

static unsigned lightness(uint32_t colour)
{
    return (2u * channel_of(colour, 0) + 5u * channel_of(colour, 1) + channel_of(colour, 2) + 1) *
           channel_of(colour, 3);
}

/* Opaque colours come last in either order, since tRNS need not list those. */
static int compare_colours(const counted_colour *a, const counted_colour *b, int order)
{
    int opacity = bmc_compare(a->colour >= OPAQUE_BLACK, b->colour >= OPAQUE_BLACK);
    return opacity ? opacity : order ? order : bmc_compare(a->colour, b->colour);
}

static int compare_use(const void *left, const void *right)
{
    const counted_colour *a = left, *b = right;
    return compare_colours(a, b, bmc_compare(b->uses, a->uses));
}

static int compare_lightness(const void *left, const void *right)
{
    const counted_colour *a = left, *b = right;
    return compare_colours(a, b, bmc_compare(lightness(a->colour), lightness(b->colour)));
}

static void choose_palette(bmc_colour_census *census, bmc_png_form_kind kind, bmc_png_form *form)
{
    size_t count = census->count;
    bmc_sort(census->colours, count, sizeof *census->colours,
             kind == BMC_FORM_PALETTE_BY_USE ? compare_use : compare_lightness);
    form->colour = BMC_PNG_PALETTE;
    form->depth = count <= 2 ? 1 : count <= 4 ? 2 : count <= 16 ? 4 : 8;
    for (size_t i = 0; i < count; i++) {
        uint32_t colour = census->colours[i].colour;
        census->slots[census->colours[i].slot] = (uint16_t)(i + 1);
        for (unsigned channel = 0; channel < 3; channel++)
            form->palette[form->palette_size++] = channel_of(colour, channel);
        if (colour < OPAQUE_BLACK)
            form->transparency[form->transparency_size++] = channel_of(colour, 3);
    }
}

/* For the forms with one sample to a pixel; `row` starts zeroed. */
static void pack_samples(const bmc_colour_census *census, const bmc_png_form *form,
                         const uint8_t *pixel, uint32_t width, uint8_t *row)
{
    unsigned depth = form->depth;
    for (size_t bit = 0; bit < (size_t)width * depth; bit += depth, pixel += 4) {
        uint32_t colour = visible_colour(pixel);
        unsigned sample = form->colour == BMC_PNG_PALETTE
                              ? census->slots[slot_of(census, colour)] - 1u
                              : (unsigned)channel_of(colour, 0) >> (8 - depth);
        row[bit / 8] |= (uint8_t)(sample << (8 - depth - bit % 8));
    }
}

static inline void pack_channels(const uint8_t *restrict pixel, uint32_t width, unsigned channels,
                                 uint8_t *restrict row)
{
    for (size_t x = 0; x < width; x++) {
        uint32_t colour = visible_colour(pixel + 4 * x);
        for (unsigned c = 0; c < channels; c++)
            row[x * channels + c] = channel_of(colour, channels == 2 ? 3 * c : c);
    }
}

bmc_status bmc_png_reduce(bmc_colour_census *census, const bmc_pixels *pixels,
                          bmc_png_form_kind kind, bmc_png_form *form, bmc_writer *rows)
{
    *form = (bmc_png_form){0};
    if (kind == BMC_FORM_DIRECT)
        choose_direct(census, form);
    else
        choose_palette(census, kind, form);
    unsigned channels = bmc_png_channels(form->colour);
    size_t stride = bmc_row_bytes(pixels->width, channels * form->depth);
    rows->size = 0;
    bmc_write_zeros(rows, stride * pixels->height);
    BMC_TRY(rows->status);
    for (size_t y = 0; y < pixels->height; y++) {
        const uint8_t *pixel = pixels->rgba + y * pixels->width * 4;
        uint8_t *row = rows->data + y * stride;
        if (channels == 1)
            pack_samples(census, form, pixel, pixels->width, row);
        else if (channels == 4) /* as a constant, so that the usual case is vectorized */
            pack_channels(pixel, pixels->width, 4, row);
        else
            pack_channels(pixel, pixels->width, channels, row);
    }
    return BMC_OK;
}
