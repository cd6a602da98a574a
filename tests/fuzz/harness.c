#include "harness.h"

#include <ftw.h>
#include <libdeflate.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "image/png/write.h"

static char folder[256];

void fuzz_fail(const char *expectation, const char *file, int line)
{
    fprintf(stderr, "%s:%d: expected %s\n", file, line, expectation);
    abort();
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *walk)
{
    (void)facts;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void remove_folder(void)
{
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static const char *write_file(const char *name, const uint8_t *data, size_t size)
{
    static char path[512];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "wb");
    FUZZ_REQUIRE(file && (size == 0 || fwrite(data, size, 1, file) == 1) && fclose(file) == 0);
    return path;
}

static void write_gradient(const char *name, uint32_t side)
{
    uint8_t rows[8 * 9];
    uint8_t stream[256];
    size_t stride = side + 1;
    for (size_t i = 0; i < side * stride; i++)
        rows[i] = (uint8_t)(i % stride * 30);
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
    FUZZ_REQUIRE(compressor);
    size_t size = libdeflate_zlib_compress(compressor, rows, side * stride, stream, sizeof stream);
    libdeflate_free_compressor(compressor);
    bmc_writer png = {0};
    bmc_png_write(&png, &(bmc_png_parts){side, side, 8, BMC_PNG_GREY, .stream = {stream, size}});
    write_file(name, png.data, png.size);
    bmc_writer_release(&png);
}

const char *fuzz_save(const char *name, const uint8_t *data, size_t size)
{
    if (!folder[0]) {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/bitmapc-fuzz-XXXXXX", parent ? parent : "/tmp");
        FUZZ_REQUIRE(mkdtemp(folder));
        atexit(remove_folder);
        write_gradient("a.png", 4);
        write_gradient("1f600.png", 4);
        write_gradient("b.png", 8);
    }
    return write_file(name, data, size);
}

typedef struct findings {
    char last_error[512];
    bool has_placeholder;
} findings;

static void take_note(void *user, const bmc_diagnostic *diagnostic)
{
    findings *found = user;
    if (diagnostic->severity == BMC_ERROR)
        snprintf(found->last_error, sizeof found->last_error, "%s: %s", diagnostic->code,
                 diagnostic->message);
    found->has_placeholder |= strcmp(diagnostic->code, "image-placeholder") == 0;
}

void fuzz_build(const char *name, const uint8_t *data, size_t size, const char *tables)
{
    findings found = {0};
    bmc_context *context = bmc_context_create();
    FUZZ_REQUIRE(context);
    bmc_context_on_diagnostic(context, take_note, &found);
    bmc_context_set(context, "jobs", "1");
    FUZZ_REQUIRE(!tables || bmc_context_set(context, "tables", tables) == BMC_OK);
    bmc_add_path(context, fuzz_save(name, data, size));

    uint8_t *font;
    size_t font_size;
    bmc_status status = bmc_build_to_memory(context, &font, &font_size);
    FUZZ_REQUIRE(status == BMC_OK || (status == BMC_ERR_INPUT && found.last_error[0]));
    /* A placeholder for a PNG is kept with a warning, and such a font rightly fails check. */
    if (status == BMC_OK && !found.has_placeholder &&
        bmc_check(context, fuzz_save("built.ttf", font, font_size)) != BMC_OK) {
        fprintf(stderr, "%s\n", found.last_error);
        fuzz_fail("the font to pass check", __FILE__, __LINE__);
    }
    bmc_free(font);
    bmc_context_destroy(context);
}
