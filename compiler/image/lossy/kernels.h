/* The inner loops, once in portable C and once for AVX2. Both work on BMC_LANES values at a time
 * and leave exactly the same results, in scratch memory too. */
#ifndef BMC_IMAGE_LOSSY_KERNELS_H
#define BMC_IMAGE_LOSSY_KERNELS_H

#include "image/lossy/alphabet.h"
#include "image/lossy/canvas.h"

#define BMC_LANES 8u

/* Palette entries, padded to whole vectors with ones whose price is BMC_FORBIDDEN. */
typedef struct bmc_entries {
    uint32_t count;
    uint32_t colour[256];
    int32_t price[256]; /* of a literal */
} bmc_entries;

/* An entry's cost is weight * distance + price * price_share / 256. */
typedef struct bmc_query {
    uint32_t colour, weight, strict, price_share;
} bmc_query;

/* A cost above its entry, so that the smallest number is the best pick. */
typedef uint32_t bmc_pick;
#define BMC_NO_PICK_COST 0xFFFFFFu

static inline uint8_t bmc_pick_entry(bmc_pick pick)
{
    return (uint8_t)pick;
}

static inline int32_t bmc_pick_cost(bmc_pick pick)
{
    return (int32_t)(pick >> 8);
}

/* The search for the cheapest way to code a canvas. Node n stands before position n. */
typedef struct bmc_trellis {
    bmc_canvas canvas;
    int32_t *cost;   /* of the best way to each node */
    uint32_t *step;  /* its last step, with the length in the low bits */
    uint32_t *shown; /* the colours along the way to the current node; scratch from there on */
    const int32_t *length_price; /* indexed by length - 1 */
    int32_t error_limit;         /* a match ends after a vector with more error than this */
    int32_t lag_limit;           /* or when it costs this much more than the best known way */
    int32_t sift_limit;
} bmc_trellis;

/* A match from node `start`, to be tried at every length. */
typedef struct bmc_offer {
    uint32_t start;
    uint32_t distance; /* 1 repeats `colour` */
    uint32_t colour;
    int32_t cost;  /* of all but its length and its error */
    uint32_t step; /* without the length */
} bmc_offer;

typedef struct bmc_kernels {
    bmc_pick (*pick)(const bmc_entries *entries, bmc_query query);
    void (*pick_two)(const bmc_entries *entries, bmc_query query, bmc_pick best[2]);

    /* Lowers the cost of each node that the match reaches more cheaply. */
    void (*offer)(const bmc_trellis *trellis, const bmc_offer *offer);

    /* The first node from `node` on that costs more than `limit`. There must be one. */
    uint32_t (*first_dearer)(const int32_t *cost, uint32_t node, int32_t limit);

    /* Sifting tests BMC_LANES sources for a match from `start`, on its first two positions and on
     * `probe`, and sets a bit for each whose error is under the limit. The sources follow one
     * another from `first`, or are `origins` less `lead`. None lies before -BMC_LANES. */
    unsigned (*sift_adjacent)(const bmc_trellis *trellis, uint32_t start, uint32_t probe,
                              int32_t first);
    /* Passes over origins that would not give a distance from 2 to BMC_MAX_DISTANCE. */
    unsigned (*sift_scattered)(const bmc_trellis *trellis, uint32_t start, uint32_t probe,
                               const int32_t *origins, int32_t lead);
} bmc_kernels;

const bmc_kernels *bmc_kernels_portable(void);
const bmc_kernels *bmc_kernels_avx2(void); /* NULL on a CPU without it */

/* Copies one vector of colours from `distance` positions back, as deflate would. */
static inline void bmc_copy_lanes(uint32_t *to, uint32_t distance)
{
    const uint32_t *from = to - distance;
    if (distance >= BMC_LANES) {
        __builtin_memcpy(to, from, BMC_LANES * sizeof *to);
        return;
    }
    for (unsigned lane = 0; lane < BMC_LANES; lane++)
        to[lane] = from[lane];
}

#endif
