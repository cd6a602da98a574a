/* Whatever a cache entry holds, a build succeeds and stores a PNG of the right size. The first byte
 * says whether the rest is the entry's file, or its content under a valid checksum. */
#include "harness.h"
#include "image/cache.h"
#include "image/png/chunks.h"
#include "image/render.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"

static const bmc_payload *render(bmc_run *run, const char *cache)
{
    static const uint8_t mask[] = {0x90, 0x60, 0x60, 0x90};
    bmc_image image = {.kind = BMC_IMAGE_RAW, .width = 4, .height = 4, .depth = 1, .pixels = mask};
    bmc_rendition rendition = {.image = &image, .width = 4, .height = 4};
    bmc_render_settings settings = {.optimize = BMC_OPTIMIZE_LOSSLESS, .cache = cache};
    uint64_t saved = 0;
    FUZZ_REQUIRE(bmc_images_render(run, &(bmc_font){0}, &settings, &rendition, 1, &saved) ==
                 BMC_OK);
    return rendition.payload;
}

static const char *only_name_in(bmc_arena *arena, const char *folder)
{
    bmc_strings names;
    FUZZ_REQUIRE(bmc_file_list(arena, folder, &names) && names.count == 1);
    return names.items[0];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    bmc_run run;
    FUZZ_REQUIRE(bmc_run_open(&run) == BMC_OK);
    bmc_arena *arena = &run.arena;
    const char *scratch = bmc_path_folder(arena, fuzz_save("marker", data, 0));
    bmc_cache cache = {.folder = bmc_path_join(arena, scratch, "cache")};
    const bmc_payload *expected = render(&run, NULL);
    render(&run, cache.folder);

    const char *first = only_name_in(arena, cache.folder);
    const char *rest = only_name_in(arena, bmc_path_join(arena, cache.folder, first));
    const char *hex = bmc_arena_format(arena, "%s%s", first, rest);
    bmc_cache_key key;
    for (size_t i = 0; i < sizeof key.bytes; i++)
        key.bytes[i] = (uint8_t)(bmc_hex_digit(hex[2 * i]) * 16 + bmc_hex_digit(hex[2 * i + 1]));

    if (data[0] & 1) {
        bmc_cache_save(&cache, &key, (bmc_bytes){data + 1, size - 1});
        const bmc_payload *stored = render(&run, cache.folder);
        bmc_png_facts facts;
        bmc_image_fault fault;
        FUZZ_REQUIRE(bmc_png_scan((bmc_bytes){stored->resident, stored->size}, &facts, &fault) ==
                     BMC_OK);
        FUZZ_REQUIRE(facts.width == 4 && facts.height == 4 && !facts.stray_chunk);
    } else {
        fuzz_save(bmc_arena_format(arena, "cache/%s/%s", first, rest), data + 1, size - 1);
        FUZZ_REQUIRE(render(&run, cache.folder) == expected);
    }
    bmc_run_close(&run);
    return 0;
}
