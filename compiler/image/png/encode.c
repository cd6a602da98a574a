#include "image/png/encode.h"

#include <libdeflate.h>

#include "image/png/filter.h"
#include "image/png/reduce.h"

enum { CHUNK_FRAME = 12 };

void bmc_png_encoder_release(bmc_png_encoder *encoder)
{
    for (size_t i = 0; i < BMC_COUNT(encoder->deflaters); i++)
        libdeflate_free_compressor(encoder->deflaters[i]);
    bmc_writer_release(&encoder->rows);
    bmc_writer_release(&encoder->filtered);
    bmc_writer_release(&encoder->best);
    bmc_writer_release(&encoder->stream);
    *encoder = (bmc_png_encoder){0};
}

bmc_status bmc_png_deflate(struct libdeflate_compressor **deflater, int level,
                           const bmc_writer *rows, bmc_writer *stream)
{
    if (!*deflater)
        *deflater = libdeflate_alloc_compressor(level);
    stream->size = 0;
    if (!*deflater ||
        !bmc_writer_extend(stream, libdeflate_zlib_compress_bound(*deflater, rows->size)))
        return BMC_ERR_MEMORY;
    stream->size =
        libdeflate_zlib_compress(*deflater, rows->data, rows->size, stream->data, stream->size);
    return stream->size ? BMC_OK : BMC_ERR_INTERNAL;
}

static bmc_status deflate_rows(bmc_png_encoder *encoder, const bmc_writer *rows,
                               bmc_png_effort effort)
{
    static const int levels[] = {[BMC_PNG_FAST] = 6, [BMC_PNG_SMALLEST] = 10};
    return bmc_png_deflate(&encoder->deflaters[effort], levels[effort], rows, &encoder->stream);
}

/* The search for the smallest file. The leader's filtered rows are in encoder->best. */
typedef struct contest {
    bmc_png_encoder *encoder;
    const bmc_pixels *pixels;
    bmc_png_effort effort;
    bmc_colour_census census;
    bmc_png_form form;
    size_t size;
    bmc_writer *file;
} contest;

static size_t chunk_size(size_t content_size)
{
    return content_size ? content_size + CHUNK_FRAME : 0;
}

/* Makes the file from encoder->stream if that beats the leader. */
static bool challenge(contest *c, const bmc_png_form *form)
{
    size_t size = c->encoder->stream.size + chunk_size(form->palette_size) +
                  chunk_size(form->transparency_size);
    if (size >= c->size)
        return false;
    c->size = size;
    c->file->size = 0;
    bmc_png_write(c->file,
                  &(bmc_png_parts){.width = c->pixels->width,
                                   .height = c->pixels->height,
                                   .depth = form->depth,
                                   .colour = form->colour,
                                   .palette = {form->palette, form->palette_size},
                                   .transparency = {form->transparency, form->transparency_size},
                                   .stream = bmc_writer_content(&c->encoder->stream)});
    return true;
}

static bmc_status try_form(contest *c, bmc_png_form_kind kind)
{
    bmc_png_encoder *encoder = c->encoder;
    bmc_png_form form;
    BMC_TRY(bmc_png_reduce(&c->census, c->pixels, kind, &form, &encoder->rows));
    unsigned channels = bmc_png_channels(form.colour);
    bmc_png_rows rows = {encoder->rows.data, c->pixels->height,
                         encoder->rows.size / c->pixels->height, channels};
    /* Flat art does best unfiltered, and shaded art with Paeth. The rest seldom win. */
    static const bmc_png_filter filters[] = {BMC_PNG_FILTER_NONE, BMC_PNG_FILTER_PAETH,
                                             BMC_PNG_FILTER_SUB, BMC_PNG_FILTER_UP,
                                             BMC_PNG_FILTER_ADAPTIVE};
    size_t tries = c->effort == BMC_PNG_SMALLEST ? BMC_COUNT(filters) : channels > 1 ? 2 : 1;
    for (size_t i = 0; i < tries; i++) {
        BMC_TRY(bmc_png_filter_rows(&rows, filters[i], &encoder->filtered));
        BMC_TRY(deflate_rows(encoder, &encoder->filtered, BMC_PNG_FAST));
        if (challenge(c, &form)) {
            bmc_writer beaten = encoder->best;
            encoder->best = encoder->filtered;
            encoder->filtered = beaten;
            c->form = form;
        }
    }
    return BMC_OK;
}

bmc_status bmc_png_encode(bmc_png_encoder *encoder, const bmc_pixels *pixels, bmc_png_effort effort,
                          bmc_writer *into)
{
    uint8_t invisible[4] = {0};
    const bmc_pixels dot = {1, 1, invisible};
    contest c = {.encoder = encoder,
                 .pixels = bmc_pixel_count(pixels) ? pixels : &dot,
                 .effort = effort,
                 .size = SIZE_MAX,
                 .file = into};
    bmc_colour_census_take(&c.census, c.pixels);
    bool fits_palette = c.census.count <= BMC_PALETTE_SIZE;
    BMC_TRY(try_form(&c, BMC_FORM_DIRECT));
    if (fits_palette)
        BMC_TRY(try_form(&c, BMC_FORM_PALETTE_BY_USE));
    if (effort == BMC_PNG_FAST)
        return into->status;
    if (fits_palette)
        BMC_TRY(try_form(&c, BMC_FORM_PALETTE_BY_LIGHTNESS));
    BMC_TRY(deflate_rows(encoder, &encoder->best, BMC_PNG_SMALLEST));
    challenge(&c, &c.form);
    return into->status;
}
