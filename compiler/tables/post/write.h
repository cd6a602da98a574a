/* Writes the post table. Names come as UTF-8. They are stored as Latin-1, which is how readers take
 * them, or as they are where that cannot spell them, and are cut at 255 bytes. */
#ifndef BMC_TABLES_POST_WRITE_H
#define BMC_TABLES_POST_WRITE_H

#include "model/font.h"
#include "tables/post/format.h"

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
