/* libpng reads back what the lossy encoder writes. */
#include <libdeflate.h>
#include <math.h>
#include <png.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "image/lossy/lossy.h"
#include "image/vector.h"

typedef void painter(int x, int y, int width, int height, uint8_t rgba[4]);

typedef struct result {
    size_t size; /* 0 when declined */
    uint32_t checksum;
    double psnr;
    int greatest_error;
    bool has_alpha;
} result;

static uint32_t scrambled(int x, int y)
{
    uint32_t value = ((uint32_t)x * 73856093u ^ (uint32_t)y * 19349663u) + 1;
    value = (value ^ value >> 15) * 0x2C1B3C6Du;
    value = (value ^ value >> 12) * 0x297A2D39u;
    return value ^ value >> 15;
}

static void set(uint8_t rgba[4], int red, int green, int blue, int alpha)
{
    int levels[4] = {red, green, blue, alpha};
    for (int c = 0; c < 4; c++)
        rgba[c] = (uint8_t)BMC_MAX(0, BMC_MIN(levels[c], 255));
}

/* Shaded, with a dark ring and antialiased edges, and with colour hidden outside. */
static void ball(int x, int y, int width, int height, uint8_t rgba[4])
{
    int dx = (2 * x + 1 - width) * 1000 / width, dy = (2 * y + 1 - height) * 1000 / height;
    int radius = (dx * dx + dy * dy) / 1000, size = BMC_MAX(width, height);
    int light = BMC_MAX(0, BMC_MIN((abs(radius - 300) - 40) * size / 10, 200)) + 55;
    set(rgba, (250 - radius / 20) * light / 255, (210 - dy / 30) * light / 255, 50 + dx / 40,
        (850 - radius) * size / 14);
}

static void sky(int x, int y, int width, int height, uint8_t rgba[4])
{
    set(rgba, 150 + 50 * y / height, 190 + 30 * (x + y) / (width + height), 250 - 9 * x / width,
        255);
}

static void noise(int x, int y, int width, int height, uint8_t rgba[4])
{
    uint32_t bits = scrambled(x + width, y + height);
    set(rgba, (int)(bits & 255), (int)(bits >> 8 & 255), (int)(bits >> 16 & 255), 255);
}

/* Alpha hovers around 0 on the left and around 255 on the right: merging would be cheap. */
static void frayed(int x, int y, int width, int height, uint8_t rgba[4])
{
    sky(x, y, width, height, rgba);
    int step = (int)(scrambled(x, y) % 3);
    rgba[3] = (uint8_t)(2 * x < width ? step : 255 - step);
}

static void barely_visible(int x, int y, int width, int height, uint8_t rgba[4])
{
    noise(x, y, width, height, rgba);
    rgba[3] = scrambled(y, x) % 64 == 0;
}

/* What the first band holds says nothing of the last. */
static void late_ball(int x, int y, int width, int height, uint8_t rgba[4])
{
    set(rgba, 0, 0, 0, 0);
    if (y >= height - 64)
        ball(x % 64, y - (height - 64), 64, 64, rgba);
    if (y == height - 1 && x >= width - 8)
        set(rgba, 0, 255, 255, 255);
}

static void tiles(int x, int y, int width, int height, uint8_t rgba[4])
{
    (void)height;
    set(rgba, x, 255 - x, 7, y == 0 && x < width / 2 ? 0 : 255);
}

static void glass_tiles(int x, int y, int width, int height, uint8_t rgba[4])
{
    (void)y, (void)width, (void)height;
    set(rgba, x, 255 - x, 7, 128);
}

static void compare(const bmc_pixels *pixels, const uint8_t *decoded, result *r)
{
    double error = 0;
    size_t size = (size_t)4 * pixels->width * pixels->height, alpha_faults = 0;
    for (size_t at = 0; at < size; at += 4) {
        const uint8_t *a = pixels->rgba + at, *b = decoded + at;
        alpha_faults += (a[3] == 0 || a[3] == 255) && a[3] != b[3];
        for (int c = 0; c < 4; c++) {
            double apart = c == 3 ? a[3] - b[3] : (a[c] * a[3] - b[c] * b[3]) / 255.0;
            error += apart * apart;
            r->greatest_error = BMC_MAX(r->greatest_error, abs((int)apart));
        }
    }
    assert_int_equal(alpha_faults, 0);
    r->psnr = 10 * log10(255.0 * 255 * (double)size / (error + 1e-9));
}

