/* The lossy encoder's passes: seed a palette, then by turns parse the pixels with the palette and
 * refit the palette to the parse. */
#include "image/lossy/lossy.h"

#include <stdlib.h>

#include "image/lossy/axes.h"
#include "image/lossy/copy_chains.h"
#include "image/lossy/harm.h"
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
    unsigned capacity_planes;
    int32_t smooth_bonus;
    bmc_canvas canvas;
    bmc_histogram histogram;
    bmc_swatches swatches;
    bmc_palette palette;
    bmc_parser parser;
    bmc_copy_chains chains;
    bmc_indexed output;
    bmc_member_colours colours;
    bmc_axes axes;
    bmc_lossy *trial; /* encodes a member alone while this one holds its family; may be NULL */
};

bmc_lossy *bmc_lossy_create(void)
{
    bmc_lossy *lossy = calloc(1, sizeof *lossy);
    if (lossy)
        lossy->palette.kernels = bmc_cpu_has_avx2() ? &bmc_kernels_avx2 : &bmc_kernels_baseline;
    return lossy;
}

void bmc_lossy_destroy(bmc_lossy *lossy)
{
    for (bmc_lossy *next; lossy; lossy = next) {
        next = lossy->trial;
        bmc_arena_release(&lossy->arena);
        bmc_indexed_release(&lossy->output);
        free(lossy);
    }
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

static bool needs_bands(const bmc_pixels *pixels)
{
    return band_height(pixels) < pixels->height;
}

static bmc_status reserve(bmc_lossy *lossy, const bmc_pixels *pixels, unsigned planes)
{
    size_t positions = (size_t)(pixels->width + 1) * band_height(pixels);
    if (positions <= lossy->capacity && planes <= lossy->capacity_planes)
        return BMC_OK;
    positions = BMC_MAX(positions, lossy->capacity);
    planes = BMC_MAX(planes, lossy->capacity_planes);
    bmc_arena *arena = &lossy->arena;
    bmc_arena_release(arena);
    lossy->capacity = 0;
    lossy->swatches.items = BMC_NEW(arena, bmc_swatch, positions);
    if (!lossy->swatches.items || !bmc_histogram_reserve(&lossy->histogram, arena, positions) ||
        !bmc_copy_chains_reserve(&lossy->chains, arena, positions, planes) ||
        !bmc_canvas_reserve(&lossy->canvas, arena, positions, planes) ||
        !bmc_parser_reserve(&lossy->parser, arena, &lossy->canvas, positions, planes))
        return BMC_ERR_MEMORY;
    lossy->capacity = positions;
    lossy->capacity_planes = planes;
    return BMC_OK;
}

static void seed_palette(bmc_lossy *lossy, bmc_swatches swatches)
{
    bmc_palette_reset(&lossy->palette, swatches);
    bmc_palette_split(&lossy->palette, swatches, lossy->histogram.slots, SPLIT_THRIFT);
    bmc_palette_refine(&lossy->palette, swatches, lossy->histogram.slots, SETTLE_THRIFT);
}

/* Parses, then gives each literal the entry that is best for all the pixels that copy it. */
static void run_pass(bmc_lossy *lossy, bmc_parse_depth depth, palette_change change)
{
    bmc_palette *palette = &lossy->palette;
    bmc_parse(&lossy->parser, &lossy->canvas, palette, depth);
    bmc_copy_chains_gather(&lossy->chains, &lossy->canvas, lossy->parser.tokens, &lossy->swatches);
    palette->symbols = (uint32_t)lossy->parser.tokens.count;
    if (change == PALETTE_REWORKED) {
        bmc_palette_refine(palette, lossy->swatches, lossy->histogram.slots, PRUNE_THRIFT);
        bmc_palette_split(palette, lossy->swatches, lossy->histogram.slots, SPLIT_THRIFT);
    }
    if (change == PALETTE_FIXED)
        bmc_palette_assign(palette, lossy->swatches);
    else
        bmc_palette_refine(palette, lossy->swatches, lossy->histogram.slots, SETTLE_THRIFT);
    bmc_copy_chains_apply(lossy->swatches, lossy->parser.tokens);
}

/* Goes from the histogram's swatches, with their entries, to tokens in the parser. A draft gives
 * the real prices, and tells what will be copied from where; a third pass would gain very little.
 */
static void choose_tokens(bmc_lossy *lossy, bool shared_palette)
{
    bmc_parser *parser = &lossy->parser;
    bmc_edges_find(&parser->edges, &lossy->histogram, lossy->swatches, lossy->canvas.size);
    bmc_prices_guess(&parser->prices, lossy->canvas.stride, lossy->palette.bit_price);
    run_pass(lossy, BMC_PARSE_DRAFT, shared_palette ? PALETTE_FIXED : PALETTE_REWORKED);
    bmc_prices_learn(&parser->prices, &lossy->palette, parser->tokens);
    bmc_copy_chains_aim(&lossy->chains, &lossy->canvas, parser->tokens);
    run_pass(lossy, BMC_PARSE_FULL, shared_palette ? PALETTE_FIXED : PALETTE_SETTLED);
}

static void load_band(bmc_lossy *lossy, const bmc_pixels *band)
{
    bmc_canvas_load(&lossy->canvas, band, lossy->smooth_bonus);
    bmc_histogram_take(&lossy->histogram, &lossy->canvas, &lossy->swatches);
}

static void add_colours(bmc_lossy *lossy, bmc_family band, uint32_t top)
{
    bmc_bytes scanlines = bmc_indexed_expand(&lossy->output, top, lossy->parser.tokens);
    bmc_member_colours_add(&lossy->colours, band, &lossy->canvas, scanlines.data);
}

/* The canvas is loaded. */
static bmc_status encode_whole(bmc_lossy *lossy, bmc_family family)
{
    bmc_histogram_take(&lossy->histogram, &lossy->canvas, &lossy->swatches);
    seed_palette(lossy, lossy->swatches);
    choose_tokens(lossy, false);
    add_colours(lossy, family, 0);
    bmc_member_colours_choose(&lossy->colours, family.count, &lossy->palette);
    bmc_indexed_order(&lossy->output, &lossy->palette, &lossy->colours, lossy->parser.tokens,
                      bmc_indexed_shows_transparency(&lossy->output));
    return bmc_indexed_add(&lossy->output, 0, lossy->parser.tokens);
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
        load_band(lossy, &band);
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
        bmc_palette_assign(&lossy->palette, lossy->swatches);
        choose_tokens(lossy, true);
        add_colours(lossy, (bmc_family){&band, 1}, top);
        if (top == 0)
            bmc_indexed_order(&lossy->output, &lossy->palette, &lossy->colours,
                              lossy->parser.tokens, true);
        BMC_TRY(bmc_indexed_add(&lossy->output, top, lossy->parser.tokens));
    }
    bmc_member_colours_choose(&lossy->colours, 1, &lossy->palette);
    return BMC_OK;
}

