/* A PCF file is a directory of tables. Each starts with a little-endian format word, whose low byte
 * gives the byte order of the rest and the packing of bitmaps. */
#include <stdio.h>
#include <string.h>

#include "input/pixel/formats.h"
#include "support/limits.h"
#include "support/reader.h"

enum {
    PROPERTIES = 1 << 0,
    ACCELERATORS = 1 << 1,
    METRICS = 1 << 2,
    BITMAPS = 1 << 3,
    ENCODINGS = 1 << 5,
    GLYPH_NAMES = 1 << 7,
    BDF_ACCELERATORS = 1 << 8
};
enum { HIGH_BYTE_FIRST = 1 << 2, HIGH_BIT_FIRST = 1 << 3, COMPRESSED_METRICS = 1 << 8 };
enum { NO_GLYPH = 0xFFFF };

typedef struct table {
    bmc_reader r; /* after the format word */
    uint32_t format;
    bool present;
} table;

bool bmc_pcf_recognize(bmc_bytes start)
{
    return bmc_u32_at(start, 0) == BMC_TAG(1, 'f', 'c', 'p');
}

/* A table may run to the end of the file: bdftopcf overstates the size of some. */
static table find_table(bmc_bytes content, uint32_t type)
{
    bmc_reader file = bmc_reader_of(content);
    file.little_endian = true;
    bmc_reader_skip(&file, 4);
    for (uint32_t left = bmc_read_u32(&file); left && !file.failed; left--) {
        uint32_t found = bmc_read_u32(&file);
        bmc_reader_skip(&file, 8);
        uint32_t offset = bmc_read_u32(&file);
        if (found == type) {
            table t = {bmc_reader_from(&file, offset), 0, true};
            t.format = bmc_read_u32(&t.r);
            t.r.little_endian = !(t.format & HIGH_BYTE_FIRST);
            return t;
        }
    }
    return (table){.r.failed = true};
}

static bmc_status damaged(bmc_pixel_face *face, const char *table_name)
{
    return bmc_pixel_face_fault(face, 0, "pixel-font-damaged",
                                "the PCF %s table is missing, cut short or damaged; get a whole "
                                "copy of the font, or its BDF source",
                                table_name);
}

/* The next `count` items, as a reader of their own. */
static bmc_reader take_array(bmc_reader *r, uint64_t count, size_t item_size)
{
    bmc_reader array = bmc_reader_slice(r, r->position, count * item_size);
    bmc_reader_skip(r, count * item_size);
    return array;
}

/* Reads an offset, and gives up to `longest` bytes of the string there. */
static bmc_bytes read_string(bmc_reader *r, bmc_bytes pool, size_t longest)
{
    uint32_t offset = bmc_read_u32(r);
    if (r->failed || offset >= pool.size) {
        r->failed = true;
        return (bmc_bytes){(const uint8_t *)"", 0};
    }
    const uint8_t *text = pool.data + offset;
    return (bmc_bytes){text, strnlen((const char *)text, BMC_MIN(pool.size - offset, longest))};
}

static bmc_status read_properties(table t, bmc_pixel_face *face)
{
    uint32_t count = bmc_read_u32(&t.r);
    bmc_reader records = take_array(&t.r, count, 9);
    bmc_reader_skip(&t.r, (4 - count % 4) % 4);
    bmc_bytes pool = bmc_read_bytes(&t.r, bmc_read_u32(&t.r));
    bool seen[BMC_PROPERTIES + 1] = {[BMC_PROPERTIES] = true};
    while (bmc_reader_left(&records)) {
        bmc_property property = bmc_property_named(read_string(&records, pool, UINT8_MAX));
        if (seen[property]) {
            bmc_reader_skip(&records, 5);
            continue;
        }
        seen[property] = true;
        char number[12];
        bmc_bytes value = {(const uint8_t *)number, 0};
        if (bmc_read_u8(&records))
            value = read_string(&records, pool, SIZE_MAX);
        else
            value.size = (size_t)snprintf(number, sizeof number, "%d", bmc_read_i32(&records));
        BMC_TRY(bmc_pixel_face_set(face, property, value, 0));
    }
    return t.present && (t.r.failed || records.failed) ? damaged(face, "properties") : BMC_OK;
}

