/* The planned content of sbix. */
#ifndef BMC_FORMAT_SBIX_RECORDS_H
#define BMC_FORMAT_SBIX_RECORDS_H

#include "support/store.h"

enum { BMC_SBIX_RECORD_HEADER = 8, BMC_SBIX_MASK_HEADER = 16 };

typedef struct bmc_sbix_record {
    uint32_t glyph;
    int32_t origin_x, origin_y;
    uint32_t graphic_type;
    const bmc_payload *image; /* NULL for 'dupe' and 'flip' */
    uint32_t image_type;      /* differs from graphic_type for 'mask' */
    uint32_t reference;       /* the target's glyph ID, or for 'mask' an index into the masks */
} bmc_sbix_record;

typedef struct bmc_sbix_mask {
    const bmc_payload *image;
    uint32_t image_type, blend_mode;
    int32_t origin_x, origin_y;
} bmc_sbix_mask;

typedef struct bmc_sbix_strike {
    uint32_t ppem, ppi;
    bmc_sbix_record *records; /* by rising glyph ID */
    size_t record_count;
    uint64_t size;
} bmc_sbix_strike;

/* The table is its header, then the masks, then the strikes. */
typedef struct bmc_sbix_layout {
    bool draw_outlines;
    BMC_LIST(bmc_sbix_mask) masks;
    BMC_LIST(bmc_sbix_strike) strikes;
    uint64_t size;
} bmc_sbix_layout;

static inline uint64_t bmc_sbix_record_size(const bmc_sbix_record *record)
{
    if (!record->image)
        return BMC_SBIX_RECORD_HEADER + 2;
    bool has_mask = record->graphic_type != record->image_type;
    return BMC_SBIX_RECORD_HEADER + (has_mask ? 8u : 0u) + record->image->size;
}

#endif
