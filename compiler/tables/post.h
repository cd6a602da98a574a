/* Writes the post table. */
#ifndef BMC_TABLES_POST_H
#define BMC_TABLES_POST_H

#include "plan/plan.h"

enum { BMC_POST_HEADER_BYTES = 32, BMC_STANDARD_GLYPH_NAMES = 258 };

/* The Macintosh glyph order, whose names post stores as indexes. */
extern const char *const bmc_standard_glyph_names[BMC_STANDARD_GLYPH_NAMES];

/* What follows the header in version 2. Names are cut at 255 bytes. Returns false, having written
 * nothing, when there are more new names than 16-bit indexes. */
bool bmc_post_write_names(bmc_writer *w, const char *const *names, size_t count);

void bmc_post_write(bmc_writer *w, const bmc_plan *plan);

#endif
