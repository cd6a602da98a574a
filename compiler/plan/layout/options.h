/* The ways in which each bitmap may be stored. */
#ifndef BMC_PLAN_LAYOUT_OPTIONS_H
#define BMC_PLAN_LAYOUT_OPTIONS_H

#include "plan/layout/result.h"

typedef struct bmc_bitmap_options {
    uint32_t images;     /* bit n allows image format n */
    uint8_t indexes;     /* likewise */
    bool rigid;          /* its frame may not be padded */
    bool keeps_vertical; /* wherever big metrics are stored, its vertical ones must be exact */
    bool
        joins; /* one set of big metrics can serve it and the bitmap before, given a common frame */
    /* The first equal bitmap, which may be this one, as bmc_bitmap_id gives it. */
    uint32_t original;
} bmc_bitmap_options;

static inline uint32_t bmc_bitmap_id(size_t strike, size_t bitmap)
{
    return (uint32_t)(strike << 16 | bitmap);
}

static inline uint32_t bmc_bitmap_id_strike(uint32_t id)
{
    return id >> 16;
}

static inline uint32_t bmc_bitmap_id_index(uint32_t id)
{
    return id & 0xFFFF;
}

/* The forced formats that apply to the bitmap: an empty one has no PNG to store. */
bmc_formats bmc_placed_forced_formats(const bmc_placed_bitmap *placed);

bool bmc_placed_keeps_vertical(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed);

/* Index formats 2 and 5 hold the metrics themselves, so they go with an image format that repeats
 * them only when nothing else is allowed. */
bool bmc_options_allow(const bmc_bitmap_options *options, bmc_formats formats);

/* The cheapest index format for this bitmap alone, in a record of that format and size, or 0. */
uint8_t bmc_options_lone_index(const bmc_bitmap_options *options, uint8_t image, uint64_t size);

/* Fills the strike's frames and one entry of `options` for each bitmap. */
void bmc_options_find(const bmc_index_layout *layout, size_t strike, bmc_bitmap_options *options);

#endif
