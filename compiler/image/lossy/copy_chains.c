#include "image/lossy/copy_chains.h"

#include "image/lossy/kernels.h"
#include "image/lossy/words.h"

/* In sixteenths: how much heirs count with each copy, since the next parse may not make it. */
#define MATCH_TRUST 12
#define RUN_TRUST 8

bool bmc_lineage_reserve(bmc_lineage *lineage, bmc_arena *arena, size_t positions)
{
    lineage->heirs = BMC_NEW(arena, bmc_heirs, positions);
    lineage->roots = BMC_NEW(arena, uint32_t, positions + BMC_WORD_BLOCK);
    return lineage->heirs && lineage->roots;
}

static void add_colour(bmc_heirs *heirs, uint32_t colour, uint32_t weight)
{
    uint64_t spread = colour | (uint64_t)colour << 16;
    heirs->red_blue += (spread & 0xFF000000FF) * weight;
    heirs->green_alpha += (spread >> 8 & 0xFF000000FF) * weight;
    heirs->weight += weight;
}

static uint32_t channel_sum(const bmc_heirs *heirs, unsigned channel)
{
    return (uint32_t)((channel % 2 ? heirs->green_alpha : heirs->red_blue) >> (channel / 2 * 32));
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

void bmc_lineage_gather(const bmc_lineage *lineage, const bmc_canvas *canvas, bmc_tokens tokens,
                        bmc_swatches *swatches)
{
    const uint32_t *roots = lineage->roots, *source = canvas->source;
    bmc_heirs *heirs = lineage->heirs;
    find_roots(lineage->roots, tokens, swatches);
    memset(heirs, 0, (swatches->count + 1) * sizeof *heirs);
    for (size_t position = 0, size = canvas->size; position < size; position++) {
        if (roots[position] == 0)
            continue;
        add_colour(&heirs[roots[position]], source[position], canvas->importance[position]);
        heirs[roots[position]].opaque += bmc_is_opaque(source[position]);
    }
    for (size_t i = 0; i < swatches->count; i++) {
        bmc_swatch *swatch = &swatches->items[i];
        const bmc_heirs *line = &heirs[i + 1];
        swatch->weight = line->weight;
        swatch->opaque = line->opaque > 0;
        for (unsigned c = 0; c < 4; c++)
            swatch->mean[c] =
                (int16_t)(((uint64_t)channel_sum(line, c) * BMC_FINE + line->weight / 2) /
                          line->weight);
    }
}

void bmc_lineage_apply(bmc_swatches swatches, bmc_tokens tokens)
{
    for (size_t i = 0; i < swatches.count; i++)
        tokens.items[swatches.items[i].token].value = swatches.items[i].entry;
}

static uint32_t mean_colour(const bmc_heirs *heirs)
{
    uint64_t reciprocal = UINT32_MAX / heirs->weight;
    uint32_t mean = 0;
    for (unsigned c = 0; c < 4; c++)
        mean |= (uint32_t)((channel_sum(heirs, c) * reciprocal + (1u << 31)) >> 32) << (8 * c);
    return mean;
}

void bmc_lineage_aim(const bmc_lineage *lineage, bmc_canvas *canvas, bmc_tokens tokens)
{
    bmc_heirs *heirs = lineage->heirs;
    const bmc_canvas planes = *canvas;
    memset(heirs, 0, planes.size * sizeof *heirs);
    size_t position = planes.size;
    for (size_t t = tokens.count; t--;) {
        bmc_token token = tokens.items[t];
        uint32_t trust = token.value == 1 ? RUN_TRUST : MATCH_TRUST;
        for (uint32_t left = token.length; left--;) {
            if (planes.source[--position] == 0)
                continue;
            bmc_heirs line = heirs[position];
            add_colour(&line, planes.source[position],
                       BMC_PIXEL_WEIGHT * planes.importance[position]);
            uint32_t mean = mean_colour(&line), weight = BMC_MIN(line.weight, BMC_MAX_WEIGHT);
            planes.target[position] = mean | planes.strict[position];
            planes.weight[position] = bmc_paired_weight(weight);
            if (token.length > 1)
                add_colour(&heirs[position - token.value], mean, weight * trust / 16);
        }
    }
}
