/* Reads cmap. Each function logs damage, and records that expand enormously. */
#ifndef BMC_TABLES_CMAP_READ_H
#define BMC_TABLES_CMAP_READ_H

#include "support/reader.h"
#include "tables/cmap/write.h"

typedef BMC_LIST(bmc_cmap_subtable) bmc_cmap_subtables;

/* Lists the subtables in the table's order. Each one's content starts with its format. */
bmc_status bmc_cmap_read_subtables(bmc_run *run, const bmc_carried_table *cmap,
                                   bmc_cmap_subtables *subtables);

static inline bool bmc_cmap_is_unicode(const bmc_cmap_subtable *subtable)
{
    return subtable->platform == 0 ||
           (subtable->platform == 3 && (subtable->encoding <= 1 || subtable->encoding == 10));
}

static inline uint32_t bmc_cmap_format(const bmc_cmap_subtable *subtable)
{
    return bmc_u16_at(subtable->content, 0);
}

uint32_t bmc_cmap_language(const bmc_cmap_subtable *subtable);

/* Adds one subtable to `map`, leaving it sorted and distinct: characters for formats 0, 4, 6, 10,
 * 12 and 13, variations for 14, nothing for the others. Entries for glyph 0 are left out; other
 * glyph IDs are as stated and may lie beyond the font's. */
bmc_status bmc_cmap_read_subtable(bmc_run *run, const bmc_carried_table *cmap,
                                  const bmc_cmap_subtable *subtable, bmc_character_map *map);

/* What a shaper sees: the best Unicode subtable (or else the Mac Roman one, as Unicode) and the
 * variation sequences. Start `map` from {0}. */
bmc_status bmc_cmap_read(bmc_run *run, const bmc_carried_table *cmap, bmc_character_map *map);

/* By selector, then code point. */
static inline int bmc_variation_order(const bmc_variation *a, const bmc_variation *b)
{
    int order = bmc_compare(a->selector, b->selector);
    return order ? order : bmc_compare(a->code_point, b->code_point);
}

/* The glyph, or BMC_NONE. */
uint32_t bmc_character_map_find(const bmc_character_map *map, uint32_t code_point);

#endif
