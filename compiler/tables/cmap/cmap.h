/* Reads, writes and adds to the cmap table. */
#ifndef BMC_TABLES_CMAP_CMAP_H
#define BMC_TABLES_CMAP_CMAP_H

#include "format/character_map.h"
#include "model/font.h"
#include "support/reader.h"

/* A subtable of cmap, with its encoding record. */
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

/* map.c sorts, searches and merges character maps. */

/* By selector, then code point. */
int bmc_variation_order(const bmc_variation *a, const bmc_variation *b);

/* Sorts both lists. Of the entries for one character or sequence, the lowest glyph stays. */
void bmc_character_map_sort(bmc_character_map *map);

/* The rest take sorted maps. */

/* Each gives NULL or BMC_NONE when the map has no such entry. */
const bmc_variation *bmc_character_map_find_variation(const bmc_character_map *map,
                                                      const bmc_variation *key);
uint32_t bmc_character_map_find(const bmc_character_map *map, uint32_t code_point);

/* Gives `map` the entries of `added`, in place of its own where they meet. Sets *changed if that
 * makes a difference. */
bmc_status bmc_character_map_overlay(bmc_arena *arena, bmc_character_map *map,
                                     const bmc_character_map *added, bool *changed);

/* read.c reads cmap. Each function logs damage, and records that expand enormously. */
typedef BMC_LIST(bmc_cmap_subtable) bmc_cmap_subtables;

/* Lists the subtables in the table's order. */
bmc_status bmc_cmap_read_subtables(bmc_run *run, const bmc_carried_table *cmap,
                                   bmc_cmap_subtables *subtables);

/* Adds one subtable to `map`, leaving it sorted and distinct: characters for formats 0, 4, 6, 10,
 * 12 and 13, variations for 14, nothing for the others. Entries for glyph 0 are left out; other
 * glyph IDs are as stated and may lie beyond the font's. */
bmc_status bmc_cmap_read_subtable(bmc_run *run, const bmc_carried_table *cmap,
                                  const bmc_cmap_subtable *subtable, bmc_character_map *map);

/* What a shaper sees: the best Unicode subtable (or else the Mac Roman one, as Unicode) and the
 * variation sequences. Start `map` from {0}. */
bmc_status bmc_cmap_read(bmc_run *run, const bmc_carried_table *cmap, bmc_character_map *map);

/* write.c writes cmap, whole or subtable by subtable. */

/* Characters come sorted and distinct. Format 4 takes those of the BMP, and returns false, having
 * written nothing, when they do not fit its 16-bit length. */
bool bmc_cmap_write_format4(bmc_writer *w, const bmc_character *characters, size_t count,
                            uint32_t language);
/* For old readers, beside a fuller subtable: the first characters, about as many as fit. Returns
 * how many. */
size_t bmc_cmap_write_format4_prefix(bmc_writer *w, const bmc_character *characters, size_t count);
/* `format` is 12 or 13. */
void bmc_cmap_write_groups(bmc_writer *w, unsigned format, const bmc_character *characters,
                           size_t count, uint32_t language);
/* Takes the variations. Long runs of default ones are broken up where the map has the characters.
 */
void bmc_cmap_write_format14(bmc_writer *w, const bmc_character_map *map);

/* Writes the records in the order given, and equal subtables once. */
void bmc_cmap_assemble(bmc_writer *w, const bmc_cmap_subtable *subtables, size_t count);

/* The whole table: format 4, and 12 and 14 as needed. */
void bmc_cmap_write(bmc_writer *w, const bmc_character_map *map);

/* join.c adds characters and variation sequences to an existing cmap table. Updates each Unicode
 * subtable, adds those that the new entries need, and keeps the others as they are. `for_windows`
 * asks for a (3, 1) subtable. Writes nothing when nothing would change. */
bmc_status bmc_cmap_join(bmc_run *run, const bmc_carried_table *cmap,
                         const bmc_character_map *added, bool for_windows, bmc_writer *w);

#endif
