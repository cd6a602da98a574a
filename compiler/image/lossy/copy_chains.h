/* Every pixel of a parse descends, through matches, from one literal. Following those lines tells
 * what each choice really serves. */
#ifndef BMC_IMAGE_LOSSY_COPY_CHAINS_H
#define BMC_IMAGE_LOSSY_COPY_CHAINS_H

#include "image/lossy/alphabet.h"
#include "image/lossy/canvas.h"
#include "image/lossy/swatch.h"

/* Scratch space. */
typedef struct bmc_copy_chains {
    int64_t *copies;
    int32_t *roots;
} bmc_copy_chains;

bool bmc_copy_chains_reserve(bmc_copy_chains *chains, bmc_arena *arena, size_t positions,
                             unsigned planes);

/* Makes a swatch of each visible literal and its copies. */
void bmc_copy_chains_gather(const bmc_copy_chains *chains, const bmc_canvas *canvas,
                            bmc_tokens tokens, bmc_swatches *swatches);

/* Gives the literals their swatches' entries. */
void bmc_copy_chains_apply(bmc_swatches swatches, bmc_tokens tokens);

/* Aims each position at a compromise with its copies, so that the next parse, which only looks
 * back, provides for the matches to come. */
void bmc_copy_chains_aim(const bmc_copy_chains *chains, bmc_canvas *canvas, bmc_tokens tokens);

#endif
