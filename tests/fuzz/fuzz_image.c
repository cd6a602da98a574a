/* Image files of every kind. What intake accepts must decode, and must survive re-encoding. */
#include <libdeflate.h>
#include <string.h>

#include "harness.h"
#include "image/decode.h"
#include "image/identify.h"
#include "image/png/encode.h"
#include "image/svg/repair.h"
#include "image/svg/scan.h"

enum { MOST_PIXELS_DECODED = 1 << 16 };

/* Otherwise hardly any mutation would get past the CRCs. */
static void mend_crcs(bmc_writer *file)
{
    bmc_reader chunks = bmc_png_chunks(bmc_writer_content(file));
    for (bmc_png_chunk chunk; bmc_png_next_chunk(&chunks, &chunk);)
        bmc_patch_u32(file, chunks.position - 4,
                      libdeflate_crc32(0, chunk.whole.data + 4, chunk.content.size + 4));
}

static void require_same_look(const bmc_pixels *a, const bmc_pixels *b)
{
    FUZZ_REQUIRE(a->width == b->width && a->height == b->height);
    for (size_t at = 0; at < 4 * bmc_pixel_count(a); at += 4)
        FUZZ_REQUIRE(!memcmp(a->rgba + at, b->rgba + at, 4) ||
                     (!a->rgba[at + 3] && !b->rgba[at + 3]));
}

static void try_png(bmc_bytes file)
{
    bmc_writer other = {0};
    bmc_decoder first = {0}, second = {0};
    bmc_png_encoder encoder = {0};
    bmc_png_facts facts;
    bmc_image_fault fault;
    if (bmc_png_verify(&first.verifier, file, &facts, &fault) == BMC_OK &&
        facts.width * facts.height <= MOST_PIXELS_DECODED) {
        bmc_pixels before, after;
        FUZZ_REQUIRE(bmc_decode_png(&first, file, &before, &fault) == BMC_OK);
        bmc_png_strip(file, &other);
        FUZZ_REQUIRE(other.size == facts.stripped_size);
        FUZZ_REQUIRE(bmc_decode_png(&second, bmc_writer_content(&other), &after, &fault) == BMC_OK);
        require_same_look(&before, &after);
        FUZZ_REQUIRE(bmc_png_encode(&encoder, &before, BMC_PNG_FAST, &other) == BMC_OK);
        FUZZ_REQUIRE(bmc_decode_png(&second, bmc_writer_content(&other), &after, &fault) == BMC_OK);
        require_same_look(&before, &after);
    }
    bmc_png_encoder_release(&encoder);
    bmc_decoder_release(&first);
    bmc_decoder_release(&second);
    bmc_writer_release(&other);
}

/* With its Exif and its colour space, as intake and rendering take it. */
static void try_raster(bmc_image_kind kind, bmc_bytes file)
{
    bmc_decoder decoder = {0};
    bmc_raster_facts facts;
    bmc_image_fault fault = {0};
    bmc_status status = bmc_raster_scan(&decoder, kind, file, &facts, &fault);
    if (status == BMC_OK && facts.width * facts.height <= MOST_PIXELS_DECODED) {
        bmc_image image = {.orientation = bmc_exif_orientation(facts.exif),
                           .colours = bmc_colours_judge(&decoder.colours, &facts.space)};
        bmc_pixels pixels;
        status = bmc_decode_file(&decoder, &image, file, &pixels, &fault);
        uint32_t width = bmc_orientation_transposes(image.orientation) ? facts.height : facts.width;
        FUZZ_REQUIRE(status != BMC_OK ||
                     (pixels.width == width &&
                      bmc_pixel_count(&pixels) == (size_t)facts.width * facts.height));
    }
    FUZZ_REQUIRE(status == BMC_OK || (status == BMC_ERR_INPUT && fault.code));
    bmc_decoder_release(&decoder);
}

static void try_repair(bmc_bytes file)
{
    bmc_decoder decoder = {0};
    bmc_writer repaired = {0};
    bmc_image_fault fault;
    bmc_status status = bmc_svg_repair(&decoder, &file, &repaired, &fault);
    FUZZ_REQUIRE(status == BMC_OK || (status == BMC_ERR_INPUT && fault.code));
    FUZZ_REQUIRE(status != BMC_OK || bmc_image_identify(file) == BMC_IMAGE_SVG);
    bmc_writer_release(&repaired);
    bmc_decoder_release(&decoder);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bmc_bytes file = {data, size};
    bmc_image_kind kind = bmc_image_identify(file);
    bmc_image_fault fault = {0};
    bmc_svg_facts facts = {0};
    if (kind == BMC_IMAGE_PNG) {
        bmc_writer mended = {0};
        bmc_write_bytes(&mended, data, size);
        mend_crcs(&mended);
        try_png(bmc_writer_content(&mended));
        try_raster(kind, bmc_writer_content(&mended));
        bmc_writer_release(&mended);
        return 0;
    }
    if (bmc_is_decodable(kind)) {
        try_raster(kind, file);
        return 0;
    }
    bmc_svg_scan_prepare();
    bmc_status status = kind == BMC_IMAGE_UNKNOWN ? bmc_image_refuse_unknown(file, &fault)
                        : kind == BMC_IMAGE_SVG
                            ? bmc_svg_scan(file, &facts, &fault)
                            : bmc_image_measure(kind, file, &facts.width, &facts.height, &fault);
    if (status == BMC_OK)
        FUZZ_REQUIRE(bmc_image_check_size(facts.width, facts.height, &fault) == BMC_OK);
    else
        FUZZ_REQUIRE(status == BMC_ERR_INPUT && fault.code);
    if (status == BMC_OK && kind == BMC_IMAGE_SVG)
        try_repair(file);
    return 0;
}
