/* Every pixel of a parse descends, through matches, from one literal. Following those lines tells
 * what each choice really serves. */
#ifndef BMC_IMAGE_LOSSY_LINEAGE_H
#define BMC_IMAGE_LOSSY_LINEAGE_H

#include "image/lossy/alphabet.h"
#include "image/lossy/canvas.h"
#include "image/lossy/swatch.h"

/* The pixels that descend from one position. */
typedef struct bmc_heirs {
    uint32_t sum[4];
    uint32_t weight;
} bmc_heirs;

/* Makes a swatch of each literal and its heirs, unless one of them has to be transparent. `heirs`
 * is scratch space, one for each position. */
void bmc_lineage_gather(const bmc_canvas *canvas, bmc_tokens tokens, bmc_heirs *heirs,
                        bmc_swatches *swatches);

/* Gives the literals their swatches' entries. */
void bmc_lineage_apply(bmc_swatches swatches, bmc_tokens tokens);

/* Aims each position at a compromise with its heirs, so that the next parse, which only looks
 * back, provides for the matches to come. */
void bmc_lineage_aim(bmc_canvas *canvas, bmc_tokens tokens, bmc_heirs *heirs);

#endif
