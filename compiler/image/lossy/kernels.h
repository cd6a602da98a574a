/* The inner loops. kernels.c is compiled for the baseline of the CPU's kind, and again for AVX2. */
#ifndef BMC_IMAGE_LOSSY_KERNELS_H
#define BMC_IMAGE_LOSSY_KERNELS_H

#include "image/lossy/swatch.h"

/* A cost above its entry, so that the smallest number is the best pick. Those allowed are
 * negative. */
typedef int32_t bmc_pick;

/* Palette entries, padded to whole blocks with barred ones. */
typedef struct bmc_entries {
    uint32_t count;
    unsigned planes;
    int32_t pair[BMC_FAMILY_PLANES][256];
    int32_t sixteenths[256]; /* of a bit, for a literal */
    bmc_pick tag[2][256];    /* the entry, perhaps barred: for any pixel, and for an opaque one */
} bmc_entries;

static inline bmc_pick bmc_pick_tag(uint32_t entry, bool allowed)
{
    return (int32_t)entry + (allowed ? INT32_MIN : 0);
}

static inline uint8_t bmc_pick_entry(bmc_pick pick)
{
    return (uint8_t)pick;
}

/* As a squared distance. */
static inline int32_t bmc_pick_cost(bmc_pick pick)
{
    return (pick & INT32_MAX) >> 8;
}

typedef struct bmc_search bmc_search;

typedef struct bmc_kernels {
    /* Gives a swatch's cheapest entry and the next best, counting its literals' bits. */
    void (*pick_two)(const bmc_entries *entries, const bmc_swatch *swatch, int32_t bit_price,
                     bmc_pick best[2]);
    void (*find_way)(bmc_search *search); /* see search.h */
} bmc_kernels;

extern const bmc_kernels bmc_kernels_baseline;
extern const bmc_kernels bmc_kernels_avx2; /* the baseline again, on other kinds of CPU */

#endif