static void read_back(const bmc_writer *png, const bmc_pixels *pixels, result *r)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_memory(&image, png->data, png->size));
    assert_int_equal(image.width, pixels->width);
    assert_int_equal(image.height, pixels->height);
    r->has_alpha = image.format & PNG_FORMAT_FLAG_ALPHA;
    image.format = PNG_FORMAT_RGBA;
    uint8_t *decoded = malloc((size_t)4 * pixels->width * pixels->height);
    assert_true(decoded && png_image_finish_read(&image, NULL, decoded, 0, NULL));
    assert_int_equal(image.warning_or_error, 0);
    compare(pixels, decoded, r);
    free(decoded);
}

/* Checks what holds for every image: full transparency and opacity are kept, and even the error
 * that noise hides is bounded. */
static result encode(bmc_lossy *lossy, painter *paint, int width, int height, int quality)
{
    bmc_pixels pixels = {(uint32_t)width, (uint32_t)height,
                         calloc((size_t)width * 4, (size_t)height)};
    assert_non_null(pixels.rgba);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            paint(x, y, width, height, pixels.rgba + 4 * (y * width + x));
    bmc_writer png = {0};
    bool accepted;
    assert_int_equal(bmc_lossy_encode(lossy, (bmc_family){&pixels, 1}, quality, &accepted), BMC_OK);
    if (accepted)
        bmc_lossy_write(lossy, 0, &png);
    result r = {.size = png.size};
    if (png.size) {
        r.checksum = libdeflate_adler32(1, png.data, png.size);
        read_back(&png, &pixels, &r);
        assert_true(r.psnr >= 20 + 0.2 * quality);
    }
    bmc_writer_release(&png);
    free(pixels.rgba);
    return r;
}

static void test_transparent_and_opaque_pixels_stay_so(void **lossy)
{
    for (int quality = 0; quality <= 100; quality += 20) {
        assert_true(encode(*lossy, frayed, 61, 47, quality).size > 0);
        assert_true(encode(*lossy, ball, 64, 64, quality).has_alpha);
    }
    assert_true(encode(*lossy, barely_visible, 64, 64, 0).size > 0);
}

static void test_opaque_art_needs_no_transparency_chunk(void **lossy)
{
    result r = encode(*lossy, sky, 96, 96, 80);
    assert_true(r.size > 0);
    assert_false(r.has_alpha);
}

static void test_flat_art_is_left_to_the_lossless_encoder(void **lossy)
{
    assert_int_equal(encode(*lossy, tiles, 255, 4, 0).size, 0);
    assert_true(encode(*lossy, tiles, 256, 4, 0).size > 0); /* transparent is a 257th colour */
    assert_int_equal(encode(*lossy, glass_tiles, 32, 4, 0).size, 0);
    assert_true(encode(*lossy, glass_tiles, 33, 4, 0).size > 0);
    assert_int_equal(encode(*lossy, ball, 1, 1, 0).size, 0);
}

static void test_an_image_below_the_floor_is_declined(void **lossy)
{
    assert_int_equal(encode(*lossy, noise, 64, 64, 80).size, 0);
    /* Also large enough for the parse's costs to need lowering on the way. */
    assert_true(encode(*lossy, noise, 200, 200, 0).size > 0);
}

static void test_higher_quality_costs_bytes_and_lessens_error(void **lossy)
{
    for (int side = 32; side <= 128; side *= 2) {
        result lower = {0};
        for (int quality = 0; quality <= 100; quality += 20) {
            result higher = encode(*lossy, ball, side, side, quality);
            assert_true(higher.size > lower.size);
            assert_true(higher.psnr > lower.psnr);
            lower = higher;
        }
    }
}

static void test_gradients_stay_smooth_at_the_default_quality(void **lossy)
{
    result r = encode(*lossy, sky, 128, 128, 80);
    assert_true(r.psnr > 50);
    assert_in_range(r.greatest_error, 1, 4);
}

/* Narrow rows make matches overlap themselves; wide ones put the row above far away. */
static void test_odd_sizes(void **lossy)
{
    for (int side = 1; side <= 13; side++) {
        assert_true(encode(*lossy, frayed, side, 301, 50).size > 0);
        assert_true(encode(*lossy, frayed, 301, side, 50).size > 0);
    }
    assert_true(encode(*lossy, ball, 9, 9, 80).size > 0);
    assert_true(encode(*lossy, ball, 8192, 5, 80).size > 0);
    assert_true(encode(*lossy, ball, 5, 8192, 80).size > 0);
}

