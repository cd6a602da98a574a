#include "image/png/filter.h"

#include <string.h>

#include "support/limits.h"

static inline int16_t magnitude(int16_t value)
{
    return (int16_t)BMC_MAX(value, (int16_t)-value);
}

/* In 16 bits and without branches, so that its loop is vectorized. */
static inline uint8_t paeth(int16_t left, int16_t above, int16_t corner)
{
    int16_t to_left = magnitude((int16_t)(above - corner));
    int16_t to_above = magnitude((int16_t)(left - corner));
    int16_t to_corner = magnitude((int16_t)(left + above - 2 * corner));
    int16_t other = (int16_t)(to_above <= to_corner ? above : corner);
    return (uint8_t)(to_left <= BMC_MIN(to_above, to_corner) ? left : other);
}

static inline uint8_t predict(bmc_png_filter type, uint8_t left, uint8_t above, uint8_t corner)
{
    switch (type) {
    case BMC_PNG_FILTER_SUB:
        return left;
    case BMC_PNG_FILTER_UP:
        return above;
    case BMC_PNG_FILTER_AVERAGE:
        return (uint8_t)((left + above) / 2);
    case BMC_PNG_FILTER_PAETH:
        return paeth(left, above, corner);
    default:
        return 0;
    }
}

static inline void subtract(bmc_png_filter type, const bmc_png_rows *rows, const uint8_t *row,
                            const uint8_t *above, uint8_t *restrict out)
{
    size_t step = rows->pixel_size, size = rows->stride;
    for (size_t i = 0; i < step; i++)
        out[i] = (uint8_t)(row[i] - predict(type, 0, above[i], 0));
    for (size_t i = step; i < size; i++)
        out[i] = (uint8_t)(row[i] - predict(type, row[i - step], above[i], above[i - step]));
}

/* Each case passes a constant, and so gets a loop of its own. */
static void filter_row(bmc_png_filter type, const bmc_png_rows *rows, const uint8_t *row,
                       const uint8_t *above, uint8_t *out)
{
    *out++ = (uint8_t)type;
    switch (type) {
    case BMC_PNG_FILTER_SUB:
        subtract(BMC_PNG_FILTER_SUB, rows, row, above, out);
        break;
    case BMC_PNG_FILTER_UP:
        subtract(BMC_PNG_FILTER_UP, rows, row, above, out);
        break;
    case BMC_PNG_FILTER_AVERAGE:
        subtract(BMC_PNG_FILTER_AVERAGE, rows, row, above, out);
        break;
    case BMC_PNG_FILTER_PAETH:
        subtract(BMC_PNG_FILTER_PAETH, rows, row, above, out);
        break;
    default:
        memcpy(out, row, rows->stride);
    }
}

/* The specification's guess at what a filtered row adds to the stream. */
static size_t cost_of(const uint8_t *row, size_t size)
{
    size_t cost = 0;
    for (size_t i = 0; i < size; i++)
        cost += (uint8_t)magnitude((int8_t)row[i]);
    return cost;
}

static bmc_png_filter cheapest_type(const bmc_png_rows *rows, const uint8_t *row,
                                    const uint8_t *above, uint8_t *scratch)
{
    bmc_png_filter best = BMC_PNG_FILTER_NONE;
    size_t lowest = SIZE_MAX;
    for (bmc_png_filter type = best; type <= BMC_PNG_FILTER_PAETH; type++) {
        filter_row(type, rows, row, above, scratch);
        size_t cost = cost_of(scratch + 1, rows->stride);
        if (cost < lowest) {
            lowest = cost;
            best = type;
        }
    }
    return best;
}

bmc_status bmc_png_filter_rows(const bmc_png_rows *rows, bmc_png_filter filter, bmc_writer *into)
{
    into->size = 0;
    uint8_t *out = bmc_writer_extend(into, rows->count * (rows->stride + 1));
    bmc_write_zeros(into, rows->stride); /* borrowed, as the row above the first */
    if (!out || into->status != BMC_OK)
        return BMC_ERR_MEMORY;
    into->size -= rows->stride;
    const uint8_t *above = into->data + into->size;
    for (size_t y = 0; y < rows->count; y++) {
        const uint8_t *row = rows->data + y * rows->stride;
        out = into->data + y * (rows->stride + 1);
        bool adaptive = filter == BMC_PNG_FILTER_ADAPTIVE;
        filter_row(adaptive ? cheapest_type(rows, row, above, out) : filter, rows, row, above, out);
        above = row;
    }
    return BMC_OK;
}

static inline void restore(bmc_png_filter type, const uint8_t *restrict filtered,
                           const uint8_t *restrict above, size_t size, uint8_t *restrict row)
{
    uint8_t left[4] = {0}, corner[4] = {0};
    for (size_t i = 0; i < size; i += 4) {
        for (size_t c = 0; c < 4; c++) {
            left[c] = (uint8_t)(filtered[i + c] + predict(type, left[c], above[i + c], corner[c]));
            corner[c] = above[i + c];
        }
        memcpy(row + i, left, 4);
    }
}

void bmc_png_unfilter_rgba(const uint8_t *filtered, size_t width, size_t height, uint8_t *rgba)
{
    static const uint8_t zeros[4 * BMC_MAX_IMAGE_SIDE];
    size_t size = 4 * width;
    for (size_t y = 0; y < height; y++, filtered += size, rgba += size) {
        const uint8_t *above = y ? rgba - size : zeros;
        switch (*filtered++) {
        case BMC_PNG_FILTER_SUB:
            restore(BMC_PNG_FILTER_SUB, filtered, above, size, rgba);
            break;
        case BMC_PNG_FILTER_UP:
            restore(BMC_PNG_FILTER_UP, filtered, above, size, rgba);
            break;
        case BMC_PNG_FILTER_AVERAGE:
            restore(BMC_PNG_FILTER_AVERAGE, filtered, above, size, rgba);
            break;
        case BMC_PNG_FILTER_PAETH:
            restore(BMC_PNG_FILTER_PAETH, filtered, above, size, rgba);
            break;
        default:
            memcpy(rgba, filtered, size);
        }
    }
}

void bmc_png_unfilter_row(const uint8_t *filtered, size_t size, size_t pixel_size,
                          const uint8_t *above, uint8_t *plain)
{
    for (size_t i = 0; i < size; i++) {
        uint8_t left = i < pixel_size ? 0 : plain[i - pixel_size];
        uint8_t corner = i < pixel_size ? 0 : above[i - pixel_size];
        plain[i] = (uint8_t)(filtered[1 + i] + predict(filtered[0], left, above[i], corner));
    }
}
