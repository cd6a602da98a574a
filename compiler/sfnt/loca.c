/* https://learn.microsoft.com/typography/opentype/spec/loca */
#include "sfnt/loca.h"

#include "sfnt/fields.h"

void bmc_loca_settle(bmc_writer *loca, bmc_writer *head, bool wants_long)
{
    bmc_bytes offsets = bmc_writer_content(loca);
    bool is_long = wants_long || bmc_u32_at(offsets, offsets.size - 4) > BMC_LOCA_SHORT_LIMIT;
    for (size_t i = 0; !is_long && i < offsets.size / 4; i++)
        bmc_patch_u16(loca, 2 * i, bmc_u32_at(offsets, 4 * i) / 2);
    loca->size /= is_long ? 1 : 2;
    if (head->size >= BMC_HEAD_LOCA_FORMAT + 2)
        bmc_patch_u16(head, BMC_HEAD_LOCA_FORMAT, is_long);
}
