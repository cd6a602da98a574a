#include <libdeflate.h>
#define ZLIB_CONST
#include <zlib.h>

#include "image/png/read.h"

enum { MOST_INFLATED_AT_ONCE = 8 << 20, LAST_FILTER_TYPE = 4, MOST_PASSES = 7 };

static const char CORRUPT[] = "its compressed image data is corrupt";
static const char TOO_SHORT[] = "it has less image data than its size needs";
static const char BAD_FILTER[] = "a row names a filter that does not exist";

void bmc_png_verifier_release(bmc_png_verifier *verifier)
{
    libdeflate_free_decompressor(verifier->inflater);
    bmc_writer_release(&verifier->stream);
    bmc_writer_release(&verifier->rows);
    bmc_writer_release(&verifier->above);
    verifier->inflater = NULL;
}

/* The inflated data: one pass, or Adam7's seven. A stride includes the filter byte. */
typedef struct row_layout {
    struct {
        size_t stride, rows;
        uint32_t width;
    } passes[MOST_PASSES];
    size_t size, widest;
} row_layout;

static row_layout layout_of(const bmc_png_facts *facts)
{
    static const struct {
        uint8_t x, y, step_x, step_y;
    } grids[] = {{0, 0, 1, 1}, {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8},
                 {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    unsigned bits = bmc_png_channels(facts->colour) * facts->depth;
    row_layout layout = {0};
    for (size_t pass = 0; pass < (facts->interlaced ? MOST_PASSES : 1u); pass++) {
        size_t g = pass + facts->interlaced;
        uint32_t width = (facts->width + grids[g].step_x - 1 - grids[g].x) / grids[g].step_x;
        uint32_t height = (facts->height + grids[g].step_y - 1 - grids[g].y) / grids[g].step_y;
        layout.passes[pass].stride = 1 + bmc_row_bytes(width, bits);
        layout.passes[pass].width = width;
        layout.passes[pass].rows = width ? height : 0;
        layout.size += layout.passes[pass].stride * layout.passes[pass].rows;
        layout.widest = BMC_MAX(layout.widest, layout.passes[pass].stride);
    }
    return layout;
}

/* Leaves `into` empty unless *result is success. */
static bmc_status inflate_whole(bmc_png_verifier *verifier, bmc_bytes stream, size_t capacity,
                                bmc_writer *into, enum libdeflate_result *result)
{
    if (!verifier->inflater)
        verifier->inflater = libdeflate_alloc_decompressor();
    into->size = 0;
    if (!verifier->inflater || !bmc_writer_extend(into, capacity))
        return BMC_ERR_MEMORY;
    size_t used; /* readers ignore bytes after the end of the stream */
    *result = libdeflate_zlib_decompress_ex(verifier->inflater, stream.data, stream.size,
                                            into->data, capacity, &used, &into->size);
    if (*result != LIBDEFLATE_SUCCESS)
        into->size = 0;
    return BMC_OK;
}

bmc_status bmc_png_inflate(bmc_png_verifier *verifier, bmc_bytes stream, size_t capacity,
                           bmc_writer *into)
{
    enum libdeflate_result result;
    return inflate_whole(verifier, stream, capacity, into, &result);
}

static bmc_status verify_at_once(bmc_png_verifier *verifier, bmc_bytes stream,
                                 const row_layout *layout, bmc_png_facts *facts, const char **why)
{
    enum libdeflate_result result = LIBDEFLATE_SUCCESS;
    BMC_TRY(inflate_whole(verifier, stream, layout->size, &verifier->rows, &result));
    verifier->has_all_rows = result != LIBDEFLATE_INSUFFICIENT_SPACE;
    if (!verifier->has_all_rows) /* it has data to spare */
        return BMC_OK;
    if (result != LIBDEFLATE_SUCCESS)
        *why = CORRUPT;
    else if (verifier->rows.size < layout->size)
        *why = TOO_SHORT;
    const uint8_t *row = verifier->rows.data;
    for (size_t pass = 0; pass < MOST_PASSES && !*why; pass++) {
        verifier->above.size = 0;
        for (size_t y = 0; y < layout->passes[pass].rows; y++, row += layout->passes[pass].stride) {
            if (row[0] > LAST_FILTER_TYPE)
                *why = BAD_FILTER;
            else if (!facts->has_ink)
                BMC_TRY(bmc_png_seek_ink(facts, row, layout->passes[pass].width, &verifier->above));
        }
    }
    return BMC_OK;
}

/* Asks for `size` bytes and returns zlib's verdict. */
static int inflate_some(z_stream *z, uint8_t *target, size_t size)
{
    z->next_out = target;
    z->avail_out = (uInt)size;
    return inflate(z, Z_NO_FLUSH);
}

static bmc_status verify_row_by_row(bmc_png_verifier *verifier, bmc_bytes stream,
                                    const row_layout *layout, bmc_png_facts *facts,
                                    const char **why)
{
    verifier->rows.size = 0;
    uint8_t *row = bmc_writer_extend(&verifier->rows, layout->widest);
    z_stream z = {.next_in = stream.data, .avail_in = (uInt)stream.size};
    if (!row || inflateInit2(&z, 0) != Z_OK)
        return BMC_ERR_MEMORY;
    int result = Z_OK;
    for (size_t pass = 0; pass < MOST_PASSES; pass++) {
        verifier->above.size = 0;
        for (size_t y = 0; y < layout->passes[pass].rows && !*why; y++) {
            result = inflate_some(&z, row, layout->passes[pass].stride);
            if (result != Z_OK && result != Z_STREAM_END)
                *why = CORRUPT;
            else if (z.avail_out > 0)
                *why = TOO_SHORT;
            else if (row[0] > LAST_FILTER_TYPE)
                *why = BAD_FILTER;
            else if (!facts->has_ink)
                bmc_png_seek_ink(facts, row, layout->passes[pass].width, &verifier->above);
        }
    }
    /* libpng reads past spare data to the end of the stream. */
    for (size_t spare = 0; !*why && result == Z_OK && spare <= layout->size;
         spare += layout->widest)
        result = inflate_some(&z, row, layout->widest);
    if (!*why && result != Z_STREAM_END)
        *why = result == Z_OK ? "it has far more image data than its size needs" : CORRUPT;
    inflateEnd(&z);
    return result == Z_MEM_ERROR ? BMC_ERR_MEMORY : verifier->above.status;
}

static bmc_status join_stream(bmc_png_verifier *verifier, bmc_bytes image_chunks, bmc_bytes *stream)
{
    bmc_reader chunks = bmc_reader_of(image_chunks);
    verifier->stream.size = 0;
    for (bmc_png_chunk chunk; bmc_png_next_chunk(&chunks, &chunk);) {
        *stream = chunk.content;
        if (chunk.whole.size == image_chunks.size) /* the only one needs no copy */
            return BMC_OK;
        bmc_write_bytes(&verifier->stream, chunk.content.data, chunk.content.size);
    }
    *stream = bmc_writer_content(&verifier->stream);
    return verifier->stream.status;
}

/* zlib, and so FreeType, holds a stream to the window that its header states; libdeflate does not.
 */
static bool window_may_be_too_small(bmc_bytes stream, size_t inflated_size)
{
    size_t window = (size_t)256 << (bmc_u16_at(stream, 0) >> 12);
    return window < 32768 && window < inflated_size;
}

bmc_status bmc_png_verify_checksums(bmc_bytes file, bmc_image_fault *fault)
{
    bmc_reader chunks = bmc_png_chunks(file);
    for (bmc_png_chunk chunk; bmc_png_next_chunk(&chunks, &chunk);) {
        if (!bmc_png_has_right_crc(&chunk))
            return bmc_image_refuse(fault, "image-damaged",
                                    "is a damaged PNG: the CRC of its %s chunk is wrong; "
                                    "export it again",
                                    bmc_tag_name(chunk.type).text);
    }
    return BMC_OK;
}

bmc_status bmc_png_verify(bmc_png_verifier *verifier, bmc_bytes file, bmc_png_facts *facts,
                          bmc_image_fault *fault)
{
    BMC_TRY(bmc_png_scan(file, facts, fault));
    BMC_TRY(bmc_png_verify_checksums(file, fault));
    bmc_bytes stream = {0};
    BMC_TRY(join_stream(verifier, facts->image_chunks, &stream));
    row_layout layout = layout_of(facts);
    const char *why = NULL;
    verifier->has_all_rows =
        layout.size <= MOST_INFLATED_AT_ONCE && !window_may_be_too_small(stream, layout.size);
    if (verifier->has_all_rows)
        BMC_TRY(verify_at_once(verifier, stream, &layout, facts, &why));
    if (!verifier->has_all_rows)
        BMC_TRY(verify_row_by_row(verifier, stream, &layout, facts, &why));
    return why ? bmc_image_damaged(fault, "PNG", why) : BMC_OK;
}
