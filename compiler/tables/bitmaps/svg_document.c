/* https://learn.microsoft.com/typography/opentype/spec/svg
 *
 * Coordinates are the strike's pixels, scaled to font units, with y downward from the baseline.
 * WebKitGTK needs xlink:href rather than href. Firefox first paints the glyph blank without
 * decoding="sync", and clips it if the element with the ID has the transform. */
#include "tables/bitmaps/svg_document.h"

#include <string.h>
#include <zlib.h>

#include "format/png_data.h"
#include "support/text.h"

/* In these, each % stands for an integer. */
static const char document_start[] =
    "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\">";
static const char image_fields[] = "%\" data-ppem=\"%\"><image transform=\"scale(%e-6)\" x=\"%\" "
                                   "y=\"%\" width=\"%\" height=\"%\" decoding=\"sync\" "
                                   "xlink:href=\"data:image/png;base64,";
static const char document_end[] = "</svg>";

typedef struct image_form {
    const char *start, *end, *copy;
} image_form;

/* Copies of such an image are only read; release 1.1 wrote them. */
static const image_form as_glyph = {"<g id=\"glyph", "\"/></g>",
                                    "<use id=\"glyph%\" xlink:href=\"#glyph%\"/>"};
static const image_form in_defs = {"<defs><g id=\"picture", "\"/></g></defs>",
                                   "<use id=\"glyph%\" xlink:href=\"#picture%\"/>"};

static const image_form *form_of(bool is_in_defs)
{
    return is_in_defs ? &in_defs : &as_glyph;
}

enum { GLYPH, PPEM, SCALE, X, Y, WIDTH, HEIGHT, IMAGE_FIELDS };
enum { MOST_DIGITS = 12 };

/* A private chunk of one or two zeros, which readers skip. It stands just before the data. */
static const char spacer_type[] = "paDd";

static int64_t scale_in_millionths(uint32_t units_per_em, uint32_t ppem)
{
    return ((int64_t)units_per_em * 1000000 + ppem / 2) / ppem;
}

static void write_form(bmc_writer *w, const char *form, const int64_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t length = strcspn(form, "%");
        bmc_write_format(w, "%.*s%lld", (int)length, form, (long long)numbers[i]);
        form += length + 1;
    }
    bmc_write_text(w, form);
}

static void write_shifted(bmc_writer *w, bmc_bytes png, unsigned shift)
{
    size_t offset = bmc_png_data_of(png).offset;
    bmc_writer shifted = {0};
    bmc_write_bytes(&shifted, png.data, offset);
    bmc_write_u32(&shifted, shift);
    bmc_write_text(&shifted, spacer_type);
    bmc_write_zeros(&shifted, shift);
    if (shifted.status == BMC_OK)
        bmc_write_u32(&shifted, (int64_t)crc32(0, shifted.data + offset + 4, 4 + shift));
    bmc_write_bytes(&shifted, png.data + offset, png.size - offset);
    bmc_writer_fail(w, shifted.status);
    bmc_write_base64(w, bmc_writer_content(&shifted));
    bmc_writer_release(&shifted);
}

void bmc_svg_write_start(bmc_writer *w)
{
    bmc_write_text(w, document_start);
}

void bmc_svg_write_image(bmc_writer *w, const bmc_svg_image *image, uint32_t units_per_em,
                         bmc_bytes png, unsigned shift)
{
    const bmc_metrics *m = &image->metrics;
    const int64_t fields[IMAGE_FIELDS] = {
        image->glyph, image->ppem,   scale_in_millionths(units_per_em, image->ppem),
        m->bearing_x, -m->bearing_y, m->width,
        m->height};
    bmc_write_text(w, form_of(image->is_in_defs)->start);
    write_form(w, image_fields, fields, IMAGE_FIELDS);
    if (shift)
        write_shifted(w, png, shift);
    else
        bmc_write_base64(w, png);
    bmc_write_text(w, form_of(image->is_in_defs)->end);
}

void bmc_svg_write_copy(bmc_writer *w, uint32_t glyph, uint32_t original)
{
    write_form(w, in_defs.copy, (const int64_t[]){glyph, original}, 2);
}

void bmc_svg_write_end(bmc_writer *w)
{
    bmc_write_text(w, document_end);
}

static int peek(const bmc_reader *r)
{
    return bmc_reader_left(r) ? r->data[r->position] : -1;
}

