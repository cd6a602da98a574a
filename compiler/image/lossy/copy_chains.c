#include "image/lossy/copy_chains.h"

#include "image/lossy/kernels.h"
#include "image/lossy/words.h"

/* In sixteenths: how much copies count with each copy, since the next parse may not make it. */
#define MATCH_TRUST 12
#define RUN_TRUST 8

bool bmc_copy_chains_reserve(bmc_copy_chains *chains, bmc_arena *arena, size_t positions)
{
    chains->copies = BMC_NEW(arena, bmc_copies, positions);
    chains->roots = BMC_NEW(arena, uint32_t, positions + BMC_WORD_BLOCK);
    return chains->copies && chains->roots;
}

static void add_colour(bmc_copies *copies, uint32_t colour, uint32_t weight)
{
    uint64_t spread = colour | (uint64_t)colour << 16;
    copies->red_blue += (spread & 0xFF000000FF) * weight;
    copies->green_alpha += (spread >> 8 & 0xFF000000FF) * weight;
    copies->weight += weight;
}

static uint32_t channel_sum(const bmc_copies *copies, unsigned channel)
{
    return (uint32_t)((channel % 2 ? copies->green_alpha : copies->red_blue) >> (channel / 2 * 32));
}

/* Marks each position with its swatch, from 1. Those that show entry 0 get none. */
static void find_roots(uint32_t *roots, bmc_tokens tokens, bmc_swatches *swatches)
{
    swatches->count = 0;
    for (size_t t = 0; t < tokens.count; roots += tokens.items[t++].length) {
        bmc_token token = tokens.items[t];
        if (token.length > 1) {
            bmc_copy_words(roots, token.length, token.value);
            continue;
        }
        if (token.value)
            swatches->items[swatches->count++] = (bmc_swatch){.literals = 1, .token = (uint32_t)t};
        *roots = token.value ? (uint32_t)swatches->count : 0;
    }
}

void bmc_copy_chains_gather(const bmc_copy_chains *chains, const bmc_canvas *canvas,
                            bmc_tokens tokens, bmc_swatches *swatches)
{
    const uint32_t *roots = chains->roots, *source = canvas->source;
    bmc_copies *copies = chains->copies;
    find_roots(chains->roots, tokens, swatches);
    memset(copies, 0, (swatches->count + 1) * sizeof *copies);
    for (size_t position = 0, size = canvas->size; position < size; position++) {
        if (roots[position] == 0)
            continue;
        add_colour(&copies[roots[position]], source[position], canvas->importance[position]);
        copies[roots[position]].opaque += bmc_is_opaque(source[position]);
    }
    for (size_t i = 0; i < swatches->count; i++) {
        bmc_swatch *swatch = &swatches->items[i];
        const bmc_copies *line = &copies[i + 1];
        swatch->weight = line->weight;
        swatch->opaque = line->opaque > 0;
        for (unsigned c = 0; c < 4; c++)
            swatch->mean[c] =
                (int16_t)(((uint64_t)channel_sum(line, c) * BMC_FINE + line->weight / 2) /
                          line->weight);
    }
}

void bmc_copy_chains_apply(bmc_swatches swatches, bmc_tokens tokens)
{
    for (size_t i = 0; i < swatches.count; i++)
        tokens.items[swatches.items[i].token].value = swatches.items[i].entry;
}

static uint32_t mean_colour(const bmc_copies *copies)
{
    uint64_t reciprocal = UINT32_MAX / copies->weight;
    uint32_t mean = 0;
    for (unsigned c = 0; c < 4; c++)
        mean |= (uint32_t)((channel_sum(copies, c) * reciprocal + (1u << 31)) >> 32) << (8 * c);
    return mean;
}

void bmc_copy_chains_aim(const bmc_copy_chains *chains, bmc_canvas *canvas, bmc_tokens tokens)
{
    bmc_copies *copies = chains->copies;
    const bmc_canvas planes = *canvas;
    memset(copies, 0, planes.size * sizeof *copies);
    size_t position = planes.size;
    for (size_t t = tokens.count; t--;) {
        bmc_token token = tokens.items[t];
        uint32_t trust = token.value == 1 ? RUN_TRUST : MATCH_TRUST;
        for (uint32_t left = token.length; left--;) {
            if (planes.source[--position] == 0)
                continue;
            bmc_copies line = copies[position];
            add_colour(&line, planes.source[position],
                       BMC_PIXEL_WEIGHT * planes.importance[position]);
            uint32_t mean = mean_colour(&line), weight = BMC_MIN(line.weight, BMC_MAX_WEIGHT);
            planes.target[position] = mean | planes.strict[position];
            planes.weight[position] = bmc_paired_weight(weight);
            if (token.length > 1)
                add_colour(&copies[position - token.value], mean, weight * trust / 16);
        }
    }
}
