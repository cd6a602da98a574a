/* Turns tokens into the index map of a PNG, band by band, and a member's colours into the rest. */
#ifndef BMC_IMAGE_LOSSY_INDEXED_H
#define BMC_IMAGE_LOSSY_INDEXED_H

#include "image/lossy/deflate.h"
#include "image/lossy/member_colours.h"

typedef struct bmc_indexed {
    uint32_t width, height;
    bmc_writer scanlines, stream;
    bmc_deflater deflater;
    uint8_t index_of[256], entry_at[256];
    uint32_t index_count;
} bmc_indexed;

void bmc_indexed_release(bmc_indexed *image);

bmc_status bmc_indexed_begin(bmc_indexed *image, uint32_t width, uint32_t height);

/* The scanlines that the tokens give, from row `top`. They last until the next call for that row.
 */
bmc_bytes bmc_indexed_expand(bmc_indexed *image, uint32_t top, bmc_tokens tokens);

/* Whether any pixel shows entry 0, once all are expanded. */
bool bmc_indexed_shows_transparency(const bmc_indexed *image);

/* Orders the entries to suit the tokens of the first band. Without `transparency`, only filter
 * bytes use entry 0, and its index goes to another entry as well. */
void bmc_indexed_order(bmc_indexed *image, const bmc_palette *palette,
                       const bmc_member_colours *colours, bmc_tokens tokens, bool transparency);

/* Renumbers the literals in `tokens`, and compresses them. */
bmc_status bmc_indexed_add(bmc_indexed *image, uint32_t top, bmc_tokens tokens);

void bmc_indexed_write(const bmc_indexed *image, const bmc_member_colours *colours, size_t member,
                       bmc_writer *png);

#endif
