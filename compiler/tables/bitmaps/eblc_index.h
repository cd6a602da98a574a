/* Reads one strike's IndexSubtableList: where each glyph's record lies. */
#ifndef BMC_TABLES_BITMAPS_EBLC_INDEX_H
#define BMC_TABLES_BITMAPS_EBLC_INDEX_H

#include "tables/bitmaps/walk.h"

/* What a BitmapSize record says of its list. */
typedef struct bmc_index_list {
    bmc_reader reader; /* from the list's start to the table's end */
    uint32_t stated_size, range_count;
    uint32_t first_glyph, last_glyph;
} bmc_index_list;

typedef struct bmc_index_entry {
    uint32_t glyph;
    uint32_t offset, size; /* within the data table */
    uint32_t subtable;
    bmc_formats formats;
    bmc_bytes metrics; /* the big metrics of index formats 2 and 5 */
} bmc_index_entry;

/* The caller allocates an item for each glyph of the font. */
typedef struct bmc_index_entries {
    size_t count;
    uint8_t claimed[BMC_MAX_GLYPHS + 1]; /* scratch: the glyphs that earlier ranges cover */
    bmc_index_entry items[];
} bmc_index_entries;

/* Takes the work of reading the list from the walk's allowance, without doing it. */
bool bmc_index_list_afford(bmc_walk *walk, const bmc_index_list *list);

/* Gives the entries that readers would find, by rising glyph ID. */
void bmc_index_list_read(bmc_walk *walk, const bmc_index_list *list, size_t data_size,
                         bmc_index_entries *entries);

/* ebdt_record.c reads one glyph's record in EBDT, CBDT or bdat. Appends a bitmap to the walk's
 * strike, even for a damaged record. */
bmc_status bmc_ebdt_record_read(bmc_walk *walk, const bmc_index_entry *entry);

#endif
