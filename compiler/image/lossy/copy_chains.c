/* The pixels that descend from one position are summed in a row of words: their weight, and then a
 * word for each plane, in which the two axes of a pair have 32 bits each. */
#include "image/lossy/copy_chains.h"

#include "image/lossy/words.h"

/* In sixteenths: how much copies count with each copy, since the next parse may not make it. */
#define MATCH_TRUST 14
#define RUN_TRUST 11

/* Sums stop here, short of overflowing. The mean is known well enough by then. */
#define FULL_WEIGHT (1 << 19)

#define UNROLLED __attribute__((always_inline)) static inline

bool bmc_copy_chains_reserve(bmc_copy_chains *chains, bmc_arena *arena, size_t positions,
                             unsigned planes)
{
    chains->copies = BMC_NEW(arena, int64_t, (positions + 1) * (planes + 1));
    chains->roots = BMC_NEW(arena, int32_t, positions + BMC_BLOCK);
    return chains->copies && chains->roots;
}

UNROLLED void add_point(int64_t *sums, const int32_t *pairs, size_t pitch, int64_t weight,
                        unsigned planes)
{
    sums[0] += weight;
    for (unsigned plane = 0; plane < planes; plane++) {
        int32_t pair = pairs[plane * pitch];
        sums[1 + plane] += ((int16_t)pair + (pair >> 16) * ((int64_t)1 << 32)) * weight;
    }
}

UNROLLED bmc_colour_point mean_of(const int64_t *sums, unsigned planes)
{
    int64_t reciprocal = UINT32_MAX / (uint32_t)sums[0], half = (int64_t)1 << 31;
    bmc_colour_point mean = {{0}};
    for (unsigned plane = 0; plane < planes; plane++) {
        int64_t low = (int32_t)sums[1 + plane], high = (sums[1 + plane] - low) >> 32;
        mean.pair[plane] = bmc_pair((int32_t)((low * reciprocal + half) >> 32),
                                    (int32_t)((high * reciprocal + half) >> 32));
    }
    return mean;
}

/* Marks each position with its swatch, from 1. Those that show entry 0 get none. */
static void find_roots(int32_t *roots, const bool *varies, bmc_tokens tokens,
                       bmc_swatches *swatches)
{
    swatches->count = 0;
    for (size_t t = 0, position = 0; t < tokens.count; position += tokens.items[t++].length) {
        bmc_token token = tokens.items[t];
        if (token.length > 1) {
            bmc_copy_words(roots + position, token.length, token.value, 0, 1);
            continue;
        }
        if (token.value)
            swatches->items[swatches->count++] =
                (bmc_swatch){.literals = 1, .token = (uint32_t)t, .varies = varies[position]};
        roots[position] = token.value ? (int32_t)swatches->count : 0;
    }
}

UNROLLED void sum_copies(bmc_copy_chains chains, bmc_canvas canvas, bmc_swatches swatches,
                         unsigned planes)
{
    memset(chains.copies, 0, swatches.count * (planes + 1) * sizeof *chains.copies);
    for (size_t position = 0; position < canvas.size; position++) {
        if (chains.roots[position] == 0)
            continue;
        size_t root = (size_t)chains.roots[position] - 1;
        int64_t *sums = chains.copies + root * (planes + 1);
        if (sums[0] < FULL_WEIGHT)
            add_point(sums, canvas.source + position, canvas.pitch, canvas.importance[position],
                      planes);
        swatches.items[root].opaque |= canvas.strict[position] != 0;
    }
    for (size_t i = 0; i < swatches.count; i++) {
        const int64_t *sums = chains.copies + i * (planes + 1);
        swatches.items[i].weight = (uint32_t)sums[0];
        swatches.items[i].mean = mean_of(sums, planes);
    }
}

void bmc_copy_chains_gather(const bmc_copy_chains *chains, const bmc_canvas *canvas,
                            bmc_tokens tokens, bmc_swatches *swatches)
{
    find_roots(chains->roots, canvas->varies, tokens, swatches);
    if (canvas->planes == BMC_PICTURE_PLANES)
        sum_copies(*chains, *canvas, *swatches, BMC_PICTURE_PLANES);
    else
        sum_copies(*chains, *canvas, *swatches, BMC_FAMILY_PLANES);
}

void bmc_copy_chains_apply(bmc_swatches swatches, bmc_tokens tokens)
{
    for (size_t i = 0; i < swatches.count; i++)
        tokens.items[swatches.items[i].token].value = swatches.items[i].entry;
}

UNROLLED void aim(int64_t *copies, bmc_canvas canvas, bmc_tokens tokens, unsigned planes)
{
    memset(copies, 0, (size_t)canvas.size * (planes + 1) * sizeof *copies);
    size_t position = canvas.size;
    for (size_t t = tokens.count; t--;) {
        bmc_token token = tokens.items[t];
        int32_t trust = token.value == 1 ? RUN_TRUST : MATCH_TRUST;
        for (uint32_t left = token.length; left--;) {
            if (canvas.source[--position] == 0)
                continue;
            int64_t *sums = copies + position * (planes + 1);
            bmc_colour_point mean =
                bmc_colour_point_at(canvas.source + position, canvas.pitch, planes);
            if (sums[0]) {
                add_point(sums, mean.pair, 1, canvas.weight[position], planes);
                mean = mean_of(sums, planes);
                if (canvas.strict[position])
                    mean.pair[0] = bmc_with_alpha(mean.pair[0], BMC_OPAQUE);
                for (unsigned plane = 0; plane < planes; plane++)
                    canvas.target[plane * canvas.pitch + position] = mean.pair[plane];
                canvas.weight[position] = (int32_t)BMC_MIN(sums[0], BMC_MAX_WEIGHT);
            }
            if (token.length > 1)
                add_point(sums - token.value * (planes + 1), mean.pair, 1,
                          canvas.weight[position] * trust / 16, planes);
        }
    }
}

void bmc_copy_chains_aim(const bmc_copy_chains *chains, bmc_canvas *canvas, bmc_tokens tokens)
{
    if (canvas->planes == BMC_PICTURE_PLANES)
        aim(chains->copies, *canvas, tokens, BMC_PICTURE_PLANES);
    else
        aim(chains->copies, *canvas, tokens, BMC_FAMILY_PLANES);
}
