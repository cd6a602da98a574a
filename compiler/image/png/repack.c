#include "image/png/repack.h"

#include <libdeflate.h>
#include <string.h>

#include "format/png_data.h"
#include "image/png/encode.h"
#include "image/png/reduce.h"

enum { STORING_LEVEL = 0, TIGHTEST_LEVEL = 12 };

typedef struct palette {
    size_t count, alpha_count; /* both 0 while the file's own chunks serve */
    uint8_t colours[3 * BMC_PALETTE_SIZE], alphas[BMC_PALETTE_SIZE];
} palette;

void bmc_png_repacker_release(bmc_png_repacker *repacker)
{
    bmc_png_verifier_release(&repacker->verifier);
    for (size_t i = 0; i < BMC_COUNT(repacker->deflaters); i++) {
        libdeflate_free_compressor(repacker->deflaters[i]);
        bmc_writer_release(&repacker->rows[i]);
        bmc_writer_release(&repacker->streams[i]);
    }
    *repacker = (bmc_png_repacker){0};
}

/* Leaves the rows in the verifier, if *is_open. */
static bmc_status open_rows(bmc_png_repacker *repacker, bmc_bytes file, bmc_png_facts *facts,
                            bool *is_open)
{
    bmc_image_fault fault;
    bmc_status status = bmc_png_verify(&repacker->verifier, file, facts, &fault);
    *is_open = status == BMC_OK && repacker->verifier.has_all_rows && !facts->animated;
    return status == BMC_ERR_INPUT ? BMC_OK : status;
}

/* Leaves the result in repacker->streams[stores]. */
static bmc_status deflate_rows(bmc_png_repacker *repacker, bool stores)
{
    struct libdeflate_compressor **deflater = &repacker->deflaters[stores];
    const bmc_writer *rows = &repacker->verifier.rows;
    bmc_writer *last = &repacker->rows[stores], *stream = &repacker->streams[stores];
    if (stream->size && last->size == rows->size && memcmp(last->data, rows->data, rows->size) == 0)
        return BMC_OK;
    last->size = stream->size = 0;
    bmc_write_bytes(last, rows->data, rows->size);
    BMC_TRY(last->status);
    return bmc_png_deflate(deflater, stores ? STORING_LEVEL : TIGHTEST_LEVEL, rows, stream);
}

static bmc_bytes palette_of(bmc_bytes file)
{
    bmc_reader chunks = bmc_png_chunks(file);
    for (bmc_png_chunk chunk; bmc_png_next_chunk(&chunks, &chunk);)
        if (chunk.type == bmc_tag("PLTE"))
            return chunk.content;
    return (bmc_bytes){NULL, 0};
}

/* Whether each byte of the rows is a plain index, and no chunk such as bKGD holds another. */
static bool can_renumber(const bmc_png_facts *facts, const bmc_writer *rows)
{
    if (facts->colour != BMC_PNG_PALETTE || facts->depth != 8 || facts->interlaced ||
        facts->stray_chunk)
        return false;
    for (size_t at = 0; at < rows->size; at += facts->width + 1)
        if (rows->data[at] != 0) /* the row is filtered */
            return false;
    return true;
}

static int compare_keys(const void *a, const void *b)
{
    return bmc_compare(*(const int64_t *)a, *(const int64_t *)b);
}

