/* Reads the glyph names of a post table. */
#ifndef BMC_TABLES_POST_READ_H
#define BMC_TABLES_POST_READ_H

#include "model/font.h"
#include "tables/post/format.h"

/* Sets names[glyph] for each glyph to which versions 1 and 2 give a usable name. Names may repeat.
 * Logs damage. */
bmc_status bmc_post_read_names(bmc_run *run, const bmc_carried_table *post, uint32_t glyph_count,
                               const char **names);

/* Stored names are Latin-1, and the model's are UTF-8. Gives NULL for a name that is empty, is
 * longer than 255 bytes, holds control characters, or starts or ends with a space. */
bmc_status bmc_glyph_name_decode(bmc_arena *arena, bmc_bytes stored, const char **name);

#endif
