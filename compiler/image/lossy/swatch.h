/* Swatches are what a palette is fitted to: groups of pixels that will share one entry. */
#ifndef BMC_IMAGE_LOSSY_SWATCH_H
#define BMC_IMAGE_LOSSY_SWATCH_H

#include "image/lossy/units.h"

#define BMC_FINE 16 /* mean colours are kept in sixteenths of a level */

typedef struct bmc_swatch {
    int16_t mean[4];
    uint32_t weight;   /* the importance of its pixels, summed */
    uint32_t literals; /* how often its entry has to be spelled out */
    uint32_t token;    /* the literal that it stands for, once there is a parse */
    uint8_t entry, second_entry;
    bool opaque; /* some pixel in it is, so its entry must be */
} bmc_swatch;

typedef struct bmc_swatches {
    bmc_swatch *items;
    size_t count;
} bmc_swatches;

/* A sum of swatches. */
typedef struct bmc_cluster {
    int64_t sum[4];
    uint32_t weight, literals;
    bool opaque;
} bmc_cluster;

static inline void bmc_cluster_add(bmc_cluster *cluster, const bmc_swatch *swatch)
{
    for (unsigned c = 0; c < 4; c++)
        cluster->sum[c] += (int64_t)swatch->mean[c] * swatch->weight;
    cluster->weight += swatch->weight;
    cluster->literals += swatch->literals;
    cluster->opaque |= swatch->opaque;
}

/* One swatch for a whole cluster, which is not empty. */
static inline bmc_swatch bmc_cluster_swatch(const bmc_cluster *cluster)
{
    bmc_swatch swatch = {
        .weight = cluster->weight, .literals = cluster->literals, .opaque = cluster->opaque};
    for (unsigned c = 0; c < 4; c++)
        swatch.mean[c] = (int16_t)((cluster->sum[c] + cluster->weight / 2) / cluster->weight);
    return swatch;
}

static inline uint32_t bmc_swatch_colour(const bmc_swatch *swatch)
{
    uint32_t colour = 0;
    for (unsigned c = 0; c < 4; c++)
        colour |= (uint32_t)(swatch->mean[c] + BMC_FINE / 2) / BMC_FINE << (8 * c);
    return swatch->opaque ? colour | BMC_ALPHA_MASK : colour;
}

#endif
