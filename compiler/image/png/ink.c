#include <string.h>

#include "image/png/filter.h"
#include "image/png/read.h"

/* Each filter predicts a byte from the same byte of other pixels, and zero from zeros. So alpha is
 * zero throughout just if it is so while filtered. Of 16 bits, readers use the first 8. */
static bool has_filtered_alpha(const bmc_png_facts *facts, const uint8_t *row, size_t size)
{
    size_t step = bmc_png_channels(facts->colour) * facts->depth / 8;
    for (size_t i = step - facts->depth / 8; i < size; i += step)
        if (row[i])
            return true;
    return false;
}

static unsigned sample_at(const uint8_t *row, size_t index, unsigned depth)
{
    if (depth == 16)
        return (unsigned)row[2 * index] << 8 | row[2 * index + 1];
    return (unsigned)row[index * depth / 8] >> (8 - depth - index * depth % 8) &
           ((1U << depth) - 1);
}

/* tRNS gives the alpha of each palette entry, or else the one colour that is transparent. */
static bool is_visible(const bmc_png_facts *facts, const uint8_t *row, size_t x)
{
    size_t channels = bmc_png_channels(facts->colour);
    if (facts->colour == BMC_PNG_PALETTE) {
        unsigned index = sample_at(row, x, facts->depth);
        return index >= facts->transparency.size || facts->transparency.data[index];
    }
    for (size_t c = 0; c < channels; c++)
        if (sample_at(row, x * channels + c, facts->depth) !=
            sample_at(facts->transparency.data, c, 16))
            return true;
    return false;
}

bmc_status bmc_png_seek_ink(bmc_png_facts *facts, const uint8_t *row, uint32_t width,
                            bmc_writer *above)
{
    unsigned bits = bmc_png_channels(facts->colour) * facts->depth;
    size_t size = bmc_row_bytes(width, bits);
    bool has_alpha = facts->colour == BMC_PNG_RGBA || facts->colour == BMC_PNG_GREY_ALPHA;
    if (has_alpha || !facts->transparency.size) {
        facts->has_ink = !has_alpha || has_filtered_alpha(facts, row + 1, size);
        return BMC_OK;
    }
    if (above->size == 0)
        bmc_write_zeros(above, 2 * size);
    BMC_TRY(above->status);
    uint8_t *plain = above->data + size;
    bmc_png_unfilter_row(row, size, BMC_MAX(1, bits / 8), above->data, plain);
    memcpy(above->data, plain, size);
    for (size_t x = 0; x < width && !facts->has_ink; x++)
        facts->has_ink = is_visible(facts, plain, x);
    return BMC_OK;
}
