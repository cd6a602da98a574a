/* Writes cmap, whole or subtable by subtable. */
#ifndef BMC_TABLES_CMAP_WRITE_H
#define BMC_TABLES_CMAP_WRITE_H

#include "format/character_map.h"
#include "model/font.h"
#include "tables/cmap/subtable.h"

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

#endif
