#include "image/scale.h"

#include <string.h>

/* Distances in the filter's own scale have this as their unit. */
enum { UNIT = 1 << 10 };

void bmc_scaler_release(bmc_scaler *scaler)
{
    bmc_writer_release(&scaler->across);
    bmc_writer_release(&scaler->down);
    bmc_writer_release(&scaler->samples);
}

static size_t nearest(size_t position, size_t from, size_t to)
{
    return (2 * position + 1) * from / (2 * to);
}

static void scale_nearest(const bmc_pixels *source, const bmc_pixels *result)
{
    uint8_t *out = result->rgba;
    for (size_t y = 0; y < result->height; y++) {
        const uint8_t *row =
            source->rgba + nearest(y, source->height, result->height) * source->width * 4;
        for (size_t x = 0; x < result->width; x++, out += 4)
            memcpy(out, row + nearest(x, source->width, result->width) * 4, 4);
    }
}

static size_t whole_groups(size_t count)
{
    return (count + BMC_TAP_GROUP - 1) / BMC_TAP_GROUP * BMC_TAP_GROUP;
}

/* How much source pixel `i` of `from` counts for result pixel `x` of `to`, before normalizing. */
static int64_t catmull_rom(int64_t i, int64_t from, int64_t x, int64_t to)
{
    int64_t apart = (2 * i + 1) * to - (2 * x + 1) * from;
    int64_t d = BMC_MAX(apart, -apart) * UNIT / (2 * BMC_MAX(from, to));
    int64_t u = UNIT;
    if (d >= 2 * u)
        return 0;
    if (d >= u)
        return (((5 * u - d) * d - 8 * u * u) * d + 4 * u * u * u) / u;
    return ((3 * d - 5 * u) * d * d + 2 * u * u * u) / u;
}

/* Taps beyond the edge are left out, so art that fills its canvas stays opaque to the last pixel.
 */
static void weigh(int64_t from, int64_t x, int64_t to, const bmc_taps *taps)
{
    int64_t start = bmc_divide_down((2 * x + 1) * from - 4 * BMC_MAX(from, to) + to, 2 * to);
    int64_t first = BMC_MAX(start, 0);
    int64_t end = BMC_MIN(first + (int64_t)taps->count, from);
    int64_t total = 0;
    for (int64_t i = first; i < end; i++)
        total += catmull_rom(i, from, x, to);
    taps->first[x] = (uint32_t)first;
    int32_t *weight = taps->weights + 2 * (size_t)x * taps->count;
    /* Rounding the running sum makes the weights add up exactly. */
    for (int64_t i = first, sum = 0, given = 0; i < end; i++) {
        sum += catmull_rom(i, from, x, to);
        int64_t due = bmc_scale(sum, 1 << BMC_WEIGHT_BITS, total);
        weight[0] = weight[1] = bmc_pair((int32_t)(due - given), 0);
        weight += 2;
        given = due;
    }
}

static bmc_status plan_taps(uint32_t from, uint32_t to, bmc_writer *memory, bmc_taps *taps)
{
    taps->count = whole_groups((4 * BMC_MAX(from, to) + to - 1) / to);
    memory->size = 0;
    bmc_write_zeros(memory, to * (sizeof *taps->first + 2 * taps->count * sizeof *taps->weights));
    BMC_TRY(memory->status);
    taps->first = (void *)memory->data;
    taps->weights = (void *)(taps->first + to);
    for (uint32_t x = 0; x < to; x++)
        weigh(from, x, to, taps);
    return BMC_OK;
}

/* Divides by alpha before clamping it: clamping an overshoot first would lighten the edge. */
static void straighten(const int32_t *pairs, size_t width, uint8_t *rgba)
{
    for (size_t x = 0; x < width; x++, pairs += 2, rgba += 4) {
        const int32_t samples[] = {(int16_t)pairs[0], (int16_t)pairs[1], pairs[0] >> 16};
        int32_t alpha = pairs[1] >> 16;
        int32_t level = BMC_MIN((4 * alpha + 127) / 255, 255);
        if (level <= 0) {
            memset(rgba, 0, 4);
            continue;
        }
        int32_t inverse = (255 << 23) / alpha;
        for (int channel = 0; channel < 3; channel++) {
            int32_t value = BMC_MAX(0, BMC_MIN(samples[channel], alpha));
            rgba[channel] = (uint8_t)((value * inverse + (1 << 22)) >> 23);
        }
        rgba[3] = (uint8_t)level;
    }
}

static bmc_status scale_smoothly(bmc_scaler *scaler, const bmc_pixels *source,
                                 const bmc_pixels *result)
{
    const bmc_scale_kernels *kernels = scaler->kernels;
    bmc_taps across, down;
    BMC_TRY(plan_taps(source->width, result->width, &scaler->across, &across));
    BMC_TRY(plan_taps(source->height, result->height, &scaler->down, &down));

    /* The last taps reach past the source's right and bottom edges, into zeros. */
    size_t wide_stride = 2 * (source->width + across.count + BMC_MOST_LANES);
    size_t stride = 2 * whole_groups(result->width);
    size_t pair_count = wide_stride + stride * (1 + source->height + down.count);
    scaler->samples.size = 0;
    bmc_write_zeros(&scaler->samples, pair_count * sizeof(int32_t));
    BMC_TRY(scaler->samples.status);
    int32_t *wide_row = (void *)scaler->samples.data;
    int32_t *finished_row = wide_row + wide_stride;
    int32_t *narrow_rows = finished_row + stride;

    for (size_t y = 0; y < source->height; y++) {
        kernels->premultiply(source->rgba + y * source->width * 4, source->width, wide_row);
        kernels->blend_across(wide_row, &across, result->width, narrow_rows + y * stride);
    }
    for (size_t y = 0; y < result->height; y++) {
        kernels->blend_down(narrow_rows + down.first[y] * stride, stride,
                            down.weights + 2 * y * down.count, down.count, finished_row);
        straighten(finished_row, result->width, result->rgba + y * result->width * 4);
    }
    return BMC_OK;
}

bmc_status bmc_scale_pixels(bmc_scaler *scaler, const bmc_pixels *source, bmc_filter filter,
                            const bmc_pixels *result)
{
    if (bmc_pixel_count(source) == 0 || bmc_pixel_count(result) == 0) {
        memset(result->rgba, 0, bmc_pixel_count(result) * 4);
        return BMC_OK;
    }
    if (filter == BMC_FILTER_NEAREST) {
        scale_nearest(source, result);
        return BMC_OK;
    }
    if (!scaler->kernels)
        scaler->kernels =
            bmc_cpu_has_avx2() ? &bmc_scale_kernels_avx2 : &bmc_scale_kernels_baseline;
    return scale_smoothly(scaler, source, result);
}
