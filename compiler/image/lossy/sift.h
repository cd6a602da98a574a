/* Sifting spares the trellis hopeless matches. It tests a block of sources at three positions, the
 * match's first two and a probe, by their first pair alone. Part of kernels.c. */
#ifndef BMC_IMAGE_LOSSY_SIFT_H
#define BMC_IMAGE_LOSSY_SIFT_H

#include "image/lossy/parse.h"

#define SIFTED_POSITIONS 3u

typedef struct sieve {
    bmc_lanes pair[SIFTED_POSITIONS], weight[SIFTED_POSITIONS], strict[SIFTED_POSITIONS];
    uint32_t start, probe; /* the probe counts from the start */
} sieve;

BMC_VECTOR_INLINE sieve sieve_for(const bmc_canvas *canvas, uint32_t start, uint32_t probe)
{
    sieve s = {.start = start, .probe = probe - start};
    const uint32_t positions[SIFTED_POSITIONS] = {start, start + 1, probe};
    for (unsigned i = 0; i < SIFTED_POSITIONS; i++) {
        s.pair[i] = bmc_all(canvas->target[positions[i]]);
        s.weight[i] = bmc_all(canvas->weight[positions[i]]);
        s.strict[i] = bmc_all(canvas->strict[positions[i]]);
    }
    return s;
}

BMC_VECTOR_INLINE bmc_lanes passing(const bmc_trellis *t, const sieve *s,
                                    const bmc_lanes shown[SIFTED_POSITIONS])
{
    bmc_lanes errors = bmc_all(0), barred = errors;
    for (unsigned i = 0; i < SIFTED_POSITIONS; i++) {
        bmc_lanes apart = bmc_subtract_pairs(s->pair[i], shown[i]);
        errors += bmc_dot_pairs(apart, apart) * s->weight[i];
        barred |= apart & s->strict[i];
    }
    return (errors < t->sift_limit * BMC_COST_DIVISOR) & (barred == 0);
}

/* A bit for each source that passes, of the block from `first`, which is at least -BMC_BLOCK. */
BMC_VECTOR_INLINE unsigned sift_adjacent(const bmc_trellis *t, const sieve *s, int32_t first)
{
    unsigned passed = 0;
    for (unsigned lane = 0; lane < BMC_BLOCK; lane += BMC_LANES) {
        const int32_t *from = t->shown + first + lane;
        const bmc_lanes shown[] = {bmc_load(from), bmc_load(from + 1), bmc_load(from + s->probe)};
        passed |= bmc_true_lanes(passing(t, s, shown)) << lane;
    }
    return passed;
}

/* The same for `origins` less `lead`. Only those at a distance from 2 to BMC_MAX_DISTANCE pass. */
BMC_VECTOR_INLINE unsigned sift_scattered(const bmc_trellis *t, const sieve *s,
                                          const int32_t *origins, int32_t lead)
{
    int32_t earliest = (int32_t)(s->start - BMC_MIN(s->start, BMC_MAX_DISTANCE));
    unsigned passed = 0;
    for (unsigned lane = 0; lane < BMC_BLOCK; lane += BMC_LANES) {
        bmc_lanes sources = bmc_load(origins + lane) - lead;
        bmc_lanes usable = (sources >= earliest) & (sources < (int32_t)s->start - 1);
        bmc_lanes shown[SIFTED_POSITIONS + 1];
        bmc_gather_two(t->shown, sources & usable, shown);
        bmc_gather_two(t->shown + s->probe, sources & usable, shown + 2);
        passed |= bmc_true_lanes(usable & passing(t, s, shown)) << lane;
    }
    return passed;
}

#endif
