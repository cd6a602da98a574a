/* https://www.w3.org/TR/WOFF2/
 * Reads WOFF2: a font or a collection, with the glyf, loca and hmtx transforms. */
#include <inttypes.h>
#include <string.h>

#include "sfnt/container.h"
#include "sfnt/woff2/brotli.h"
#include "sfnt/woff2/format.h"
#include "sfnt/woff2/outlines.h"
#include "sfnt/woff2/woff2.h"
#include "support/limits.h"

/* Some encoders go beyond the ratio that browsers accept. */
enum { EXPANSION_SLACK = 16 << 20 };

typedef struct packed_table {
    uint32_t tag;
    bool transformed;
    bool wanted;           /* by the member being read */
    uint64_t offset, size; /* in the decompressed stream */
} packed_table;

typedef struct unpacker {
    bmc_run *run;
    bmc_font_file *file;
    packed_table *tables;
    uint32_t table_count;
    uint64_t content_size;
    bmc_writer content;
    bmc_sfnt sfnt;
} unpacker;

static bmc_status damaged(const unpacker *u, const char *fault)
{
    return bmc_error(&u->run->log, BMC_IN_FILE(u->file->path), "font-damaged",
                     "the WOFF2 file is damaged: %s; get a sound copy of it", fault);
}

static uint64_t read_base128(bmc_reader *r)
{
    uint64_t value = 0;
    for (int i = 0; i < 5; i++) {
        uint8_t byte = bmc_read_u8(r);
        value = value << 7 | (byte & 0x7F);
        if (byte < 0x80)
            return value;
    }
    r->failed = true;
    return 0;
}

static void read_entry(unpacker *u, bmc_reader *r, packed_table *table)
{
    uint32_t flags = bmc_read_u8(r);
    uint32_t index = flags & BMC_WOFF2_OWN_TAG;
    table->tag = index == BMC_WOFF2_OWN_TAG ? bmc_read_u32(r) : bmc_woff2_known_tag(index);
    table->transformed = flags >> 6 != bmc_woff2_null_transform(table->tag);
    table->size = read_base128(r);
    if (table->transformed)
        table->size = read_base128(r);
    table->wanted = u->sfnt.version != bmc_tag("ttcf");
    table->offset = u->content_size;
    u->content_size += table->size;
}

static void read_collection(unpacker *u, bmc_reader *r, uint32_t member)
{
    bmc_reader_skip(r, 4);
    u->file->member_count = bmc_woff2_read_short(r);
    r->failed |= u->file->member_count == 0;
    for (uint32_t font = 0; font < u->file->member_count && !r->failed; font++) {
        uint32_t count = bmc_woff2_read_short(r);
        uint32_t version = bmc_read_u32(r);
        if (font == member)
            u->sfnt.version = version;
        for (uint32_t i = 0; i < count && !r->failed; i++) {
            uint32_t index = bmc_woff2_read_short(r);
            r->failed |= index >= u->table_count;
            if (font == member && !r->failed)
                u->tables[index].wanted = true;
        }
    }
}

static bmc_status read_header(unpacker *u, uint32_t member, bmc_bytes *stream)
{
    bmc_reader r = bmc_reader_of(u->file->bytes);
    bmc_reader_skip(&r, 4);
    u->sfnt.version = bmc_read_u32(&r);
    bmc_reader_skip(&r, 4);
    u->table_count = bmc_read_u16(&r);
    bmc_reader_skip(&r, 6);
    uint32_t stream_size = bmc_read_u32(&r);
    bmc_reader_seek(&r, BMC_WOFF2_HEADER_BYTES);
    if (!bmc_reader_expect(&r, u->table_count, 2) || u->table_count == 0)
        return damaged(u, "its directory is empty or cut short");
    u->tables = BMC_NEW(&u->run->arena, packed_table, u->table_count);
    if (!u->tables)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < u->table_count; i++)
        read_entry(u, &r, &u->tables[i]);
    if (u->sfnt.version == bmc_tag("ttcf"))
        read_collection(u, &r, member);
    *stream = bmc_read_bytes(&r, stream_size);
    if (r.failed)
        return damaged(u, "it is shorter than its header and directory say");
    uint64_t plausible = (uint64_t)u->file->bytes.size * BMC_WOFF2_MAX_RATIO + EXPANSION_SLACK;
    if (u->content_size > BMC_MIN(plausible, BMC_MAX_FONT_BYTES))
        return bmc_error(&u->run->log, BMC_IN_FILE(u->file->path), "font-expands",
                         "these %zu bytes claim to hold %" PRIu64 ", far more than fonts do; "
                         "decompress the file first if you trust it",
                         u->file->bytes.size, u->content_size);
    return BMC_OK;
}

