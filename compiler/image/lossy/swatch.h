/* Swatches are what a palette is fitted to: groups of pixels that will share one entry. */
#ifndef BMC_IMAGE_LOSSY_SWATCH_H
#define BMC_IMAGE_LOSSY_SWATCH_H

#include "image/lossy/point.h"

typedef struct bmc_swatch {
    bmc_colour_point mean;
    uint32_t weight;   /* the importance of its pixels, summed */
    uint32_t literals; /* how often its entry has to be spelled out */
    uint32_t token;    /* the literal that it stands for, once there is a parse */
    uint8_t entry, second_entry;
    bool opaque; /* some pixel in it is, so its entry must be */
    bool varies; /* from one member of a family to another */
} bmc_swatch;

typedef struct bmc_swatches {
    bmc_swatch *items;
    size_t count;
} bmc_swatches;

/* A sum of swatches. */
typedef struct bmc_cluster {
    int64_t sum[BMC_AXES];
    uint32_t weight, varying_weight, literals;
    bool opaque;
} bmc_cluster;

static inline void bmc_cluster_add(bmc_cluster *cluster, const bmc_swatch *swatch, unsigned planes)
{
    for (unsigned i = 0; i < 2 * BMC_PICTURE_PLANES; i++)
        cluster->sum[i] += (int64_t)swatch->mean.axis[i] * swatch->weight;
    if (planes == BMC_FAMILY_PLANES) {
        for (unsigned i = 2 * BMC_PICTURE_PLANES; i < BMC_AXES; i++)
            cluster->sum[i] += (int64_t)swatch->mean.axis[i] * swatch->weight;
        cluster->varying_weight += swatch->varies ? swatch->weight : 0;
    }
    cluster->weight += swatch->weight;
    cluster->literals += swatch->literals;
    cluster->opaque |= swatch->opaque;
}

static inline bool bmc_cluster_varies(const bmc_cluster *cluster)
{
    return cluster->varying_weight > cluster->weight / 4;
}

/* One swatch for a whole cluster, which is not empty. */
static inline bmc_swatch bmc_cluster_swatch(const bmc_cluster *cluster)
{
    bmc_swatch swatch = {.weight = cluster->weight,
                         .literals = cluster->literals,
                         .opaque = cluster->opaque,
                         .varies = bmc_cluster_varies(cluster)};
    int64_t reciprocal = ((int64_t)1 << 48) / cluster->weight;
    for (unsigned i = 0; i < BMC_AXES; i++)
        swatch.mean.axis[i] = (int16_t)((cluster->sum[i] * reciprocal + ((int64_t)1 << 47)) >> 48);
    return swatch;
}

/* Where its entry would best be. */
static inline bmc_colour_point bmc_swatch_point(const bmc_swatch *swatch)
{
    bmc_colour_point point = swatch->mean;
    int32_t alpha = swatch->opaque ? BMC_OPAQUE : BMC_MAX(bmc_alpha_of(point.pair[0]), 1);
    point.pair[0] = bmc_with_alpha(point.pair[0], alpha);
    return point;
}

#endif
