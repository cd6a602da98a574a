/* https://www.w3.org/TR/compositing-1/#porterduffcompositingoperators */
#include "input/vector/paint.h"

/* Where a layer shows: where the other one is opaque, where that is clear, or both. */
enum { NOWHERE, INSIDE, OUTSIDE, EVERYWHERE };

static const struct {
    uint8_t source, backdrop;
} modes[BMC_FIRST_BLEND_MODE] = {
    {NOWHERE, NOWHERE},       /* clear */
    {EVERYWHERE, NOWHERE},    /* source */
    {NOWHERE, EVERYWHERE},    /* destination */
    {EVERYWHERE, OUTSIDE},    /* source over */
    {OUTSIDE, EVERYWHERE},    /* destination over */
    {INSIDE, NOWHERE},        /* source in */
    {NOWHERE, INSIDE},        /* destination in */
    {OUTSIDE, NOWHERE},       /* source out */
    {NOWHERE, OUTSIDE},       /* destination out */
    {INSIDE, OUTSIDE},        /* source atop */
    {OUTSIDE, INSIDE},        /* destination atop */
    {OUTSIDE, OUTSIDE},       /* xor */
    {EVERYWHERE, EVERYWHERE}, /* plus */
};

static bmc_area shown_area(uint8_t where, bmc_area own, bmc_area other)
{
    return where & OUTSIDE ? own : where & INSIDE ? bmc_area_overlap(own, other) : BMC_NO_AREA;
}

bmc_area bmc_composite_bounds(uint8_t mode, bmc_area source, bmc_area backdrop)
{
    if (mode >= BMC_FIRST_BLEND_MODE)
        return bmc_area_join(source, backdrop);
    return bmc_area_join(shown_area(modes[mode].source, source, backdrop),
                         shown_area(modes[mode].backdrop, backdrop, source));
}

/* A layer's share of the result, of 255 * 255. */
static uint32_t weight(uint8_t where, uint32_t alpha, uint32_t other_alpha)
{
    return alpha * ((where & INSIDE ? other_alpha : 0) + (where & OUTSIDE ? 255 - other_alpha : 0));
}

void bmc_composite_pixels(uint8_t mode, const bmc_pixels *source, const bmc_pixels *backdrop)
{
    const uint8_t *s = source->rgba;
    uint8_t *b = backdrop->rgba;
    for (size_t left = bmc_pixel_count(backdrop); left > 0; left--, s += 4, b += 4) {
        uint32_t of_source = weight(modes[mode].source, s[3], b[3]);
        uint32_t of_backdrop = weight(modes[mode].backdrop, b[3], s[3]);
        uint32_t alpha = BMC_MIN(of_source + of_backdrop, 255 * 255);
        for (int channel = 0; channel < 3; channel++) {
            uint32_t sum = s[channel] * of_source + b[channel] * of_backdrop;
            b[channel] = (uint8_t)(alpha ? BMC_MIN((sum + alpha / 2) / alpha, 255) : 0);
        }
        b[3] = (uint8_t)((alpha + 127) / 255);
    }
}
