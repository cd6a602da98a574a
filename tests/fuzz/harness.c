#include "harness.h"

#include <ftw.h>
#include <libdeflate.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "image/png/write.h"

static char folder[256];

static void require(bool holds, const char *expectation)
{
    if (!holds) {
        fprintf(stderr, "expected %s\n", expectation);
        abort();
    }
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
    require(file && (size == 0 || fwrite(data, size, 1, file) == 1) && fclose(file) == 0,
            "a writable scratch folder");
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
    require(compressor, "a compressor");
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
        require(mkdtemp(folder), "a scratch folder");
        atexit(remove_folder);
        write_gradient("a.png", 4);
        write_gradient("1f600.png", 4);
        write_gradient("b.png", 8);
    }
    return write_file(name, data, size);
}

typedef struct last_error {
    char text[512];
} last_error;

static void keep_error(void *user, const bmc_diagnostic *diagnostic)
{
    last_error *error = user;
    if (diagnostic->severity == BMC_ERROR)
        snprintf(error->text, sizeof error->text, "%s: %s", diagnostic->code, diagnostic->message);
}

void fuzz_build(const char *name, const uint8_t *data, size_t size, const char *const *options)
{
    last_error error = {""};
    bmc_context *context = bmc_context_create();
    require(context, "a context");
    bmc_context_on_diagnostic(context, keep_error, &error);
    bmc_context_set(context, "jobs", "1");
    for (; options && options[0]; options += 2)
        require(bmc_context_set(context, options[0], options[1]) == BMC_OK, "valid options");
    bmc_add_path(context, fuzz_save(name, data, size));

    uint8_t *font;
    size_t font_size;
    bmc_status status = bmc_build_to_memory(context, &font, &font_size);
    require(status != BMC_ERR_INTERNAL, "no internal error");
    require(status != BMC_ERR_INPUT || error.text[0], "a diagnostic for the refusal");
    if (status == BMC_OK && bmc_check(context, fuzz_save("built.ttf", font, font_size)) != BMC_OK) {
        fprintf(stderr, "%s\n", error.text);
        require(false, "the font to pass check");
    }
    bmc_free(font);
    bmc_context_destroy(context);
}
