#include "tables/glyf.h"

#include "sfnt/fields.h"

void bmc_glyf_write_empty(bmc_sfnt *sfnt, uint32_t glyph_count)
{
    const bmc_rope *head = bmc_sfnt_find(sfnt, bmc_tag("head"));
    bool long_offsets =
        head && bmc_u16_at(bmc_writer_content(&head->own), BMC_HEAD_LOCA_FORMAT) != 0;
    /* Chromium refuses a table of no bytes. */
    bmc_write_zeros(bmc_sfnt_add_plain(sfnt, "glyf"), 1);
    bmc_write_zeros(bmc_sfnt_add_plain(sfnt, "loca"), (glyph_count + 1) * (long_offsets ? 4u : 2u));
}
