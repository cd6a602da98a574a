#include "plan/layout/repeat_prices.h"

enum { OFFSET_SIZE = 2 };

typedef struct discounter {
    const bmc_strike_layout *laid;
    const bmc_cell_options *options;
    uint8_t *prices; /* 0 for a cell that is no repeat */
    bmc_arena scratch;
    bmc_map first_copies;
    uint32_t *copies; /* counted at the first of them */
    uint64_t hope;
} discounter;

static bmc_status count_copies(discounter *d)
{
    for (uint32_t cell = 0; cell < d->laid->strike.cell_count; cell++) {
        uint32_t first = cell;
        if (!d->prices[cell])
            continue;
        BMC_TRY(bmc_map_intern(&d->scratch, &d->first_copies, &d->options[cell].original,
                               sizeof(uint32_t), &first));
        d->copies[first]++;
    }
    return BMC_OK;
}

static void discount(discounter *d, uint32_t cell, uint32_t stretch)
{
    const bmc_planned_strike *strike = &d->laid->strike;
    uint32_t first = bmc_map_find(&d->first_copies, &d->options[cell].original, sizeof(uint32_t));
    uint32_t alone = d->prices[cell];
    uint32_t among_copies =
        BMC_RANGE_RECORD_SIZE + (alone - BMC_RANGE_RECORD_SIZE) / d->copies[first];
    uint32_t price = BMC_MIN(among_copies, OFFSET_SIZE + alone / stretch);
    d->prices[cell] = (uint8_t)price;

    /* A large image is shared at any price, and a small one between two originals at none. */
    bmc_frame frame = d->laid->frames[cell];
    uint32_t size = bmc_pixel_bytes(frame.width, frame.height, strike->depth, false);
    if (cell > 0 && d->prices[cell - 1] && size > price && size < 2 * alone &&
        bmc_cell_content(&strike->cells[cell]) == BMC_CONTENT_PIXELS)
        d->hope += BMC_MIN(size, alone) - price;
}

static void discount_all(discounter *d)
{
    size_t count = d->laid->strike.cell_count;
    for (uint32_t start = 0, end; start < count; start = end) {
        end = start + 1;
        if (!d->prices[start])
            continue;
        while (end < count && d->prices[end] &&
               d->options[end].original == d->options[end - 1].original + 1)
            end++;
        for (uint32_t cell = start; cell < end; cell++)
            discount(d, cell, end - start);
    }
}

bmc_status bmc_discounts_apply(const bmc_strike_layout *laid, const bmc_cell_options *options,
                               uint8_t *prices, uint64_t *hope)
{
    discounter d = {.laid = laid, .options = options, .prices = prices};
    d.copies = BMC_NEW(&d.scratch, uint32_t, laid->strike.cell_count);
    bmc_status status = d.copies ? count_copies(&d) : BMC_ERR_MEMORY;
    if (status == BMC_OK)
        discount_all(&d);
    *hope = d.hope;
    bmc_arena_release(&d.scratch);
    return status;
}
