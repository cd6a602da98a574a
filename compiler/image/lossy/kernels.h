/* The inner loops, once in portable C and once for AVX2. Both work on BMC_LANES values at a time
 * and leave exactly the same results. */
#ifndef BMC_IMAGE_LOSSY_KERNELS_H
#define BMC_IMAGE_LOSSY_KERNELS_H

#include "image/lossy/alphabet.h"
#include "image/lossy/canvas.h"

#define BMC_LANES 8u

#define BMC_MAX_WEIGHT 127u

/* A cost above its entry, so that the smallest number is the best pick. */
typedef uint32_t bmc_pick;
#define BMC_BARRED_PICK (1u << 31)

/* Palette entries, padded to whole vectors with barred ones. */
typedef struct bmc_entries {
    uint32_t count;
    uint32_t colour[256];
    int32_t price[256];   /* of a literal */
    bmc_pick tag[2][256]; /* the entry, perhaps barred: for any pixel, and for an opaque one */
} bmc_entries;

/* An entry's cost is weight * distance + price * price_share / 256. */
typedef struct bmc_query {
    uint32_t colour, weight, price_share;
    bool opaque;
} bmc_query;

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
    int32_t *cost;       /* of the best way to each node */
    uint32_t *step;      /* its last step, with the span in the low bits */
    uint32_t *shown;     /* the colours along the way to the current node; scratch from there on */
    int32_t error_limit; /* an offer ends after a vector with more error than this */
    int32_t lag_limit;   /* or when it costs this much more than the best known way */
    int32_t sift_limit;
} bmc_trellis;

/* A step to be tried at every span. It shows `period` colours, over and over. */
typedef struct bmc_offer {
    const uint32_t *colours;
    const int32_t *span_price; /* indexed by span - 1 */
    uint32_t period, phase;    /* `phase` is the next of the colours */
    int32_t cost;              /* so far, without the span's price */
    uint32_t step;             /* without the span */
} bmc_offer;

typedef struct bmc_kernels {
    bmc_pick (*pick)(const bmc_entries *entries, bmc_query query);
    void (*pick_two)(const bmc_entries *entries, bmc_query query, bmc_pick best[2]);

    /* Lowers the cost of each node that an offer from `start` reaches more cheaply. Uses up the
     * offers, of which there are 1 to 64. */
    void (*relax)(const bmc_trellis *trellis, uint32_t start, bmc_offer *offers, size_t count);

    /* The first node from `node` on that costs more than `limit`. There must be one. */
    uint32_t (*first_dearer)(const int32_t *cost, uint32_t node, int32_t limit);

    /* Hops from `node` to the farthest of the next BMC_LANES that costs at most `rise` more, and at
     * most `limit`, until there is none or it would look beyond the canvas. */
    uint32_t (*coast)(const bmc_trellis *trellis, uint32_t node, int32_t limit, int32_t rise);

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

/* Gives an offer's next colours one by one. */
static inline uint32_t bmc_offer_next(bmc_offer *offer)
{
    uint32_t colour = offer->colours[offer->phase];
    offer->phase = offer->phase + 1 < offer->period ? offer->phase + 1 : 0;
    return colour;
}

#endif
