/* A palette fitted to swatches, in which every entry saves more error than its bytes cost. */
#ifndef BMC_IMAGE_LOSSY_PALETTE_H
#define BMC_IMAGE_LOSSY_PALETTE_H

#include "image/lossy/kernels.h"
#include "image/lossy/words.h"

/* Entry 0 is transparent and never changes; no other entry is. */
typedef struct bmc_palette {
    bmc_entries entries;
    bmc_cluster clusters[256]; /* the swatches of each entry */
    const bmc_kernels *kernels;
    int32_t bit_price;
    int32_t variants; /* the colours that an entry has in a family, if it varies */
    uint32_t symbols; /* in the whole stream, from which literals get their prices */
} bmc_palette;

/* Starts over with one entry for all the swatches, if there are any. */
void bmc_palette_reset(bmc_palette *palette, bmc_swatches swatches);

/* Moves an entry to the mean of its cluster, and prices it. It may be the next new one. */
void bmc_palette_fit_entry(bmc_palette *palette, uint32_t entry);

/* Gives each swatch its cheapest entry, and changes no entry. */
void bmc_palette_assign(bmc_palette *palette, bmc_swatches swatches);

/* Assigns, drops entries that save less than `thrift` percent of their cost, and fits the rest.
 * Entries get new numbers. `members` is scratch space, one for each swatch. */
void bmc_palette_refine(bmc_palette *palette, bmc_swatches swatches, uint32_t *members, int thrift);

/* Lists the swatches by entry: those of entry e are members[first[e]] up to members[first[e+1]]. */
void bmc_palette_group(const bmc_palette *palette, bmc_swatches swatches, uint32_t *members,
                       uint32_t first[257]);

/* A key is 256 times a rank, plus an entry. Sorts them upward. */
void bmc_palette_sort_keys(int64_t *keys, size_t count);

/* What an entry adds to PLTE, tRNS and the table of code lengths. */
static inline int64_t bmc_palette_entry_cost(const bmc_palette *palette, const bmc_cluster *cluster)
{
    int32_t colours = bmc_cluster_varies(cluster) ? palette->variants : 1;
    return (int64_t)palette->bit_price * (24 * colours + (cluster->opaque ? 1 : 9));
}

/* The cost of a squared distance, for pixels of that much importance in all. */
static inline int64_t bmc_cost_of(int64_t distance, int64_t importance)
{
    return distance * importance * BMC_PIXEL_WEIGHT / BMC_COST_DIVISOR;
}

#endif
