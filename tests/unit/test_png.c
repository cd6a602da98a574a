/* libpng's simplified reader judges both the encoder and the decoder's short cut. */
#include <libdeflate.h>
#include <png.h>

#include "image/decode.h"
#include "image/png/encode.h"
#include "image/png/filter.h"
#include "image_samples.h"

static void assert_shows(bmc_bytes file, const bmc_pixels *expected)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_memory(&image, file.data, file.size));
    assert_int_equal(image.width, expected->width);
    assert_int_equal(image.height, expected->height);
    image.format = PNG_FORMAT_RGBA;
    bmc_writer memory = {0};
    bmc_pixels theirs = noise(image.width, image.height, 0, &memory), ours;
    assert_true(png_image_finish_read(&image, NULL, theirs.rgba, 0, NULL));
    bmc_decoder decoder = {0};
    bmc_image_fault fault;
    assert_int_equal(bmc_decode_png(&decoder, file, &ours, &fault), BMC_OK);
    assert_memory_equal(ours.rgba, theirs.rgba, memory.size);
    for (size_t at = 0; at < memory.size; at += 4) {
        size_t hidden = expected->rgba[at + 3] ? 0 : 3;
        assert_memory_equal(theirs.rgba + at + hidden, expected->rgba + at + hidden, 4 - hidden);
    }
    bmc_decoder_release(&decoder);
    bmc_writer_release(&memory);
}

typedef enum { OPAQUE, CUT_OUT, TRANSLUCENT } alpha_use;

/* Each channel takes one of `levels` values, evenly spread. */
static bmc_pixels posterized(uint32_t side, unsigned levels, bool grey, alpha_use alpha,
                             bmc_writer *memory)
{
    bmc_pixels pixels = noise(side, side + 2, levels, memory);
    for (uint8_t *p = memory->data; p < memory->data + memory->size; p += 4) {
        for (int c = 0; c < 4; c++)
            p[c] = (uint8_t)(p[c] % levels * 255 / (levels - 1));
        if (alpha != TRANSLUCENT)
            p[3] = alpha == OPAQUE || p[3] ? 255 : 0;
        if (grey && p[3])
            p[1] = p[2] = p[0];
    }
    return pixels;
}

static void encoding_keeps_every_visible_pixel(void **state)
{
    (void)state;
    static const unsigned levels[] = {2, 3, 4, 16, 256};
    bmc_png_encoder encoder = {0};
    bmc_writer memory = {0}, file = {0};
    for (unsigned variant = 0; variant < 5 * 2 * 3 * 2; variant++) {
        for (uint32_t side = 1; side < 40; side += 12) {
            bmc_pixels pixels = posterized(side, levels[variant % 5], variant / 5 % 2,
                                           (alpha_use)(variant / 10 % 3), &memory);
            bmc_png_effort effort = variant < 30 ? BMC_PNG_FAST : BMC_PNG_SMALLEST;
            assert_int_equal(bmc_png_encode(&encoder, &pixels, effort, &file), BMC_OK);
            assert_shows(bmc_writer_content(&file), &pixels);
        }
    }
    bmc_png_encoder_release(&encoder);
    bmc_writer_release(&memory);
    bmc_writer_release(&file);
}

static void encoding_narrows_colour_type_and_depth(void **state)
{
    (void)state;
    static const struct {
        unsigned levels;
        bool grey;
        alpha_use alpha;
        bmc_png_colour colour;
        uint8_t depth;
    } cases[] = {
        {2, true, OPAQUE, BMC_PNG_GREY, 1},      {16, true, OPAQUE, BMC_PNG_GREY, 4},
        {2, false, CUT_OUT, BMC_PNG_PALETTE, 4}, {256, true, TRANSLUCENT, BMC_PNG_GREY_ALPHA, 8},
        {256, false, CUT_OUT, BMC_PNG_RGB, 8},   {256, false, TRANSLUCENT, BMC_PNG_RGBA, 8}};
    bmc_png_encoder encoder = {0};
    bmc_writer memory = {0}, file = {0};
    for (size_t i = 0; i < BMC_COUNT(cases); i++) {
        bmc_pixels pixels = posterized(40, cases[i].levels, cases[i].grey, cases[i].alpha, &memory);
        assert_int_equal(bmc_png_encode(&encoder, &pixels, BMC_PNG_SMALLEST, &file), BMC_OK);
        bmc_png_facts facts;
        bmc_image_fault fault;
        assert_int_equal(bmc_png_scan(bmc_writer_content(&file), &facts, &fault), BMC_OK);
        assert_int_equal(facts.colour, cases[i].colour);
        assert_int_equal(facts.depth, cases[i].depth);
    }
    bmc_png_encoder_release(&encoder);
    bmc_writer_release(&memory);
    bmc_writer_release(&file);
}

static void every_filter_is_applied_and_undone(void **state)
{
    (void)state;
    struct libdeflate_compressor *deflater = libdeflate_alloc_compressor(1);
    bmc_writer memory = {0}, filtered = {0}, file = {0};
    for (unsigned variant = 0; variant < 12; variant++) {
        /* Few levels make the ties that Paeth must break in the right order. */
        bmc_pixels pixels = posterized(21, variant % 2 ? 4 : 256, false, TRANSLUCENT, &memory);
        bmc_png_rows rows = {pixels.rgba, pixels.height, (size_t)4 * pixels.width, 4};
        assert_int_equal(bmc_png_filter_rows(&rows, (bmc_png_filter)(variant / 2), &filtered),
                         BMC_OK);
        uint8_t stream[4096];
        size_t size =
            libdeflate_zlib_compress(deflater, filtered.data, filtered.size, stream, sizeof stream);
        file.size = 0;
        bmc_png_write(&file, &(bmc_png_parts){pixels.width, pixels.height, 8, BMC_PNG_RGBA,
                                              .stream = {stream, size}});
        assert_shows(bmc_writer_content(&file), &pixels);
    }
    libdeflate_free_compressor(deflater);
    bmc_writer_release(&memory);
    bmc_writer_release(&filtered);
    bmc_writer_release(&file);
}

static void no_changed_byte_or_missing_tail_goes_unnoticed(void **state)
{
    (void)state;
    bmc_png_encoder encoder = {0};
    bmc_png_verifier verifier = {0};
    bmc_writer memory = {0}, file = {0};
    bmc_pixels pixels = posterized(20, 2, false, CUT_OUT, &memory);
    assert_int_equal(bmc_png_encode(&encoder, &pixels, BMC_PNG_FAST, &file), BMC_OK);
    bmc_png_facts facts;
    bmc_image_fault fault;
    for (size_t at = 0; at < file.size; at++) {
        assert_int_equal(bmc_png_verify(&verifier, (bmc_bytes){file.data, at}, &facts, &fault),
                         BMC_ERR_INPUT);
        file.data[at] ^= 0x10;
        assert_int_equal(bmc_png_verify(&verifier, bmc_writer_content(&file), &facts, &fault),
                         BMC_ERR_INPUT);
        file.data[at] ^= 0x10;
    }
    assert_int_equal(bmc_png_verify(&verifier, bmc_writer_content(&file), &facts, &fault), BMC_OK);
    bmc_png_encoder_release(&encoder);
    bmc_png_verifier_release(&verifier);
    bmc_writer_release(&memory);
    bmc_writer_release(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encoding_keeps_every_visible_pixel),
        cmocka_unit_test(encoding_narrows_colour_type_and_depth),
        cmocka_unit_test(every_filter_is_applied_and_undone),
        cmocka_unit_test(no_changed_byte_or_missing_tail_goes_unnoticed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
