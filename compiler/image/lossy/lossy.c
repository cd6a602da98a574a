/* The lossy encoder's passes: seed a palette, then by turns parse the pixels with the palette and
 * refit the palette to the parse. */
#include "image/lossy/lossy.h"

#include <stdlib.h>

#include "image/lossy/copy_chains.h"
#include "image/lossy/histogram.h"
#include "image/lossy/indexed.h"
#include "image/lossy/parse.h"
#include "image/lossy/quality.h"
#include "image/lossy/split.h"

/* Percent of its cost that an entry must save. It is over 100 because its neighbours will move to
 * cover for it. Adding more freely than removing lets entries go where they are needed, which
 * k-means alone cannot do. */
#define SPLIT_THRIFT 115
#define PRUNE_THRIFT 160
#define SETTLE_THRIFT 125

/* An image under the floor gets one more try, with bits this many times cheaper. */
#define RETRY_PRICE_DIVISOR 4

typedef enum { PALETTE_FIXED, PALETTE_SETTLED, PALETTE_REWORKED } palette_change;

struct bmc_lossy {
    bmc_arena arena; /* all that grows with the band */
    size_t capacity; /* in positions */
    bmc_canvas canvas;
    bmc_palette palette;
    bmc_parser parser;
    bmc_indexed output;
    bmc_swatches swatches;
    uint32_t *members; /* also the histogram's slots */
    bmc_copy_chains chains;
};

bmc_lossy *bmc_lossy_create(void)
{
    bmc_lossy *lossy = calloc(1, sizeof *lossy);
    if (lossy)
        lossy->palette.kernels = bmc_kernels_avx2() ? bmc_kernels_avx2() : bmc_kernels_portable();
    return lossy;
}

void bmc_lossy_destroy(bmc_lossy *lossy)
{
    if (!lossy)
        return;
    bmc_arena_release(&lossy->arena);
    bmc_writer_release(&lossy->output.stream);
    free(lossy);
}

void bmc_lossy_use_portable_code(bmc_lossy *lossy)
{
    lossy->palette.kernels = bmc_kernels_portable();
}

static uint32_t band_height(const bmc_pixels *pixels)
{
    return BMC_MIN(pixels->height, BMC_MAX_BAND / (pixels->width + 1));
}

static bmc_pixels band_at(const bmc_pixels *pixels, uint32_t top)
{
    return (bmc_pixels){pixels->width, BMC_MIN(band_height(pixels), pixels->height - top),
                        pixels->rgba + (size_t)4 * pixels->width * top};
}

static bmc_status reserve(bmc_lossy *lossy, const bmc_pixels *pixels)
{
    size_t positions = (size_t)(pixels->width + 1) * band_height(pixels);
    if (positions <= lossy->capacity)
        return BMC_OK;
    bmc_arena *arena = &lossy->arena;
    bmc_arena_release(arena);
    lossy->capacity = 0;
    lossy->swatches.items = BMC_NEW(arena, bmc_swatch, positions);
    lossy->members = BMC_NEW(arena, uint32_t, bmc_histogram_slots(positions));
    if (!lossy->swatches.items || !lossy->members ||
        !bmc_copy_chains_reserve(&lossy->chains, arena, positions) ||
        !bmc_canvas_reserve(&lossy->canvas, arena, positions) ||
        !bmc_parser_reserve(&lossy->parser, arena, positions) ||
        !bmc_indexed_reserve(&lossy->output, arena, positions))
        return BMC_ERR_MEMORY;
    lossy->capacity = positions;
    return BMC_OK;
}

static void seed_palette(bmc_lossy *lossy, bmc_swatches swatches)
{
    bmc_palette_reset(&lossy->palette, swatches);
    bmc_palette_split(&lossy->palette, swatches, lossy->members, SPLIT_THRIFT);
    bmc_palette_refine(&lossy->palette, swatches, lossy->members, SETTLE_THRIFT);
}

/* Parses, then gives each literal the entry that is best for all the pixels that copy it. */
static void run_pass(bmc_lossy *lossy, bmc_effort effort, palette_change change)
{
    bmc_palette *palette = &lossy->palette;
    bmc_parse(&lossy->parser, &lossy->canvas, palette, effort);
    bmc_copy_chains_gather(&lossy->chains, &lossy->canvas, lossy->parser.tokens, &lossy->swatches);
    palette->symbols = (uint32_t)lossy->parser.tokens.count;
    if (change == PALETTE_REWORKED) {
        bmc_palette_refine(palette, lossy->swatches, lossy->members, PRUNE_THRIFT);
        bmc_palette_split(palette, lossy->swatches, lossy->members, SPLIT_THRIFT);
    }
    if (change == PALETTE_FIXED)
        bmc_palette_assign(palette, lossy->swatches);
    else
        bmc_palette_refine(palette, lossy->swatches, lossy->members, SETTLE_THRIFT);
    bmc_copy_chains_apply(lossy->swatches, lossy->parser.tokens);
}

