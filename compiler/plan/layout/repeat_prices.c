#include "plan/layout/repeat_prices.h"

enum { OFFSET_SIZE = 2 };

typedef struct pricer {
    const bmc_strike_layout *laid;
    const bmc_bitmap_options *options;
    uint8_t *prices; /* 0 for a bitmap that is no repeat */
    bmc_arena scratch;
    bmc_map first_copies;
    uint32_t *copies; /* counted at the first of them */
    uint64_t hope;
} pricer;

static bmc_status count_copies(pricer *d)
{
    for (uint32_t placed = 0; placed < d->laid->strike.bitmap_count; placed++) {
        uint32_t first = placed;
        if (!d->prices[placed])
            continue;
        BMC_TRY(bmc_map_intern(&d->scratch, &d->first_copies, &d->options[placed].original,
                               sizeof(uint32_t), &first));
        d->copies[first]++;
    }
    return BMC_OK;
}

static void lower_price(pricer *d, uint32_t placed, uint32_t stretch)
{
    const bmc_planned_strike *strike = &d->laid->strike;
    uint32_t first = bmc_map_find(&d->first_copies, &d->options[placed].original, sizeof(uint32_t));
    uint32_t alone = d->prices[placed];
    uint32_t among_copies =
        BMC_RANGE_RECORD_SIZE + (alone - BMC_RANGE_RECORD_SIZE) / d->copies[first];
    uint32_t price = BMC_MIN(among_copies, OFFSET_SIZE + alone / stretch);
    d->prices[placed] = (uint8_t)price;

    /* A large image is shared at any price, and a small one between two originals at none. */
    bmc_frame frame = d->laid->frames[placed];
    uint32_t size = bmc_pixel_bytes(frame.width, frame.height, strike->depth, false);
    if (placed > 0 && d->prices[placed - 1] && size > price && size < 2 * alone &&
        bmc_bitmap_content(&strike->bitmaps[placed]) == BMC_CONTENT_PIXELS)
        d->hope += BMC_MIN(size, alone) - price;
}

static void lower_all(pricer *d)
{
    size_t count = d->laid->strike.bitmap_count;
    for (uint32_t start = 0, end; start < count; start = end) {
        end = start + 1;
        if (!d->prices[start])
            continue;
        while (end < count && d->prices[end] &&
               d->options[end].original == d->options[end - 1].original + 1)
            end++;
        for (uint32_t placed = start; placed < end; placed++)
            lower_price(d, placed, end - start);
    }
}

bmc_status bmc_repeat_prices_lower(const bmc_strike_layout *laid, const bmc_bitmap_options *options,
                                   uint8_t *prices, uint64_t *hope)
{
    pricer d = {.laid = laid, .options = options, .prices = prices};
    d.copies = BMC_NEW(&d.scratch, uint32_t, laid->strike.bitmap_count);
    bmc_status status = d.copies ? count_copies(&d) : BMC_ERR_MEMORY;
    if (status == BMC_OK)
        lower_all(&d);
    *hope = d.hope;
    bmc_arena_release(&d.scratch);
    return status;
}
