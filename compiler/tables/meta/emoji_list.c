/* https://flatbuffers.dev/internals, with the schema of Android's emoji_metadata.fbs.
 *
 * All is little-endian. A table starts with the distance back to its vtable, which gives the
 * position of each field, or 0 for one that is left out. A field that holds a vector or string is a
 * distance forward. We write the two vtables, the root, the items each with its code points, and
 * the string. */
#include <string.h>

#include "support/reader.h"
#include "tables/meta/meta.h"
#include "unicode/emoji.h"

enum { VERSION, LIST }; /* the root's fields */
enum { ID, EMOJI_STYLE, SDK_ADDED, COMPAT_ADDED, WIDTH, HEIGHT, CODEPOINTS }; /* an item's */
enum { ITEM_SIZE = 24, ROOT_SIZE = 16, ROOT_VTABLE = 4, ITEM_VTABLE = 14, ROOT = 32 };

static const uint16_t vtables[] = {
    10, ROOT_SIZE, 4, 8,  12, /* the size of each, then its table's */
    18, ITEM_SIZE, 4, 20, 8,  10, 12, 14, 16};

static void write_little(bmc_writer *w, uint64_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bmc_write_u8(w, (int64_t)(value >> 8 * i & 0xFF));
}

/* Android shows these as emoji even without U+FE0F, though Unicode makes them text. */
static bool has_emoji_style(bmc_sequence text)
{
    static const uint32_t exceptions[] = {0x2600, 0x2601, 0x260E, 0x261D, 0x263A, 0x2660,
                                          0x2663, 0x2665, 0x2666, 0x270C, 0x2744, 0x2764};
    bool is_emoji = bmc_has_emoji_presentation(text.points[0]);
    for (size_t i = 0; i < BMC_COUNT(exceptions); i++)
        is_emoji |= text.points[0] == exceptions[i];
    return text.length == 1 && is_emoji;
}

static size_t item_size(const bmc_compat_emoji *emoji)
{
    return ITEM_SIZE + 4 + 4 * (size_t)emoji->text.length;
}

static void write_item(bmc_writer *w, const bmc_compat_emoji *emoji)
{
    write_little(w, w->size - ITEM_VTABLE, 4);
    write_little(w, emoji->id, 4);
    const int32_t shorts[] = {emoji->sdk_added, emoji->compat_added, emoji->width, emoji->height};
    for (size_t i = 0; i < BMC_COUNT(shorts); i++)
        write_little(w, (uint16_t)shorts[i], 2);
    write_little(w, 8, 4); /* the code points follow the next field */
    write_little(w, has_emoji_style(emoji->text), 4);
    write_little(w, emoji->text.length, 4);
    for (uint32_t i = 0; i < emoji->text.length; i++)
        write_little(w, emoji->text.points[i], 4);
}

void bmc_emoji_list_write(bmc_writer *w, const bmc_compat_list *list, const char *source_sha)
{
    size_t first_item = ROOT + ROOT_SIZE + 4 + 4 * list->count, string = first_item;
    int32_t version = 0;
    for (size_t i = 0; i < list->count; i++) {
        string += item_size(&list->items[i]);
        version = BMC_MAX(version, list->items[i].compat_added);
    }
    write_little(w, ROOT, 4);
    for (size_t i = 0; i < BMC_COUNT(vtables); i++)
        write_little(w, vtables[i], 2);
    write_little(w, ROOT - ROOT_VTABLE, 4);
    write_little(w, (uint32_t)version, 4);
    write_little(w, 8, 4); /* the list follows the next field */
    write_little(w, string - w->size, 4);
    write_little(w, list->count, 4);
    for (size_t i = 0, item = first_item; i < list->count; item += item_size(&list->items[i++]))
        write_little(w, item - w->size, 4);
    for (size_t i = 0; i < list->count; i++)
        write_item(w, &list->items[i]);
    write_little(w, strlen(source_sha), 4);
    bmc_write_bytes(w, source_sha, strlen(source_sha) + 1);
    bmc_write_padding(w, 4);
}

static uint32_t read_at(bmc_reader *r, uint64_t position, size_t size)
{
    bmc_reader_seek(r, position);
    return bmc_read_unsigned(r, size);
}

/* 0 for a field that is left out. */
static uint64_t find_field(bmc_reader *r, uint64_t table, unsigned field)
{
    uint64_t vtable = table - (uint64_t)(int64_t)(int32_t)read_at(r, table, 4);
    unsigned entry = 4 + 2 * field;
    uint32_t offset = entry < read_at(r, vtable, 2) ? read_at(r, vtable + entry, 2) : 0;
    return offset ? table + offset : 0;
}

static uint32_t read_field(bmc_reader *r, uint64_t table, unsigned field, size_t size)
{
    uint64_t position = find_field(r, table, field);
    return position ? read_at(r, position, size) : 0;
}

/* Gives the length of a vector of 32-bit items, and leaves the reader at the first. */
static uint32_t open_vector(bmc_reader *r, uint64_t table, unsigned field)
{
    uint64_t position = find_field(r, table, field);
    uint32_t length = position ? read_at(r, position + read_at(r, position, 4), 4) : 0;
    return bmc_reader_expect(r, length, 4) ? length : 0;
}

static bmc_status read_item(bmc_arena *arena, bmc_reader *r, uint64_t item, bmc_compat_emoji *emoji)
{
    emoji->id = read_field(r, item, ID, 4);
    emoji->sdk_added = (int16_t)read_field(r, item, SDK_ADDED, 2);
    emoji->compat_added = (int16_t)read_field(r, item, COMPAT_ADDED, 2);
    uint32_t length = open_vector(r, item, CODEPOINTS);
    if (length == 0 || length > BMC_MAX_SEQUENCE || !bmc_is_private_use(emoji->id))
        return BMC_ERR_INPUT;
    uint32_t *points = BMC_NEW(arena, uint32_t, length);
    if (!points)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < length; i++) {
        points[i] = bmc_read_u32(r);
        r->failed |= !bmc_is_scalar_value(points[i]);
    }
    emoji->text = (bmc_sequence){points, length};
    return BMC_OK;
}

bmc_status bmc_emoji_list_read(bmc_arena *arena, bmc_bytes content, bmc_place place,
                               bmc_compat_list *list)
{
    bmc_reader r = bmc_reader_of(content);
    r.little_endian = true;
    uint32_t count = open_vector(&r, bmc_read_u32(&r), LIST);
    if (count > BMC_MAX_GLYPHS)
        return BMC_ERR_INPUT;
    for (uint64_t entry = r.position; count > 0 && !r.failed; count--, entry += 4) {
        bmc_compat_emoji *emoji = BMC_PUSH(arena, list);
        if (!emoji)
            return BMC_ERR_MEMORY;
        emoji->place = place;
        BMC_TRY(read_item(arena, &r, entry + read_at(&r, entry, 4), emoji));
    }
    return r.failed ? BMC_ERR_INPUT : BMC_OK;
}
