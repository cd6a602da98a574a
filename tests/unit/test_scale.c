#include "image/scale.h"
#include "image_samples.h"

static bmc_pixels scaled(const bmc_scale_kernels *kernels, const bmc_pixels *source, uint32_t width,
                         uint32_t height, bmc_writer *memory)
{
    bmc_scaler scaler = {.kernels = kernels};
    bmc_pixels result = noise(width, height, 0, memory);
    assert_int_equal(bmc_scale_pixels(&scaler, source, BMC_FILTER_SMOOTH, &result), BMC_OK);
    bmc_scaler_release(&scaler);
    return result;
}

static void avx2_gives_the_baseline_bytes(void **state)
{
    (void)state;
    if (!bmc_cpu_has_avx2())
        skip();
    bmc_writer memory = {0}, baseline = {0}, wide = {0};
    for (uint32_t round = 0, seed = 1; round < 300; round++) {
        uint32_t sizes[4];
        for (size_t i = 0; i < 4; i++)
            sizes[i] = 1 + next_random(&seed) % 45;
        bmc_pixels source = noise(sizes[0], sizes[1], round, &memory);
        /* All-or-nothing channels give the greatest overshoot. */
        for (size_t i = 0; round % 2 && i < memory.size; i++)
            memory.data[i] = memory.data[i] & 1 ? 255 : 0;
        scaled(&bmc_scale_kernels_baseline, &source, sizes[2], sizes[3], &baseline);
        scaled(&bmc_scale_kernels_avx2, &source, sizes[2], sizes[3], &wide);
        assert_memory_equal(baseline.data, wide.data, baseline.size);
    }
    bmc_writer_release(&memory);
    bmc_writer_release(&baseline);
    bmc_writer_release(&wide);
}

static void hidden_colour_leaves_no_fringe(void **state)
{
    (void)state;
    static const uint8_t orange[] = {250, 120, 10, 255};
    bmc_writer memory = {0}, result = {0};
    bmc_pixels source = noise(64, 64, 7, &memory);
    for (size_t i = 0; i < bmc_pixel_count(&source); i++) {
        source.rgba[4 * i + 3] = 0;
        if (i % 64 > 9 && i / 64 > i % 64)
            memcpy(source.rgba + 4 * i, orange, 4);
    }
    for (uint32_t side = 7; side < 150; side += 11) {
        scaled(NULL, &source, side, side, &result);
        size_t translucent = 0;
        for (const uint8_t *p = result.data; p < result.data + result.size; p += 4) {
            translucent += p[3] > 0 && p[3] < 255;
            for (int c = 0; c < 3; c++)
                assert_in_range(bmc_premultiply(p[c], p[3]) + 1u, bmc_premultiply(orange[c], p[3]),
                                bmc_premultiply(orange[c], p[3]) + 2u);
        }
        assert_true(translucent > side);
    }
    bmc_writer_release(&memory);
    bmc_writer_release(&result);
}

static void a_flat_colour_stays_exact_to_the_edges(void **state)
{
    (void)state;
    static const uint32_t widths[][2] = {{8192, 1}, {8192, 3}, {1, 300}, {128, 109}, {3, 2}};
    static const uint8_t colour[] = {1, 127, 254, 255};
    bmc_writer memory = {0}, result = {0};
    for (size_t i = 0; i < BMC_COUNT(widths); i++) {
        bmc_pixels source = noise(widths[i][0], 5, 0, &memory);
        for (size_t at = 0; at < memory.size; at += 4)
            memcpy(memory.data + at, colour, 4);
        scaled(NULL, &source, widths[i][1], 3, &result);
        for (size_t at = 0; at < result.size; at += 4)
            assert_memory_equal(result.data + at, colour, 4);
    }
    bmc_writer_release(&memory);
    bmc_writer_release(&result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(avx2_gives_the_baseline_bytes),
                                       cmocka_unit_test(hidden_colour_leaves_no_fringe),
                                       cmocka_unit_test(a_flat_colour_stays_exact_to_the_edges)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