static bmc_status read_line_metrics(bmc_bytes content, bmc_pixel_face *face)
{
    table t = find_table(content, BDF_ACCELERATORS);
    if (!t.present)
        t = find_table(content, ACCELERATORS);
    if (!t.present)
        return BMC_OK;
    bmc_reader_skip(&t.r, 8);
    int32_t ascent = bmc_read_i32(&t.r);
    int32_t descent = bmc_read_i32(&t.r);
    if (t.r.failed || BMC_MIN(ascent, descent) < -INT16_MAX || BMC_MAX(ascent, descent) > INT16_MAX)
        return damaged(face, "accelerators");
    face->ascent = bmc_some(ascent);
    face->descent = bmc_some(descent);
    return BMC_OK;
}

static bool read_glyph_metrics(table *t, bmc_pixel_glyph *glyph)
{
    enum { LEFT, RIGHT, ADVANCE, ASCENT, DESCENT, FIELDS };
    int32_t field[FIELDS];
    bool compressed = t->format & COMPRESSED_METRICS;
    for (int i = 0; i < FIELDS; i++)
        field[i] = compressed ? bmc_read_u8(&t->r) - 0x80 : bmc_read_i16(&t->r);
    bmc_reader_skip(&t->r, compressed ? 0 : 2);
    uint32_t width = (uint32_t)(field[RIGHT] - field[LEFT]);
    uint32_t height = (uint32_t)(field[ASCENT] + field[DESCENT]);
    glyph->width = (uint16_t)width;
    glyph->height = (uint16_t)height;
    glyph->left = (int16_t)field[LEFT];
    glyph->top = (int16_t)field[ASCENT];
    glyph->advance = (int16_t)field[ADVANCE];
    return !t->r.failed && width <= BMC_MAX_IMAGE_SIDE && height <= BMC_MAX_IMAGE_SIDE;
}

static uint8_t reverse_bits(unsigned byte)
{
    byte = (byte & 0xF0) >> 4 | (byte & 0x0F) << 4;
    byte = (byte & 0xCC) >> 2 | (byte & 0x33) << 2;
    return (uint8_t)((byte & 0xAA) >> 1 | (byte & 0x55) << 1);
}

/* Rows are padded to 1, 2, 4 or 8 bytes. Where bit and byte order differ, the bytes of each scan
 * unit are reversed, counting from the glyph's start. */
static bool unpack_bitmap(bmc_bytes data, uint32_t offset, uint32_t format,
                          const bmc_pixel_glyph *glyph, uint8_t *pixels)
{
    size_t padding = (size_t)1 << (format & 3);
    size_t size = bmc_row_bytes(glyph->width, 1);
    size_t stride = (size + padding - 1) / padding * padding;
    bool high_bit_first = format & HIGH_BIT_FIRST;
    size_t swap = high_bit_first == !(format & HIGH_BYTE_FIRST) ? (1u << (format >> 4 & 3)) - 1 : 0;
    if (size == 0 || glyph->height == 0)
        return true;
    if (offset > data.size || stride * glyph->height > data.size - offset)
        return false;
    const uint8_t *source = data.data + offset;
    size_t whole_units = stride * glyph->height & ~swap;
    for (size_t y = 0; y < glyph->height; y++, pixels += size) {
        for (size_t x = 0, at = y * stride; x < size; x++, at++) {
            uint8_t byte = source[at < whole_units ? at ^ swap : at];
            pixels[x] = high_bit_first ? byte : reverse_bits(byte);
        }
        pixels[size - 1] &= (uint8_t)(0xFF << (8 * size - glyph->width));
    }
    return true;
}