static bmc_status begin(bmc_lossy *lossy, bmc_family family, int32_t bit_price,
                        int32_t smooth_bonus)
{
    unsigned planes = family.count > 1 ? BMC_FAMILY_PLANES : BMC_PICTURE_PLANES;
    lossy->smooth_bonus = smooth_bonus;
    lossy->palette.entries.planes = planes;
    lossy->palette.bit_price = BMC_MAX(
        bmc_quality_shared_bit_price(bit_price, family.count, bmc_pixel_count(family.members)), 1);
    lossy->palette.variants = bmc_quality_variants(family.count);
    bmc_member_colours_begin(&lossy->colours, family.count);
    BMC_TRY(reserve(lossy, family.members, planes));
    return bmc_indexed_begin(&lossy->output, family.members->width, family.members->height);
}

static bmc_lossy_harm judge(bmc_lossy *lossy, bmc_family family, size_t member, int64_t usual_error)
{
    const bmc_pixels *pixels = &family.members[member];
    bmc_lossy_harm harm = {.usual = usual_error};
    for (uint32_t top = 0; top < pixels->height; top += band_height(pixels)) {
        bmc_pixels band = band_at(pixels, top);
        bmc_canvas_load(&lossy->canvas, &band, BMC_MOST_SMOOTH_BONUS);
        bmc_harm_add(&harm, &lossy->output, &lossy->colours, member, &lossy->canvas, top);
    }
    return harm;
}

