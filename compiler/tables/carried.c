#include "tables/carried.h"

bmc_status bmc_carried_write(bmc_run *run, const bmc_plan *plan, bmc_sfnt *sfnt)
{
    (void)run;
    for (size_t i = 0; i < plan->font->carried.count; i++) {
        const bmc_carried_table *table = &plan->font->carried.items[i];
        bmc_write_bytes(&bmc_sfnt_add(sfnt, table->tag)->own, table->content.data,
                        table->content.size);
    }
    return BMC_OK;
}
