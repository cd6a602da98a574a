/* What tells a picture's meaning: its file name, the text of a sheet, and Fluent's metadata. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "harness.h"
#include "input/art/name.h"
#include "support/path.h"
#include "unicode/cluster.h"

static void read_as_name(const uint8_t *data, size_t size)
{
    char name[300];
    snprintf(name, sizeof name, "%.*s.png", (int)BMC_MIN(size, 255),
             size ? (const char *)data : "");
    bmc_sequence_buffer parsed;
    if (bmc_art_name_parse(name, &parsed) == BMC_NAME_SEQUENCE)
        bmc_art_name_with_joiners(bmc_sequence_of(&parsed));
    bmc_art_name_find_emoji(name);
    bmc_arena arena = {0};
    bmc_name_marks marks;
    if (bmc_name_marks_read(&arena, name, &marks) == BMC_OK)
        FUZZ_REQUIRE(strlen(marks.plain) <= strlen(name));
    bmc_arena_release(&arena);
}

static void read_as_text(const char *text, size_t size)
{
    bmc_sequence_buffer cluster;
    for (const char *end = text + size; bmc_cluster_next(&text, end, &cluster);)
        FUZZ_REQUIRE(text <= end);
}

static void read_as_metadata(const uint8_t *data, size_t size)
{
    static const char *const folders[] = {"Flat", "Dark", "Dark/Flat"};
    static const char manifest[] = "{\"sources\": \"**/Flat/*\"}";
    static const char picture[] = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1 1'/>";
    const char *metadata = fuzz_save("metadata.json", data, size);
    for (size_t i = 0; i < BMC_COUNT(folders); i++) {
        char path[600];
        snprintf(path, sizeof path, "%.*s%s", (int)(bmc_path_name(metadata) - metadata), metadata,
                 folders[i]);
        mkdir(path, 0700);
    }
    fuzz_save("Flat/art.svg", (const uint8_t *)picture, strlen(picture));
    fuzz_save("Dark/Flat/art.svg", (const uint8_t *)picture, strlen(picture));
    fuzz_build("manifest.json", (const uint8_t *)manifest, strlen(manifest), NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_as_name(data, size);
    if (size)
        read_as_text((const char *)data, size);
    if (size && memchr(data, '{', size))
        read_as_metadata(data, size);
    return 0;
}
