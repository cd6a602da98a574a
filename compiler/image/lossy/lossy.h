/* The lossy PNG encoder: a palette and a deflate stream chosen together, for the least error plus
 * price of bits. docs/lossy.md describes the method; its parts are in lossy/. */
#ifndef BMC_IMAGE_LOSSY_LOSSY_H
#define BMC_IMAGE_LOSSY_LOSSY_H

#include "image/pixels.h"
#include "support/writer.h"

/* Part of the cache's key: raise it whenever the same pixels would give other bytes. */
#define BMC_LOSSY_VERSION 6

#define BMC_LOSSY_MOST_MEMBERS 32
/* Where one member is transparent or opaque, all become so, if no alpha changes by more. */
#define BMC_LOSSY_MOST_ALPHA_CHANGE 48

/* Pictures of one size that are to share an index map, with a palette each. One alone will do. */
typedef struct bmc_family {
    const bmc_pixels *members;
    size_t count;
} bmc_family;

/* Working memory for one thread. Output never depends on the images that came before. */
typedef struct bmc_lossy bmc_lossy;

bmc_lossy *bmc_lossy_create(void); /* NULL when memory is short */
void bmc_lossy_destroy(bmc_lossy *lossy);

/* Whether a picture can be in a family: it is neither flat art nor very large. */
bool bmc_lossy_can_share(const bmc_pixels *pixels);

/* `quality` is 0 to 100. It declines flat art, a picture that would look worse than the floor,
 * and a family in which any member would, or would be much worse off than alone. */
bmc_status bmc_lossy_encode(bmc_lossy *lossy, bmc_family family, int quality, bool *accepted);

/* Appends the PNG of one member of the family that was just accepted. */
void bmc_lossy_write(const bmc_lossy *lossy, size_t member, bmc_writer *png);

/* The size of the part that is the same in all of those. */
size_t bmc_lossy_map_size(const bmc_lossy *lossy);

#endif