/* Leaves the canvas's tokens in the parser. A draft gives the real prices, and tells what will be
 * copied from where; a third pass would gain very little. */
static void choose_tokens(bmc_lossy *lossy, bool shared_palette)
{
    bmc_parser *parser = &lossy->parser;
    bmc_edges_find(&parser->edges, &lossy->canvas, &lossy->palette);
    bmc_prices_guess(&parser->prices, lossy->canvas.stride, lossy->palette.bit_price);
    run_pass(lossy, BMC_EFFORT_DRAFT, shared_palette ? PALETTE_FIXED : PALETTE_REWORKED);
    bmc_prices_learn(&parser->prices, &lossy->palette, parser->tokens);
    bmc_copy_chains_aim(&lossy->chains, &lossy->canvas, parser->tokens);
    run_pass(lossy, BMC_EFFORT_FULL, shared_palette ? PALETTE_FIXED : PALETTE_SETTLED);
}

static void load_band(bmc_lossy *lossy, const bmc_pixels *band)
{
    bmc_canvas_load(&lossy->canvas, band, bmc_quality_smooth_importance(lossy->palette.bit_price));
}

static void take_histogram(bmc_lossy *lossy, const bmc_pixels *band)
{
    load_band(lossy, band);
    bmc_histogram_take(&lossy->canvas, lossy->members, &lossy->swatches);
}

static void encode_whole(bmc_lossy *lossy, const bmc_pixels *pixels)
{
    take_histogram(lossy, pixels);
    seed_palette(lossy, lossy->swatches);
    choose_tokens(lossy, false);
    bmc_tokens tokens = lossy->parser.tokens;
    bmc_indexed_begin(&lossy->output, &lossy->palette, tokens,
                      bmc_indexed_shows_transparency(&lossy->output, pixels, tokens));
    bmc_indexed_add(&lossy->output, pixels, tokens, true);
}

/* Seeds a palette for each band, and then one for all of their entries. */
static bmc_status seed_shared_palette(bmc_lossy *lossy, const bmc_pixels *pixels)
{
    size_t bands = (pixels->height - 1) / band_height(pixels) + 1;
    bmc_swatches all = {malloc(bands * 256 * sizeof *all.items), 0};
    if (!all.items)
        return BMC_ERR_MEMORY;
    for (uint32_t top = 0; top < pixels->height; top += band_height(pixels)) {
        bmc_pixels band = band_at(pixels, top);
        take_histogram(lossy, &band);
        seed_palette(lossy, lossy->swatches);
        for (uint32_t entry = 1; entry < lossy->palette.entries.count; entry++)
            all.items[all.count++] = bmc_cluster_swatch(&lossy->palette.clusters[entry]);
    }
    seed_palette(lossy, all);
    free(all.items);
    return BMC_OK;
}

static bmc_status encode_in_bands(bmc_lossy *lossy, const bmc_pixels *pixels)
{
    BMC_TRY(seed_shared_palette(lossy, pixels));
    for (uint32_t top = 0; top < pixels->height; top += band_height(pixels)) {
        bmc_pixels band = band_at(pixels, top);
        load_band(lossy, &band);
        choose_tokens(lossy, true);
        if (top == 0)
            bmc_indexed_begin(&lossy->output, &lossy->palette, lossy->parser.tokens, true);
        bmc_indexed_add(&lossy->output, &band, lossy->parser.tokens,
                        top + band.height == pixels->height);
    }
    return BMC_OK;
}

static bmc_status encode_at(bmc_lossy *lossy, const bmc_pixels *pixels, int32_t bit_price)
{
    lossy->palette.bit_price = BMC_MAX(bit_price, 1);
    if (band_height(pixels) < pixels->height)
        BMC_TRY(encode_in_bands(lossy, pixels));
    else
        encode_whole(lossy, pixels);
    bmc_status status = lossy->output.stream.status;
    if (status != BMC_OK)
        bmc_writer_release(&lossy->output.stream); /* a writer would remember its failure */
    return status;
}

bmc_status bmc_lossy_encode(bmc_lossy *lossy, const bmc_pixels *pixels, int quality,
                            bmc_writer *png, bmc_lossy_outcome *outcome)
{
    *outcome = BMC_LOSSY_DECLINED;
    if (bmc_is_flat_art(pixels))
        return BMC_OK;
    BMC_TRY(reserve(lossy, pixels));

    uint64_t area = (uint64_t)pixels->width * pixels->height;
    uint64_t max_error = bmc_quality_max_error(quality, area);
    int32_t bit_price = bmc_quality_bit_price(quality, area);
    BMC_TRY(encode_at(lossy, pixels, bit_price));
    if (lossy->output.error > max_error)
        BMC_TRY(encode_at(lossy, pixels, bit_price / RETRY_PRICE_DIVISOR));
    if (lossy->output.error > max_error)
        return BMC_OK;
    *outcome = BMC_LOSSY_ENCODED;
    bmc_indexed_write(&lossy->output, pixels->width, pixels->height, png);
    return png->status;
}