/* A second try has cheaper bits, and weighs errors just as they will be judged. */
static bmc_status encode_alone(bmc_lossy *lossy, bmc_family one, int quality, bool is_second_try)
{
    int32_t bit_price = bmc_quality_bit_price(quality, bmc_pixel_count(one.members));
    BMC_TRY(is_second_try
                ? begin(lossy, one, bit_price / RETRY_PRICE_DIVISOR, BMC_MOST_SMOOTH_BONUS)
                : begin(lossy, one, bit_price, bmc_quality_smooth_bonus(bit_price)));
    if (needs_bands(one.members))
        return encode_in_bands(lossy, one.members);
    bmc_canvas_load(&lossy->canvas, one.members, lossy->smooth_bonus);
    return encode_whole(lossy, one);
}

/* Raises *usual_error to the mean error that the picture has when it is encoded by itself. */
static bmc_status learn_usual_error(bmc_lossy *lossy, const bmc_pixels *pixels, int quality,
                                    int64_t *usual_error)
{
    bmc_family one = {pixels, 1};
    if (!lossy->trial)
        lossy->trial = bmc_lossy_create();
    if (!lossy->trial)
        return BMC_ERR_MEMORY;
    BMC_TRY(encode_alone(lossy->trial, one, quality, false));
    bmc_lossy_harm alone = judge(lossy->trial, one, 0, *usual_error);
    *usual_error = BMC_MAX(*usual_error, bmc_harm_mean_error(&alone));
    return BMC_OK;
}

/* Shaded art has more colours than a palette, so it keeps much error even alone, and sharing is not
 * to blame for that. The first member that seems harmed is therefore tried alone, for comparison.
 */
static bmc_status judge_members(bmc_lossy *lossy, bmc_family family, int quality, bool *accepted)
{
    int64_t usual_error = bmc_harm_usual_error(quality);
    bool has_compared = false;
    for (size_t m = 0; m < family.count; m++) {
        bmc_lossy_harm harm = judge(lossy, family, m, usual_error);
        if (bmc_harm_is_below_floor(&harm, quality, true))
            return BMC_OK;
        if (bmc_harm_shows_traces(&harm) && !has_compared) {
            BMC_TRY(learn_usual_error(lossy, &family.members[m], quality, &usual_error));
            has_compared = true;
            harm = judge(lossy, family, m, usual_error);
        }
        if (bmc_harm_shows_traces(&harm))
            return BMC_OK;
    }
    *accepted = true;
    return BMC_OK;
}

/* There is no second try, since halving the family serves better. */
static bmc_status try_family(bmc_lossy *lossy, bmc_family family, int quality, bool *accepted)
{
    if (needs_bands(family.members))
        return BMC_OK;
    int32_t bit_price = bmc_quality_bit_price(quality, bmc_pixel_count(family.members));
    BMC_TRY(begin(lossy, family, bit_price, bmc_quality_smooth_bonus(bit_price)));
    if (!bmc_axes_load_family(&lossy->axes, &lossy->canvas, family, lossy->smooth_bonus))
        return BMC_OK;
    BMC_TRY(encode_whole(lossy, family));
    return judge_members(lossy, family, quality, accepted);
}

static bmc_status try_alone(bmc_lossy *lossy, bmc_family one, int quality, bool *accepted)
{
    if (bmc_is_flat_art(one.members))
        return BMC_OK;
    for (int tries = 0; tries < 2 && !*accepted; tries++) {
        BMC_TRY(encode_alone(lossy, one, quality, tries > 0));
        bmc_lossy_harm harm = judge(lossy, one, 0, bmc_harm_usual_error(quality));
        *accepted = !bmc_harm_is_below_floor(&harm, quality, false);
    }
    return BMC_OK;
}

bool bmc_lossy_can_share(const bmc_pixels *pixels)
{
    return !needs_bands(pixels) && !bmc_is_flat_art(pixels);
}

bmc_status bmc_lossy_encode(bmc_lossy *lossy, bmc_family family, int quality, bool *accepted)
{
    *accepted = false;
    return (family.count > 1 ? try_family : try_alone)(lossy, family, quality, accepted);
}

void bmc_lossy_write(const bmc_lossy *lossy, size_t member, bmc_writer *png)
{
    bmc_indexed_write(&lossy->output, &lossy->colours, member, png);
}

size_t bmc_lossy_map_size(const bmc_lossy *lossy)
{
    return lossy->output.stream.size;
}
