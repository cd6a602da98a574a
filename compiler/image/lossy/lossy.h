/* The lossy PNG encoder: a palette and a deflate stream chosen together, for the least error plus
 * price of bits. docs/lossy.md describes the method; its parts are in lossy/. */
#ifndef BMC_IMAGE_LOSSY_LOSSY_H
#define BMC_IMAGE_LOSSY_LOSSY_H

#include "image/pixels.h"
#include "support/writer.h"

/* Part of the cache's key: raise it whenever the same pixels would give other bytes. */
#define BMC_LOSSY_VERSION 2

typedef enum bmc_lossy_outcome {
    BMC_LOSSY_ENCODED,
    BMC_LOSSY_DECLINED /* flat art, or below the quality's floor: keep the image lossless */
} bmc_lossy_outcome;

/* Working memory for one thread. Output never depends on the images that came before. */
typedef struct bmc_lossy bmc_lossy;

bmc_lossy *bmc_lossy_create(void); /* NULL when memory is short */
void bmc_lossy_destroy(bmc_lossy *lossy);

/* Leaves the CPU's vector instructions unused. The bytes are the same, which tests confirm. */
void bmc_lossy_use_portable_code(bmc_lossy *lossy);

/* Appends a PNG to `png`, or nothing when it declines. `quality` is 0 to 100. */
bmc_status bmc_lossy_encode(bmc_lossy *lossy, const bmc_pixels *pixels, int quality,
                            bmc_writer *png, bmc_lossy_outcome *outcome);

#endif
