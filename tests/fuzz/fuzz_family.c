/* Two pictures with shared maps. If the first byte is even, the rest are their pixels, and alpha 0
 * and 255 must survive. If it is odd, the rest is what the cache holds for their family, under a
 * valid checksum, and each must still get a PNG of its size. */
#include "harness.h"
#include "image/families/family.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"

enum { SIDE = 12, BYTES = 4 * SIDE * SIDE, MEMBERS = 2 };

static bmc_cache_key only_key_in(bmc_arena *arena, const char *folder)
{
    bmc_strings first, rest;
    FUZZ_REQUIRE(bmc_file_list(arena, folder, &first) && first.count == 1);
    FUZZ_REQUIRE(bmc_file_list(arena, bmc_path_join(arena, folder, first.items[0]), &rest));
    const char *hex = bmc_arena_format(arena, "%s%s", first.items[0], rest.items[0]);
    bmc_cache_key key;
    for (size_t i = 0; i < sizeof key.bytes; i++)
        key.bytes[i] = (uint8_t)(bmc_hex_digit(hex[2 * i]) * 16 + bmc_hex_digit(hex[2 * i + 1]));
    return key;
}

static void require_exact_alpha(bmc_decoder *decoder, bmc_bytes png, const uint8_t *rgba)
{
    bmc_pixels shown;
    bmc_image_fault fault;
    FUZZ_REQUIRE(bmc_decode_png(decoder, png, &shown, &fault) == BMC_OK);
    for (size_t at = 3; at < BYTES; at += 4)
        FUZZ_REQUIRE(rgba[at] % 255 || rgba[at] == shown.rgba[at]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    bool is_entry = data[0] & 1;
    uint8_t rgba[MEMBERS][BYTES];
    for (size_t at = 0; at < sizeof rgba; at++)
        rgba[at / BYTES][at % BYTES] =
            !is_entry && at + 1 < size ? data[at + 1] : (uint8_t)(at % 4 == 3 ? 200 : at / 9);

    bmc_run run;
    FUZZ_REQUIRE(bmc_run_open(&run) == BMC_OK);
    bmc_render_settings settings = {.optimize = BMC_OPTIMIZE_LOSSY, .quality = data[0] % 101};
    bmc_convert_setup setup = {.settings = &settings, .store = run.store};
    bmc_family_encoder encoder = {0};
    bmc_writer *png = &encoder.converter.output;
    bmc_sketch sketches[MEMBERS];
    bmc_member members[MEMBERS];
    for (size_t m = 0; m < MEMBERS; m++) {
        bmc_pixels pixels = {SIDE, SIDE, rgba[m]};
        bmc_sketch_take(&pixels, &sketches[m]);
        members[m] = (bmc_member){.width = SIDE, .height = SIDE, .sketch = &sketches[m]};
        FUZZ_REQUIRE(bmc_png_encode(&encoder.converter.optimizer.encoder, &pixels, BMC_PNG_FAST,
                                    png) == BMC_OK);
        FUZZ_REQUIRE(bmc_store_put(run.store, bmc_writer_content(png), &members[m].plain) ==
                     BMC_OK);
    }
    members[0].next = &members[1];

    bmc_cache cache = {0};
    if (is_entry) {
        const char *scratch = bmc_path_folder(&run.arena, fuzz_save("marker", data, 0));
        cache.folder = bmc_path_join(&run.arena, scratch, "cache");
        setup.cache = &cache;
        settings.quality = 0;
        FUZZ_REQUIRE(bmc_family_encode(&setup, &encoder, members) == BMC_OK);
        bmc_cache_key key = only_key_in(&run.arena, cache.folder);
        bmc_cache_save(&cache, &key, (bmc_bytes){data + 1, size - 1});
    }
    FUZZ_REQUIRE(bmc_family_encode(&setup, &encoder, members) == BMC_OK);
    for (size_t m = 0; m < MEMBERS; m++) {
        bmc_bytes result = {members[m].result->resident, members[m].result->size};
        FUZZ_REQUIRE(bmc_png_is_bare(result, SIDE, SIDE));
        if (!is_entry)
            require_exact_alpha(&encoder.converter.decoder, result, rgba[m]);
    }
    bmc_family_encoder_release(&encoder);
    bmc_run_close(&run);
    return 0;
}
