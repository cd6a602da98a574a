/* A subtable of cmap, with its encoding record. */
#ifndef BMC_TABLES_CMAP_SUBTABLE_H
#define BMC_TABLES_CMAP_SUBTABLE_H

#include "support/reader.h"

typedef struct bmc_cmap_subtable {
    uint16_t platform, encoding;
    bmc_bytes content; /* from its format on */
} bmc_cmap_subtable;

static inline bool bmc_cmap_is_unicode(const bmc_cmap_subtable *subtable)
{
    return subtable->platform == 0 ||
           (subtable->platform == 3 && (subtable->encoding <= 1 || subtable->encoding == 10));
}

static inline uint32_t bmc_cmap_format(const bmc_cmap_subtable *subtable)
{
    return bmc_u16_at(subtable->content, 0);
}

static inline uint32_t bmc_cmap_language(const bmc_cmap_subtable *subtable)
{
    uint32_t format = bmc_cmap_format(subtable);
    if (format == 14)
        return 0;
    return format < 8 ? bmc_u16_at(subtable->content, 4) : bmc_u32_at(subtable->content, 8);
}

#endif
