#include "plan/layout/expansion.h"

#include <inttypes.h>

#include "plan/layout/result.h"

/* Shared subtables and records count each time that they are used. */
static uint64_t count_strike(const bmc_strike_layout *laid)
{
    uint64_t entries = 0;
    for (size_t i = 0; i < laid->subtable_count; i++) {
        const bmc_subtable *subtable = &laid->subtables[i];
        entries +=
            bmc_range_cost(bmc_subtable_span(laid, subtable), bmc_subtable_entries(laid, subtable));
    }
    for (size_t i = 0; i < laid->strike.bitmap_count; i++)
        if (laid->strike.bitmaps[i].kind == BMC_BITMAP_COMPOSITE)
            entries += laid->strike.bitmaps[i].detail->component_count;
    return entries;
}

bmc_status bmc_expansion_check(bmc_log *log, bmc_place place, const bmc_plan *plan, uint64_t size)
{
    uint64_t entries = 0;
    for (const bmc_planned_table *t = plan->tables; t < plan->tables + plan->table_count; t++)
        for (size_t i = 0; i < t->strike_count; i++)
            entries += t->layout ? count_strike(&t->layout->strikes[i]) : plan->glyph_count;
    if (entries <= bmc_entry_allowance(size))
        return BMC_OK;
    return bmc_error(
        log, place, "font-expands",
        "%" PRIu64 " index entries and components in %" PRIu64
        " bytes is more sharing than the limit allows; use fewer strikes, or --dedupe none",
        entries, size);
}