static int64_t read_integer(bmc_reader *r)
{
    bool is_negative = peek(r) == '-';
    bmc_reader_skip(r, is_negative);
    r->failed |= !bmc_ascii_is_digit(peek(r));
    int64_t value = 0;
    for (int i = 0; i < MOST_DIGITS && bmc_ascii_is_digit(peek(r)); i++)
        value = 10 * value + (bmc_read_u8(r) - '0');
    return is_negative ? -value : value;
}

/* Fails the reader unless the form comes next. */
static void read_form(bmc_reader *r, const char *form, int64_t *numbers)
{
    for (; *form && !r->failed; form++) {
        if (*form == '%' && numbers)
            *numbers++ = read_integer(r);
        else if (bmc_read_u8(r) != (uint8_t)*form)
            r->failed = true;
    }
}

static bool accept(bmc_reader *r, const bmc_reader *ahead, bool is_valid)
{
    if (ahead->failed || !is_valid)
        return false;
    *r = *ahead;
    return true;
}

static bool is_within(int64_t value, int64_t lowest, int64_t highest)
{
    return value >= lowest && value <= highest;
}

static bool read_text(bmc_reader *r, const char *text)
{
    bmc_reader ahead = *r;
    read_form(&ahead, text, NULL);
    return accept(r, &ahead, true);
}

bool bmc_svg_read_start(bmc_reader *r)
{
    return read_text(r, document_start);
}

bool bmc_svg_read_image(bmc_reader *r, uint32_t units_per_em, bmc_svg_image *image,
                        bmc_bytes *base64)
{
    bmc_reader ahead = *r;
    int64_t f[IMAGE_FIELDS] = {0};
    bool is_in_defs = read_text(&ahead, in_defs.start);
    if (!is_in_defs)
        read_form(&ahead, as_glyph.start, NULL);
    read_form(&ahead, image_fields, f);
    if (ahead.failed)
        return false;
    const uint8_t *start = ahead.data + ahead.position;
    const uint8_t *quote = memchr(start, '"', bmc_reader_left(&ahead));
    *base64 = bmc_read_bytes(&ahead, quote ? (size_t)(quote - start) : 0);
    read_form(&ahead, form_of(is_in_defs)->end, NULL);
    *image = (bmc_svg_image){
        (uint32_t)f[GLYPH],
        (uint32_t)f[PPEM],
        {(int32_t)f[WIDTH], (int32_t)f[HEIGHT], (int32_t)f[X], .bearing_y = (int32_t)-f[Y]},
        is_in_defs};
    return accept(r, &ahead,
                  is_within(f[GLYPH], 0, UINT16_MAX) && is_within(f[PPEM], 1, UINT16_MAX) &&
                      is_within(f[X], -UINT16_MAX, UINT16_MAX) &&
                      is_within(f[Y], -UINT16_MAX, UINT16_MAX) &&
                      is_within(f[WIDTH], 1, BMC_MAX_IMAGE_SIDE) &&
                      is_within(f[HEIGHT], 1, BMC_MAX_IMAGE_SIDE) &&
                      f[SCALE] == scale_in_millionths(units_per_em, image->ppem));
}

bool bmc_svg_read_copy(bmc_reader *r, const bmc_svg_image *original, uint32_t *glyph)
{
    bmc_reader ahead = *r;
    int64_t ids[2] = {0};
    read_form(&ahead, form_of(original->is_in_defs)->copy, ids);
    *glyph = (uint32_t)ids[0];
    return accept(r, &ahead, is_within(ids[0], 0, UINT16_MAX) && ids[1] == original->glyph);
}

bool bmc_svg_read_end(bmc_reader *r)
{
    bmc_reader ahead = *r;
    read_form(&ahead, document_end, NULL);
    return accept(r, &ahead, bmc_reader_left(&ahead) == 0);
}

static void remove_spacer(bmc_writer *png)
{
    size_t offset = bmc_png_data_of(bmc_writer_content(png)).offset;
    for (size_t size = BMC_PNG_CHUNK_FRAME + 1; size <= BMC_PNG_CHUNK_FRAME + 2; size++) {
        if (offset < size || memcmp(png->data + offset - size + 4, spacer_type, 4) != 0)
            continue;
        memmove(png->data + offset - size, png->data + offset, png->size - offset);
        png->size -= size;
        return;
    }
}

bmc_status bmc_svg_decode_png(bmc_bytes base64, bmc_writer *png)
{
    png->size = 0;
    bmc_write_from_base64(png, base64);
    if (png->status == BMC_OK)
        remove_spacer(png);
    return png->status;
}
