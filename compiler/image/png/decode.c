/* The only file that calls libpng, whose errors arrive by longjmp. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "image/png/filter.h"
#include "image/png/read.h"

typedef struct png_source {
    bmc_reader file;
    bmc_image_fault *fault;
    bool out_of_memory;
} png_source;

static void on_read(png_structp png, png_bytep target, size_t size)
{
    png_source *source = png_get_io_ptr(png);
    bmc_bytes bytes = bmc_read_bytes(&source->file, size);
    if (!bytes.data)
        png_error(png, "the file is cut short");
    memcpy(target, bytes.data, size);
}

static void on_error(png_structp png, png_const_charp message)
{
    png_source *source = png_get_error_ptr(png);
    bmc_image_damaged(source->fault, "PNG", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static png_voidp on_allocate(png_structp png, png_alloc_size_t size)
{
    png_source *source = png_get_mem_ptr(png);
    void *memory = malloc(size);
    source->out_of_memory |= !memory;
    return memory;
}

static void on_free(png_structp png, png_voidp memory)
{
    (void)png;
    free(memory);
}

static void read_rows(png_structp png, png_infop info, const bmc_pixels *pixels)
{
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    png_set_expand(png);
    png_set_strip_16(png);
    png_set_gray_to_rgb(png);
    png_set_filler(png, 0xFF, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++) {
        for (size_t y = 0; y < pixels->height; y++)
            png_read_row(png, pixels->rgba + y * pixels->width * 4, NULL);
    }
}

static bool try_read_rows(png_structp png, png_infop info, const bmc_pixels *pixels)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    read_rows(png, info, pixels);
    return true;
}

static bmc_status decode_with_libpng(bmc_bytes file, const bmc_pixels *pixels,
                                     bmc_image_fault *fault)
{
    png_source source = {bmc_reader_of(file), fault, false};
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &source, on_error, on_warning,
                                               &source, on_allocate, on_free);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &source, on_read);
    bool read = info && try_read_rows(png, info, pixels);
    png_destroy_read_struct(&png, &info, NULL);
    return source.out_of_memory ? BMC_ERR_MEMORY : read ? BMC_OK : BMC_ERR_INPUT;
}

bmc_status bmc_png_decode(const bmc_png_verifier *verifier, bmc_bytes file,
                          const bmc_png_facts *facts, const bmc_pixels *pixels,
                          bmc_image_fault *fault)
{
    if (facts->colour != BMC_PNG_RGBA || facts->depth != 8 || facts->interlaced ||
        !verifier->has_all_rows)
        return decode_with_libpng(file, pixels, fault);
    /* The usual kind of art is all but decoded by verifying it. */
    bmc_png_unfilter_rgba(verifier->rows.data, facts->width, facts->height, pixels->rgba);
    return BMC_OK;
}
