/* A repeat's likely price is the lesser of two: a range record and its share of one subtable for
 * all copies of its original, or an offset and its share of one subtable for the stretch of
 * repeats that it lies in. These are estimates, so the caller measures the layout that they lead
 * to. */
#include "plan/layout/steps.h"

enum { OFFSET_SIZE = 2 };

typedef struct pricer {
    const bmc_strike_layout *laid;
    const bmc_bitmap_options *options;
    uint8_t *prices; /* 0 for a bitmap that is no repeat */
    bmc_arena scratch;
    bmc_map first_copies;
    uint32_t *copies; /* counted at the first of them */
    uint64_t likely_gain;
} pricer;

static bmc_status count_copies(pricer *p)
{
    for (uint32_t bitmap = 0; bitmap < p->laid->strike.bitmap_count; bitmap++) {
        uint32_t first = bitmap;
        if (!p->prices[bitmap])
            continue;
        BMC_TRY(bmc_map_intern(&p->scratch, &p->first_copies, &p->options[bitmap].original,
                               sizeof(uint32_t), &first));
        p->copies[first]++;
    }
    return BMC_OK;
}

static void lower_price(pricer *p, uint32_t bitmap, uint32_t stretch)
{
    const bmc_planned_strike *strike = &p->laid->strike;
    uint32_t first = bmc_map_find(&p->first_copies, &p->options[bitmap].original, sizeof(uint32_t));
    uint32_t alone = p->prices[bitmap];
    uint32_t among_copies =
        BMC_RANGE_RECORD_SIZE + (alone - BMC_RANGE_RECORD_SIZE) / p->copies[first];
    uint32_t price = BMC_MIN(among_copies, OFFSET_SIZE + alone / stretch);
    p->prices[bitmap] = (uint8_t)price;

    /* A large image is shared at any price, and a small one between two originals at none. */
    bmc_frame frame = p->laid->frames[bitmap];
    uint32_t size = bmc_pixel_bytes(frame.width, frame.height, strike->depth, false);
    if (bitmap > 0 && p->prices[bitmap - 1] && size > price && size < 2 * alone &&
        bmc_bitmap_content(&strike->bitmaps[bitmap]) == BMC_CONTENT_PIXELS)
        p->likely_gain += BMC_MIN(size, alone) - price;
}

static void lower_all(pricer *p)
{
    size_t count = p->laid->strike.bitmap_count;
    for (uint32_t start = 0, end; start < count; start = end) {
        end = start + 1;
        if (!p->prices[start])
            continue;
        while (end < count && p->prices[end] &&
               p->options[end].original == p->options[end - 1].original + 1)
            end++;
        for (uint32_t bitmap = start; bitmap < end; bitmap++)
            lower_price(p, bitmap, end - start);
    }
}

bmc_status bmc_repeat_prices_lower(const bmc_strike_layout *laid, const bmc_bitmap_options *options,
                                   uint8_t *prices, uint64_t *likely_gain)
{
    pricer p = {.laid = laid, .options = options, .prices = prices};
    p.copies = BMC_NEW(&p.scratch, uint32_t, laid->strike.bitmap_count);
    bmc_status status = p.copies ? count_copies(&p) : BMC_ERR_MEMORY;
    if (status == BMC_OK)
        lower_all(&p);
    *likely_gain = p.likely_gain;
    bmc_arena_release(&p.scratch);
    return status;
}