static bmc_status read_glyphs(table metrics, table bitmaps, bmc_pixel_face *face)
{
    uint32_t count = bmc_read_unsigned(&metrics.r, metrics.format & COMPRESSED_METRICS ? 2 : 4);
    if (metrics.r.failed)
        return damaged(face, "metrics");
    bool counts_agree = bmc_read_u32(&bitmaps.r) == count;
    bmc_reader offsets = take_array(&bitmaps.r, count, 4);
    bmc_reader size_by_padding = take_array(&bitmaps.r, 4, 4);
    bmc_reader_skip(&size_by_padding, 4 * (bitmaps.format & 3));
    bmc_bytes data = bmc_read_bytes(&bitmaps.r, bmc_read_u32(&size_by_padding));
    if (bitmaps.r.failed || !counts_agree)
        return damaged(face, "bitmaps");
    for (uint32_t i = 0; i < count; i++) {
        bmc_pixel_glyph glyph = {.code = BMC_UNENCODED};
        uint8_t *pixels;
        if (!read_glyph_metrics(&metrics, &glyph))
            return damaged(face, "metrics");
        BMC_TRY(bmc_pixel_face_add(face, &glyph, &pixels));
        if (!unpack_bitmap(data, bmc_read_u32(&offsets), bitmaps.format, &glyph, pixels))
            return damaged(face, "bitmaps");
    }
    return BMC_OK;
}

static bmc_status read_names(table t, bmc_pixel_face *face)
{
    bmc_reader offsets = take_array(&t.r, bmc_read_u32(&t.r), 4);
    bmc_bytes pool = bmc_read_bytes(&t.r, bmc_read_u32(&t.r));
    for (size_t i = 0; i < face->glyphs.count && bmc_reader_left(&offsets); i++) {
        bmc_bytes name = read_string(&offsets, pool, UINT8_MAX);
        face->glyphs.items[i].name = (const char *)name.data;
        face->glyphs.items[i].name_length = (uint8_t)name.size;
    }
    return t.present && (t.r.failed || offsets.failed) ? damaged(face, "glyph names") : BMC_OK;
}

/* A glyph that has several codes is repeated, since they need not share one in other sizes. */
static bmc_status encode(bmc_pixel_face *face, size_t index, int32_t code)
{
    bmc_pixel_glyph glyph = face->glyphs.items[index];
    if (glyph.code == BMC_UNENCODED) {
        face->glyphs.items[index].code = code;
        return BMC_OK;
    }
    glyph.code = code;
    return bmc_pixel_face_add(face, &glyph, NULL);
}

static bmc_status read_encodings(table t, bmc_pixel_face *face)
{
    int32_t first_column = bmc_read_u16(&t.r);
    int32_t last_column = bmc_read_u16(&t.r);
    int32_t first_row = bmc_read_u16(&t.r);
    int32_t last_row = bmc_read_u16(&t.r);
    face->default_code = bmc_some(bmc_read_u16(&t.r));
    if (t.r.failed || last_column > UINT8_MAX || last_row > UINT8_MAX)
        return damaged(face, "encodings");
    size_t glyph_count = face->glyphs.count;
    for (int32_t row = first_row; row <= last_row; row++) {
        for (int32_t column = first_column; column <= last_column; column++) {
            uint16_t index = bmc_read_u16(&t.r);
            if (t.r.failed || (index != NO_GLYPH && index >= glyph_count))
                return damaged(face, "encodings");
            if (index != NO_GLYPH)
                BMC_TRY(encode(face, index, row << 8 | column));
        }
    }
    return BMC_OK;
}

bmc_status bmc_pcf_parse(bmc_bytes content, bmc_pixel_face *face)
{
    BMC_TRY(read_properties(find_table(content, PROPERTIES), face));
    BMC_TRY(read_line_metrics(content, face));
    BMC_TRY(read_glyphs(find_table(content, METRICS), find_table(content, BITMAPS), face));
    BMC_TRY(read_names(find_table(content, GLYPH_NAMES), face));
    return read_encodings(find_table(content, ENCODINGS), face);
}
