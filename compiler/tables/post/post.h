/* Reads and writes the post table. */
#ifndef BMC_TABLES_POST_POST_H
#define BMC_TABLES_POST_POST_H

#include "model/font.h"

/* format.c: what the readers and writers of post share. */
#define BMC_POST_STANDARD_NAMES 0x00010000u
#define BMC_POST_OWN_NAMES 0x00020000u
#define BMC_POST_NO_NAMES 0x00030000u

enum { BMC_POST_HEADER_BYTES = 32, BMC_STANDARD_GLYPH_NAMES = 258 };

/* The Macintosh glyph order, whose names post stores as indexes. */
extern const char *const bmc_standard_glyph_names[BMC_STANDARD_GLYPH_NAMES];

/* read.c reads the glyph names of a post table. */

/* Sets names[glyph] for each glyph to which versions 1 and 2 give a usable name. Names may repeat.
 * Logs damage. */
bmc_status bmc_post_read_names(bmc_run *run, const bmc_carried_table *post, uint32_t glyph_count,
                               const char **names);

/* Stored names are Latin-1, and the model's are UTF-8. Gives NULL for a name that is empty, is
 * longer than 255 bytes, holds control characters, or starts or ends with a space. */
bmc_status bmc_glyph_name_decode(bmc_arena *arena, bmc_bytes stored, const char **name);

/* write.c writes the post table. Names come as UTF-8. They are stored as Latin-1, which is how
 * readers take them, or as they are where that cannot spell them, and are cut at 255 bytes. */
typedef struct bmc_plan bmc_plan; /* in plan/plan.h, which readers do without */

/* What follows the header in version 2. Returns false, having written
 * nothing, when there are more new names than 16-bit indexes. */
bool bmc_post_write_names(bmc_writer *w, const char *const *names, size_t count);

/* Makes `w`, which holds the header of `post`, a version 2 table with that table's names, byte for
 * byte, and those from `old_count` on. Returns false, having changed nothing, when there are too
 * many or `post` is neither version 1 nor 2. */
bool bmc_post_append_names(bmc_writer *w, bmc_bytes post, const char *const *names,
                           uint32_t old_count, uint32_t count);

void bmc_post_write(bmc_writer *w, const bmc_plan *plan);

#endif
