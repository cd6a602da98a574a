#include "image/lossy/histogram.h"

#include <string.h>

#define MAX_FLAT_COLOURS 256u
#define MAX_FLAT_COLOURS_TRANSLUCENT 32u
/* A pixel this far from those to its left and above is not likely to be copied from them. */
#define NOVEL_DISTANCE 30

bool bmc_is_flat_art(const bmc_pixels *pixels)
{
    enum { SLOT_BITS = 10, SLOTS = 1 << SLOT_BITS };
    uint32_t seen[SLOTS] = {0}, previous = 0;
    unsigned colours = 0, limit = MAX_FLAT_COLOURS;
    bool transparent = false;
    size_t count = (size_t)pixels->width * pixels->height;
    for (const uint8_t *pixel = pixels->rgba; count--; pixel += 4) {
        uint32_t colour;
        memcpy(&colour, pixel, sizeof colour);
        transparent |= pixel[3] == 0;
        if (pixel[3] == 0 || colour == previous)
            continue;
        previous = colour;
        uint32_t slot = bmc_colour_hash(colour, SLOT_BITS);
        while (seen[slot] && seen[slot] != colour)
            slot = (slot + 1) % SLOTS;
        if (seen[slot])
            continue;
        seen[slot] = colour;
        if (pixel[3] < 255)
            limit = MAX_FLAT_COLOURS_TRANSLUCENT;
        if (++colours > limit)
            return false;
    }
    return colours + transparent <= limit;
}

size_t bmc_histogram_slots(size_t positions)
{
    return (size_t)2 << bmc_top_bit((uint32_t)(positions + positions / 4 + 1));
}

static bmc_swatch new_swatch(uint32_t colour)
{
    bmc_swatch swatch = {.token = colour, .opaque = bmc_is_opaque(colour)};
    for (unsigned c = 0; c < 4; c++)
        swatch.mean[c] = (int16_t)(bmc_channel(colour, c) * BMC_FINE);
    return swatch;
}

/* A slot holds a swatch's number, from 1. Until there is a parse, `token` holds its colour. */
static bmc_swatch *find_swatch(uint32_t colour, uint32_t *slots, unsigned slot_bits,
                               bmc_swatches *swatches)
{
    uint32_t slot = bmc_colour_hash(colour, slot_bits);
    for (; slots[slot]; slot = (slot + 1) & ((1u << slot_bits) - 1))
        if (swatches->items[slots[slot] - 1].token == colour)
            return &swatches->items[slots[slot] - 1];
    swatches->items[swatches->count++] = new_swatch(colour);
    slots[slot] = (uint32_t)swatches->count;
    return &swatches->items[swatches->count - 1];
}

void bmc_histogram_take(const bmc_canvas *canvas, uint32_t *slots, bmc_swatches *swatches)
{
    size_t slot_count = bmc_histogram_slots(canvas->size);
    unsigned slot_bits = bmc_top_bit((uint32_t)slot_count);
    memset(slots, 0, slot_count * sizeof *slots);
    swatches->count = 0;

    const uint32_t *source = canvas->source;
    for (uint32_t start = 1, end; start < canvas->size; start = end) {
        uint32_t colour = source[start];
        uint32_t weight = 0;
        for (end = start; end < canvas->size && source[end] == colour; end++)
            weight += canvas->importance[end];
        if (colour == 0)
            continue;
        uint32_t above = start >= canvas->stride ? source[start - canvas->stride] : 0;
        bmc_swatch *swatch = find_swatch(colour, slots, slot_bits, swatches);
        swatch->weight += weight;
        swatch->literals += BMC_MIN(bmc_colour_distance(colour, source[start - 1]),
                                    bmc_colour_distance(colour, above)) > NOVEL_DISTANCE;
    }
}