static void sort_palette(bmc_bytes file, const bmc_png_facts *facts, bmc_writer *rows,
                         palette *sorted)
{
    bmc_bytes colours = palette_of(file), alphas = facts->transparency;
    int64_t keys[BMC_PALETTE_SIZE]; /* from the top: alpha, lightness, the old index */
    sorted->count = BMC_MIN(colours.size / 3, BMC_PALETTE_SIZE);
    for (size_t i = 0; i < sorted->count; i++) {
        const uint8_t *rgb = colours.data + 3 * i;
        int64_t alpha = i < alphas.size ? alphas.data[i] : 255;
        int64_t lightness = 77 * rgb[0] + 150 * rgb[1] + 29 * rgb[2];
        keys[i] = alpha << 24 | lightness << 8 | (int64_t)i;
    }
    bmc_sort(keys, sorted->count, sizeof *keys, compare_keys);

    uint8_t new_index[BMC_PALETTE_SIZE];
    memset(new_index, 255, sizeof new_index); /* an index beyond the palette stays beyond it */
    for (size_t i = 0; i < sorted->count; i++) {
        size_t old = (size_t)(keys[i] & 255);
        new_index[old] = (uint8_t)i;
        memcpy(sorted->colours + 3 * i, colours.data + 3 * old, 3);
        sorted->alphas[i] = (uint8_t)(keys[i] >> 24);
        sorted->alpha_count += sorted->alphas[i] < 255;
    }
    for (size_t row = 0; row < rows->size; row += facts->width + 1)
        for (size_t at = row + 1; at <= row + facts->width; at++)
            rows->data[at] = new_index[rows->data[at]];
}

static void write_file(bmc_bytes file, const bmc_png_facts *facts, const palette *sorted,
                       bmc_bytes stream, bmc_writer *into)
{
    bmc_write_bytes(into, file.data, BMC_PNG_SIGNATURE_SIZE);
    bmc_reader chunks = bmc_png_chunks(file);
    for (bmc_png_chunk chunk; bmc_png_next_chunk(&chunks, &chunk);) {
        if (chunk.whole.data == facts->image_chunks.data) {
            bmc_png_write_chunk(into, "IDAT", stream);
        } else if (sorted->count && chunk.type == bmc_tag("PLTE")) {
            bmc_png_write_chunk(into, "PLTE", (bmc_bytes){sorted->colours, 3 * sorted->count});
            if (sorted->alpha_count)
                bmc_png_write_chunk(into, "tRNS", (bmc_bytes){sorted->alphas, sorted->alpha_count});
        } else if (chunk.type != bmc_tag("IDAT") &&
                   !(sorted->count && chunk.type == bmc_tag("tRNS"))) {
            bmc_write_bytes(into, chunk.whole.data, chunk.whole.size);
        }
    }
}

bmc_status bmc_png_repack(bmc_png_repacker *repacker, bmc_bytes file, bmc_png_packing packing,
                          bmc_writer *into, bmc_picture_facts *verified)
{
    bmc_png_facts facts;
    bool is_open;
    into->size = 0;
    BMC_TRY(open_rows(repacker, file, &facts, &is_open));
    if (!is_open)
        return BMC_OK;
    palette sorted = {0};
    if (packing == BMC_PACK_STORED_AND_SORTED && can_renumber(&facts, &repacker->verifier.rows))
        sort_palette(file, &facts, &repacker->verifier.rows, &sorted);
    bool stores = packing != BMC_PACK_TIGHTEST;
    BMC_TRY(deflate_rows(repacker, stores));
    write_file(file, &facts, &sorted, bmc_writer_content(&repacker->streams[stores]), into);
    BMC_TRY(into->status);
    BMC_TRY(open_rows(repacker, bmc_writer_content(into), &facts, &is_open));
    *verified = bmc_png_picture(&facts);
    return is_open ? BMC_OK : BMC_ERR_INTERNAL;
}

bmc_status bmc_png_stored_size(bmc_png_repacker *repacker, bmc_bytes file, size_t *size)
{
    bmc_png_facts facts;
    bool is_open;
    *size = 0;
    BMC_TRY(open_rows(repacker, file, &facts, &is_open));
    if (!is_open)
        return BMC_OK;
    BMC_TRY(deflate_rows(repacker, true));
    *size =
        file.size - facts.image_chunks.size + BMC_PNG_CHUNK_FRAME + repacker->streams[true].size;
    return BMC_OK;
}
