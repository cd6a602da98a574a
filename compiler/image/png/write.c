#include "image/png/write.h"

#include <libdeflate.h>

static size_t begin_chunk(bmc_writer *w, const char *type, size_t size)
{
    bmc_write_u32(w, (int64_t)size);
    size_t start = w->size;
    bmc_write_bytes(w, type, 4);
    return start;
}

static void end_chunk(bmc_writer *w, size_t start)
{
    if (w->status == BMC_OK)
        bmc_write_u32(w, libdeflate_crc32(0, w->data + start, w->size - start));
}

void bmc_png_write_chunk(bmc_writer *w, const char *type, bmc_bytes content)
{
    size_t start = begin_chunk(w, type, content.size);
    bmc_write_bytes(w, content.data, content.size);
    end_chunk(w, start);
}

void bmc_png_write(bmc_writer *w, const bmc_png_parts *parts)
{
    bmc_write_bytes(w, "\x89PNG\r\n\x1A\n", 8);
    size_t header = begin_chunk(w, "IHDR", 13);
    bmc_write_u32(w, parts->width);
    bmc_write_u32(w, parts->height);
    bmc_write_u8(w, parts->depth);
    bmc_write_u8(w, parts->colour);
    bmc_write_zeros(w, 3); /* compression, filter and interlace methods */
    end_chunk(w, header);
    if (parts->palette.size)
        bmc_png_write_chunk(w, "PLTE", parts->palette);
    if (parts->transparency.size)
        bmc_png_write_chunk(w, "tRNS", parts->transparency);
    bmc_png_write_chunk(w, "IDAT", parts->stream);
    bmc_png_write_chunk(w, "IEND", (bmc_bytes){NULL, 0});
}
