#include "image/lossy/histogram.h"

#include <string.h>

#define MAX_FLAT_COLOURS 256u
#define MAX_FLAT_COLOURS_TRANSLUCENT 32u
/* A pixel this far from those to its left and above is not likely to be copied from them. */
#define NOVEL_DISTANCE 400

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
        uint32_t slot = bmc_word_hash(colour, SLOT_BITS);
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

static size_t slots_for(size_t count)
{
    return (size_t)2 << bmc_top_bit((uint32_t)(count + count / 4 + 1));
}

bool bmc_histogram_reserve(bmc_histogram *histogram, bmc_arena *arena, size_t positions)
{
    histogram->slots = BMC_NEW(arena, uint32_t, slots_for(positions));
    histogram->runs = BMC_NEW(arena, bmc_pixel_run, positions + BMC_LANES);
    return histogram->slots && histogram->runs;
}

/* The last is followed by one that starts at the canvas's end. */
static void find_runs(bmc_histogram *histogram, const bmc_canvas *canvas)
{
    bmc_pixel_run *next = histogram->runs;
    for (uint32_t first = 1; first < canvas->size; first += BMC_LANES) {
        bmc_lanes changes = bmc_all(0);
        for (unsigned plane = 0; plane < canvas->planes; plane++) {
            const int32_t *pairs = canvas->source + plane * canvas->pitch + first;
            changes |= bmc_load(pairs) ^ bmc_load(pairs - 1);
        }
        unsigned starts = bmc_true_lanes(changes != 0);
        for (unsigned lane = 0; lane < BMC_LANES; lane++) {
            next->start = first + lane;
            next += starts >> lane & 1;
        }
    }
    if (next > histogram->runs && next[-1].start == canvas->size)
        next--;
    next->start = canvas->size;
    histogram->run_count = (size_t)(next - histogram->runs);
}

/* A slot holds a swatch's number, from 1, which this returns. */
static uint32_t find_swatch(const bmc_colour_point *point, uint32_t *slots, unsigned slot_bits,
                            bmc_swatches *swatches)
{
    uint32_t mixed = 0;
    for (unsigned plane = 0; plane < BMC_FAMILY_PLANES; plane++)
        mixed = mixed * 0x2C1B3C6Du + (uint32_t)point->pair[plane];
    uint32_t slot = bmc_word_hash(mixed, slot_bits);
    for (; slots[slot]; slot = (slot + 1) & ((1u << slot_bits) - 1))
        if (memcmp(swatches->items[slots[slot] - 1].mean.pair, point->pair, sizeof point->pair) ==
            0)
            return slots[slot];
    swatches->items[swatches->count++] =
        (bmc_swatch){.mean = *point, .opaque = bmc_is_opaque(point->pair[0])};
    return slots[slot] = (uint32_t)swatches->count;
}

void bmc_histogram_take(bmc_histogram *histogram, const bmc_canvas *canvas, bmc_swatches *swatches)
{
    find_runs(histogram, canvas);
    size_t slot_count = slots_for(histogram->run_count);
    memset(histogram->slots, 0, slot_count * sizeof *histogram->slots);
    swatches->count = 0;

    bmc_colour_point point = {{0}};
    for (bmc_pixel_run *run = histogram->runs; run < histogram->runs + histogram->run_count;
         run++) {
        bmc_colour_point before = point;
        point = bmc_canvas_point(canvas, run->start);
        run->swatch = 0;
        if (point.pair[0] == 0)
            continue;
        run->swatch =
            find_swatch(&point, histogram->slots, bmc_top_bit((uint32_t)slot_count), swatches);
        bmc_swatch *swatch = &swatches->items[run->swatch - 1];
        for (uint32_t position = run->start; position < run[1].start; position++)
            swatch->weight += canvas->importance[position];
        bmc_colour_point above =
            bmc_canvas_point(canvas, run->start - BMC_MIN(run->start, canvas->stride));
        swatch->literals += BMC_MIN(bmc_colour_point_distance(&point, &before),
                                    bmc_colour_point_distance(&point, &above)) > NOVEL_DISTANCE;
        swatch->varies = canvas->varies[run->start];
    }
}
