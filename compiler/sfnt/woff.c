/* https://www.w3.org/TR/WOFF/
 * The directory is in order of tags, and the tables are in the order that they had in the sfnt. So
 * decoding gives back the very file, whose checksums still hold. */
#include "sfnt/woff.h"

#include <inttypes.h>
#include <libdeflate.h>
#include <string.h>

#include "sfnt/container.h"
#include "support/limits.h"
#include "support/reader.h"

enum { HEADER_BYTES = 44, RECORD_BYTES = 20, LENGTH_FIELD = 8 };
enum { RECORD_OFFSET = 4, RECORD_PACKED_SIZE = 8 };

/* Fonts shrink to a half or a tenth. This only keeps a small file from taking all memory. */
enum { MOST_EXPANSION = 100, EXPANSION_SLACK = 64 << 20 };

/* The best level takes a second for each megabyte or two, and gains nothing on PNGs. */
enum { BEST_LEVEL = 12, QUICK_LEVEL = 7, LARGEST_FOR_BEST_LEVEL = 1 << 20 };

typedef struct table {
    uint32_t tag, checksum;
    uint32_t index;  /* in the directory */
    uint32_t offset; /* in the file that is being read */
    uint32_t size;   /* in the sfnt */
    bmc_bytes stored;
} table;

static int compare_offsets(const void *a, const void *b)
{
    const table *first = a, *second = b;
    int order = bmc_compare(first->offset, second->offset);
    return order ? order : bmc_compare(first->index, second->index);
}

static uint64_t padded(uint64_t size)
{
    return (size + 3) / 4 * 4;
}

/* A table that would not shrink is stored, which readers tell by its two sizes being equal. */
static void write_packed(bmc_writer *w, bmc_bytes content)
{
    uint8_t *target = bmc_writer_extend(w, content.size);
    if (!target || content.size == 0)
        return;
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(
        content.size <= LARGEST_FOR_BEST_LEVEL ? BEST_LEVEL : QUICK_LEVEL);
    if (!compressor) {
        bmc_writer_fail(w, BMC_ERR_MEMORY);
        return;
    }
    size_t size =
        libdeflate_zlib_compress(compressor, content.data, content.size, target, content.size - 1);
    libdeflate_free_compressor(compressor);
    if (size)
        w->size -= content.size - size;
    else
        memcpy(target, content.data, content.size);
}

static void write_header(bmc_writer *w, const bmc_font_file *file)
{
    bmc_write_u32(w, bmc_tag("wOFF"));
    bmc_write_u32(w, file->version);
    bmc_write_u32(w, 0); /* length */
    bmc_write_u16(w, (int64_t)file->tables.count);
    bmc_write_u16(w, 0); /* reserved */
    bmc_write_u32(w, (int64_t)file->bytes.size);
    bmc_write_zeros(w, HEADER_BYTES - w->size); /* no version, metadata or private data */
}

bmc_status bmc_woff_encode(bmc_run *run, bmc_bytes sfnt, bmc_writer *woff)
{
    bmc_font_file file;
    BMC_TRY(bmc_font_file_parse(run, NULL, sfnt, 0, &file));
    size_t count = file.tables.count;
    table *tables = BMC_NEW(&run->arena, table, count);
    if (!tables)
        return BMC_ERR_MEMORY;
    write_header(woff, &file);
    for (uint32_t i = 0; i < count; i++) {
        const bmc_directory_entry *entry = &file.tables.items[i];
        tables[i] = (table){.index = i, .offset = entry->offset, .stored = entry->content};
        bmc_write_u32(woff, entry->tag);
        bmc_write_zeros(woff, 8); /* offset and compLength */
        bmc_write_u32(woff, (int64_t)entry->content.size);
        bmc_write_u32(woff, entry->checksum);
    }
    bmc_sort(tables, count, sizeof *tables, compare_offsets);
    for (const table *t = tables; t < tables + count; t++) {
        BMC_TRY(bmc_run_poll(run));
        size_t record = HEADER_BYTES + (size_t)RECORD_BYTES * t->index, start = woff->size;
        write_packed(woff, t->stored);
        bmc_patch_u32(woff, record + RECORD_OFFSET, (int64_t)start);
        bmc_patch_u32(woff, record + RECORD_PACKED_SIZE, (int64_t)(woff->size - start));
        bmc_write_padding(woff, 4);
    }
    bmc_patch_u32(woff, LENGTH_FIELD, (int64_t)woff->size);
    return woff->status;
}

typedef struct unpacker {
    bmc_run *run;
    bmc_font_file *file;
    uint32_t version;
    table *tables;
    uint32_t count;
    uint64_t sfnt_size;
} unpacker;

static bmc_status damaged(const unpacker *u, const table *t, const char *fault)
{
    return bmc_error(&u->run->log, BMC_IN_FILE(u->file->path), "font-damaged",
                     "the WOFF file is damaged: its '%s' table %s; get a sound copy of it",
                     bmc_tag_name(t->tag).text, fault);
}

