#include "image_samples.h"

static void every_premultiplied_value_survives_straight_alpha(void **state)
{
    (void)state;
    for (unsigned alpha = 0; alpha < 256; alpha++) {
        for (unsigned value = 0; value <= alpha; value++) {
            uint8_t bgra[] = {(uint8_t)value, 0, (uint8_t)alpha, (uint8_t)alpha};
            uint8_t rgba[4], again[4];
            bmc_pixels pixel = {1, 1, rgba};
            bmc_pixels_from_raw(bgra, 32, &pixel);
            assert_int_equal(rgba[0], alpha ? 255 : 0);
            bmc_pixels_to_raw(&pixel, BMC_INK_AUTO, 32, again);
            assert_memory_equal(again, bgra, 4);
        }
    }
}

static void masks_survive_at_every_depth(void **state)
{
    (void)state;
    for (unsigned depth = 1; depth <= 8; depth *= 2) {
        for (unsigned byte = 0; byte < 256; byte++) {
            uint8_t mask[] = {(uint8_t)byte, 0xFF};
            uint8_t rgba[16 * 4], again[2];
            bmc_pixels pixels = {8 / depth, 2, rgba};
            bmc_pixels_from_raw(mask, depth, &pixels);
            bmc_pixels_to_raw(&pixels, BMC_INK_AUTO, depth, again);
            assert_memory_equal(again, mask, 2);
        }
    }
}

static void ink_is_alpha_darkness_or_lightness(void **state)
{
    (void)state;
    uint8_t rgba[] = {0, 0, 0, 255, 255, 255, 255, 255, 85, 85, 85, 255, 0, 0, 0, 0};
    bmc_pixels opaque = {3, 1, rgba}, with_hole = {4, 1, rgba};
    uint8_t mask;
    bmc_pixels_to_raw(&opaque, BMC_INK_AUTO, 2, &mask);
    assert_int_equal(mask, 3 << 6 | 0 << 4 | 2 << 2);
    bmc_pixels_to_raw(&with_hole, BMC_INK_AUTO, 2, &mask);
    assert_int_equal(mask, 3 << 6 | 3 << 4 | 3 << 2);
    bmc_pixels_to_raw(&with_hole, BMC_INK_DARK, 1, &mask);
    assert_int_equal(mask, 0xA0);
    bmc_pixels_to_raw(&with_hole, BMC_INK_LIGHT, 2, &mask);
    assert_int_equal(mask, 0 << 6 | 3 << 4 | 1 << 2);
}

static void mirroring_reverses_each_row(void **state)
{
    (void)state;
    for (uint32_t width = 0; width < 5; width++) {
        bmc_writer first = {0}, second = {0};
        bmc_pixels original = noise(width, 2, 1, &first), mirrored = noise(width, 2, 1, &second);
        bmc_pixels_mirror(&mirrored);
        for (size_t x = 0; x < width; x++)
            assert_memory_equal(mirrored.rgba + 4 * (width + x),
                                original.rgba + 4 * (2 * (size_t)width - 1 - x), 4);
        bmc_writer_release(&first);
        bmc_writer_release(&second);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_premultiplied_value_survives_straight_alpha),
        cmocka_unit_test(masks_survive_at_every_depth),
        cmocka_unit_test(ink_is_alpha_darkness_or_lightness),
        cmocka_unit_test(mirroring_reverses_each_row)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
