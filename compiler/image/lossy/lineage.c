#include "image/lossy/lineage.h"

#include <string.h>

/* In sixteenths: how much heirs count with each copy, since the next parse may not make it. */
#define MATCH_TRUST 13
#define RUN_TRUST 7
/* Keeps a weighted error below BMC_NO_PICK_COST. */
#define MAX_WEIGHT 200u

/* While gathering, the high bits of a weight tell what is among the heirs. */
#define HAS_OPAQUE (1u << 31)
#define HAS_TRANSPARENT (1u << 30)
#define HEIR_COUNT (HAS_TRANSPARENT - 1)

static void add_colour(bmc_heirs *heirs, uint32_t colour, uint32_t weight)
{
    for (unsigned c = 0; c < 4; c++)
        heirs->sum[c] += bmc_channel(colour, c) * weight;
    heirs->weight += weight;
}

static bmc_heirs with_own_pixel(bmc_heirs heirs, uint32_t colour)
{
    add_colour(&heirs, colour, 1);
    heirs.weight |= bmc_is_opaque(colour) ? HAS_OPAQUE : colour == 0 ? HAS_TRANSPARENT : 0;
    return heirs;
}

static bmc_swatch literal_swatch(const bmc_heirs *heirs, size_t token)
{
    bmc_swatch swatch = {.pixels = heirs->weight & HEIR_COUNT,
                         .literals = 1,
                         .token = (uint32_t)token,
                         .opaque = heirs->weight & HAS_OPAQUE};
    for (unsigned c = 0; c < 4; c++)
        swatch.mean[c] = (int16_t)((heirs->sum[c] * BMC_FINE + swatch.pixels / 2) / swatch.pixels);
    return swatch;
}

void bmc_lineage_gather(const bmc_canvas *canvas, bmc_tokens tokens, bmc_heirs *heirs,
                        bmc_swatches *swatches)
{
    memset(heirs, 0, canvas->size * sizeof *heirs);
    swatches->count = 0;
    uint32_t position = canvas->size;
    for (size_t t = tokens.count; t--;) {
        bmc_token token = tokens.items[t];
        for (uint32_t left = token.length; left--;) {
            position--;
            bmc_heirs line = with_own_pixel(heirs[position], canvas->source[position]);
            if (token.length == 1) {
                if (!(line.weight & HAS_TRANSPARENT))
                    swatches->items[swatches->count++] = literal_swatch(&line, t);
                break;
            }
            bmc_heirs *parent = &heirs[position - token.value];
            for (unsigned c = 0; c < 4; c++)
                parent->sum[c] += line.sum[c];
            parent->weight =
                (parent->weight + (line.weight & HEIR_COUNT)) | (line.weight & ~HEIR_COUNT);
        }
    }
}

void bmc_lineage_apply(bmc_swatches swatches, bmc_tokens tokens)
{
    for (size_t i = 0; i < swatches.count; i++)
        tokens.items[swatches.items[i].token].value = swatches.items[i].entry;
}

static void aim_position(bmc_canvas *canvas, uint32_t position, const bmc_heirs *line)
{
    uint64_t reciprocal = UINT32_MAX / line->weight;
    uint32_t mean = 0;
    for (unsigned c = 0; c < 4; c++)
        mean |= (uint32_t)((line->sum[c] * reciprocal + (1u << 31)) >> 32) << (8 * c);
    canvas->target[position] = mean | canvas->strict[position];
    canvas->weight[position] = bmc_paired_weight(BMC_MIN(line->weight, MAX_WEIGHT));
}

void bmc_lineage_aim(bmc_canvas *canvas, bmc_tokens tokens, bmc_heirs *heirs)
{
    memset(heirs, 0, canvas->size * sizeof *heirs);
    uint32_t position = canvas->size;
    for (size_t t = tokens.count; t--;) {
        bmc_token token = tokens.items[t];
        uint32_t trust = token.value == 1 ? RUN_TRUST : MATCH_TRUST;
        for (uint32_t left = token.length; left--;) {
            position--;
            if (canvas->source[position] == 0)
                continue;
            bmc_heirs line = heirs[position];
            add_colour(&line, canvas->source[position], BMC_PIXEL_WEIGHT);
            aim_position(canvas, position, &line);
            if (token.length > 1)
                add_colour(&heirs[position - token.value], canvas->target[position],
                           line.weight * trust / 16);
        }
    }
}