static bmc_status read_record(unpacker *u, bmc_reader *r, table *t)
{
    t->tag = bmc_read_u32(r);
    t->offset = bmc_read_u32(r);
    uint32_t stored_size = bmc_read_u32(r);
    t->size = bmc_read_u32(r);
    t->checksum = bmc_read_u32(r);
    bmc_reader stored = bmc_reader_slice(r, stored_size ? t->offset : 0, stored_size);
    if (stored.failed)
        return damaged(u, t, "runs past the end");
    t->stored = (bmc_bytes){stored.data, stored.size};
    u->sfnt_size += BMC_SFNT_RECORD_BYTES + padded(t->size);
    return BMC_OK;
}

static bmc_status read_directory(unpacker *u)
{
    bmc_place place = BMC_IN_FILE(u->file->path);
    bmc_reader r = bmc_reader_of(u->file->bytes);
    bmc_reader_skip(&r, 4);
    u->version = bmc_read_u32(&r);
    bmc_reader_skip(&r, 4);
    u->count = bmc_read_u16(&r);
    bmc_reader_seek(&r, HEADER_BYTES);
    if (!bmc_reader_expect(&r, u->count, RECORD_BYTES) || u->count == 0 ||
        u->count > BMC_MAX_TABLES || !bmc_sfnt_version_is_known(u->version))
        return bmc_error(&u->run->log, place, "font-damaged",
                         "the WOFF file is damaged: its directory is cut short, or is not that of "
                         "a font; get a sound copy of it");
    u->tables = BMC_NEW(&u->run->arena, table, u->count);
    if (!u->tables)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < u->count; i++) {
        u->tables[i].index = i;
        BMC_TRY(read_record(u, &r, &u->tables[i]));
    }
    uint64_t plausible = (uint64_t)r.size * MOST_EXPANSION + EXPANSION_SLACK;
    if (u->sfnt_size > BMC_MIN(plausible, BMC_MAX_FONT_BYTES))
        return bmc_error(&u->run->log, place, "font-expands",
                         "these %zu bytes claim to hold %" PRIu64 ", far more than fonts do; "
                         "decompress the file first if you trust it",
                         r.size, u->sfnt_size);
    return BMC_OK;
}

static bool unpack_table(struct libdeflate_decompressor *decompressor, const table *t,
                         uint8_t *target)
{
    if (t->stored.size != t->size)
        return t->stored.size < t->size &&
               libdeflate_zlib_decompress(decompressor, t->stored.data, t->stored.size, target,
                                          t->size, NULL) == LIBDEFLATE_SUCCESS;
    if (t->size)
        memcpy(target, t->stored.data, t->size);
    return true;
}

/* `sfnt` is zeroed, and of the size that the tables need. */
static bmc_status unpack(const unpacker *u, struct libdeflate_decompressor *decompressor,
                         bmc_writer *directory, uint8_t *sfnt)
{
    bmc_sfnt_write_header(directory, u->version, u->count);
    bmc_write_zeros(directory, (size_t)BMC_SFNT_RECORD_BYTES * u->count);
    bmc_sort(u->tables, u->count, sizeof(table), compare_offsets);
    size_t offset = directory->size;
    for (const table *t = u->tables; t < u->tables + u->count; t++) {
        BMC_TRY(directory->status);
        if (!unpack_table(decompressor, t, sfnt + offset))
            return damaged(u, t, "does not decompress to its stated size");
        const int64_t fields[] = {t->tag, t->checksum, (int64_t)offset, t->size};
        for (size_t i = 0; i < BMC_COUNT(fields); i++)
            bmc_patch_u32(directory,
                          BMC_SFNT_HEADER_BYTES + (size_t)BMC_SFNT_RECORD_BYTES * t->index + 4 * i,
                          fields[i]);
        offset += (size_t)padded(t->size);
    }
    memcpy(sfnt, directory->data, directory->size);
    return directory->status;
}

bmc_status bmc_woff_decode(bmc_run *run, bmc_font_file *file)
{
    unpacker u = {.run = run, .file = file, .sfnt_size = BMC_SFNT_HEADER_BYTES};
    BMC_TRY(read_directory(&u));
    uint8_t *sfnt = BMC_NEW(&run->arena, uint8_t, (size_t)u.sfnt_size);
    struct libdeflate_decompressor *decompressor = sfnt ? libdeflate_alloc_decompressor() : NULL;
    if (!decompressor)
        return BMC_ERR_MEMORY;
    bmc_writer directory = {0};
    bmc_status status = unpack(&u, decompressor, &directory, sfnt);
    bmc_writer_release(&directory);
    libdeflate_free_decompressor(decompressor);
    file->bytes = (bmc_bytes){sfnt, (size_t)u.sfnt_size};
    return status;
}