static void test_a_large_image_shares_one_palette_among_its_bands(void **lossy)
{
    result r = encode(*lossy, late_ball, 2048, 560, 80);
    assert_true(r.psnr > 53);
    assert_in_range(r.greatest_error, 1, 32);
    assert_in_range(r.size, 1, 30000);
    assert_true(encode(*lossy, barely_visible, 1024, 520, 0).size > 0);
}

static bmc_lossy *create_without_avx2(void)
{
    setenv("BITMAPC_NO_AVX2", "1", 1);
    assert_false(bmc_cpu_has_avx2());
    bmc_lossy *lossy = bmc_lossy_create();
    unsetenv("BITMAPC_NO_AVX2");
    assert_non_null(lossy);
    return lossy;
}

/* The shared encoder has AVX2 where the CPU does, and memory full of earlier images. */
static void test_bytes_depend_on_neither_cpu_nor_history(void **lossy)
{
    painter *painters[] = {ball, sky, frayed, noise};
    const int sizes[][2] = {{96, 80}, {3, 500}, {33, 31}};
    size_t encoded = 0;
    for (size_t i = 0; i < BMC_COUNT(painters) * BMC_COUNT(sizes) * 2; i++) {
        painter *paint = painters[i % BMC_COUNT(painters)];
        const int *size = sizes[i % BMC_COUNT(sizes)];
        int quality = i < BMC_COUNT(painters) * BMC_COUNT(sizes) ? 0 : 90;
        bmc_lossy *fresh = create_without_avx2();
        result expected = encode(fresh, paint, size[0], size[1], quality);
        assert_int_equal(encode(*lossy, paint, size[0], size[1], quality).checksum,
                         expected.checksum);
        encoded += expected.size > 0;
        bmc_lossy_destroy(fresh);
    }
    assert_true(encoded >= 18);
}

static uint32_t family_checksum(bmc_lossy *lossy)
{
    enum { SIDE = 50, MEMBERS = 3 };
    static uint8_t rgba[MEMBERS][SIDE][SIDE][4];
    bmc_pixels members[MEMBERS];
    for (int m = 0; m < MEMBERS; m++) {
        members[m] = (bmc_pixels){SIDE, SIDE, rgba[m][0][0]};
        for (int at = 0; at < SIDE * SIDE; at++) {
            uint8_t *pixel = rgba[m][at / SIDE][at % SIDE];
            ball(at % SIDE, at / SIDE, SIDE, SIDE, pixel);
            pixel[0] = (uint8_t)(pixel[0] * (4 - m) / 4);
        }
    }
    bool accepted;
    assert_int_equal(bmc_lossy_encode(lossy, (bmc_family){members, MEMBERS}, 60, &accepted),
                     BMC_OK);
    assert_true(accepted);
    bmc_writer pngs = {0};
    for (size_t m = 0; m < MEMBERS; m++)
        bmc_lossy_write(lossy, m, &pngs);
    uint32_t checksum = libdeflate_adler32(1, pngs.data, pngs.size);
    bmc_writer_release(&pngs);
    return checksum;
}

/* When the bytes change on purpose, raise the version too, or caches will serve the old ones. */
static void test_the_version_names_these_bytes(void **lossy)
{
    assert_int_equal(BMC_LOSSY_VERSION, 6);
    assert_int_equal(family_checksum(*lossy), 0x3F306617);
    assert_int_equal(encode(*lossy, ball, 128, 128, 80).checksum, 0xEAA5FC79);
}

static int create(void **lossy)
{
    *lossy = bmc_lossy_create();
    return *lossy ? 0 : -1;
}

static int destroy(void **lossy)
{
    bmc_lossy_destroy(*lossy);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_transparent_and_opaque_pixels_stay_so),
        cmocka_unit_test(test_opaque_art_needs_no_transparency_chunk),
        cmocka_unit_test(test_flat_art_is_left_to_the_lossless_encoder),
        cmocka_unit_test(test_an_image_below_the_floor_is_declined),
        cmocka_unit_test(test_higher_quality_costs_bytes_and_lessens_error),
        cmocka_unit_test(test_gradients_stay_smooth_at_the_default_quality),
        cmocka_unit_test(test_odd_sizes),
        cmocka_unit_test(test_a_large_image_shares_one_palette_among_its_bands),
        cmocka_unit_test(test_bytes_depend_on_neither_cpu_nor_history),
        cmocka_unit_test(test_the_version_names_these_bytes),
    };
    return cmocka_run_group_tests(tests, create, destroy);
}