static const packed_table *find(const unpacker *u, const char *tag)
{
    for (uint32_t i = 0; i < u->table_count; i++)
        if (u->tables[i].wanted && u->tables[i].tag == bmc_tag(tag))
            return &u->tables[i];
    return NULL;
}

static bmc_bytes packed_content(const unpacker *u, const packed_table *table)
{
    if (!table || table->size == 0)
        return (bmc_bytes){NULL, 0};
    return (bmc_bytes){u->content.data + table->offset, (size_t)table->size};
}

static bmc_status start_tables(unpacker *u)
{
    for (const packed_table *table = u->tables; table < u->tables + u->table_count; table++) {
        if (!table->wanted)
            continue;
        if (bmc_sfnt_find(&u->sfnt, table->tag) || u->sfnt.tables.count == BMC_MAX_TABLES)
            return damaged(u, "it lists a table twice, or far too many");
        bool has_transform = bmc_woff2_null_transform(table->tag) || table->tag == bmc_tag("hmtx");
        if (table->transformed && !has_transform)
            return damaged(u, "a table has a transform that the format does not define");
        bmc_bytes content = packed_content(u, table->transformed ? NULL : table);
        bmc_write_bytes(&bmc_sfnt_add(&u->sfnt, table->tag)->own, content.data, content.size);
    }
    return u->sfnt.discarded.own.status;
}

/* For a table that the font has. */
static bmc_writer *unpacked(const unpacker *u, const char *tag)
{
    return &bmc_sfnt_find(&u->sfnt, bmc_tag(tag))->own;
}

static bmc_status undo_transforms(unpacker *u)
{
    const packed_table *glyf = find(u, "glyf");
    const packed_table *loca = find(u, "loca");
    const packed_table *hmtx = find(u, "hmtx");
    bool outlines_transformed = (glyf && glyf->transformed) || (loca && loca->transformed);
    if (!outlines_transformed && !(hmtx && hmtx->transformed))
        return BMC_OK;
    if (!glyf || !loca || !find(u, "head") || glyf->transformed != loca->transformed)
        return damaged(u, "a transformed table lacks one that it depends on");
    bmc_woff2_outlines tables = {unpacked(u, "glyf"), unpacked(u, "loca"), unpacked(u, "head")};
    if (outlines_transformed && !bmc_woff2_restore_outlines(packed_content(u, glyf), &tables))
        return damaged(u, "its transformed 'glyf' table does not decode");
    if (hmtx && hmtx->transformed &&
        !bmc_woff2_restore_metrics(packed_content(u, hmtx), packed_content(u, find(u, "hhea")),
                                   packed_content(u, find(u, "maxp")), &tables,
                                   unpacked(u, "hmtx")))
        return damaged(u, "its transformed 'hmtx' table does not decode");
    return BMC_OK;
}

/* `user` is where the next piece goes. */
static bmc_status copy_sink(void *user, bmc_bytes piece)
{
    uint8_t **next = user;
    if (piece.size)
        memcpy(*next, piece.data, piece.size);
    *next += piece.size;
    return BMC_OK;
}

static bmc_status unpack(unpacker *u, uint32_t member)
{
    bmc_bytes stream = {0};
    BMC_TRY(read_header(u, member, &stream));
    if (member >= u->file->member_count)
        return BMC_OK;
    bool whole;
    BMC_TRY(bmc_brotli_decompress(u->run, u->file->path, stream, (size_t)u->content_size,
                                  &u->content, &whole));
    if (!whole)
        return damaged(u, "its compressed data does not decode to the tables that it lists");
    BMC_TRY(start_tables(u));
    BMC_TRY(undo_transforms(u));
    bmc_writer_release(&u->content);

    uint64_t size;
    BMC_TRY(bmc_sfnt_measure(&u->sfnt, &size));
    uint8_t *next = BMC_NEW(&u->run->arena, uint8_t, (size_t)size);
    if (!next)
        return BMC_ERR_MEMORY;
    u->file->bytes = (bmc_bytes){next, (size_t)size};
    return bmc_sfnt_write(&u->sfnt, copy_sink, &next);
}

bmc_status bmc_woff2_decode(bmc_run *run, uint32_t member, bmc_font_file *file)
{
    unpacker u = {.run = run, .file = file, .sfnt = {.run = run}};
    bmc_status status = unpack(&u, member);
    bmc_writer_release(&u.content);
    bmc_sfnt_release(&u.sfnt);
    return status;
}
