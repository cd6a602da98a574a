/* https://learn.microsoft.com/typography/opentype/spec/eblc
 * https://learn.microsoft.com/typography/opentype/spec/cblc
 * https://learn.microsoft.com/typography/opentype/spec/ebsc
 * https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6bloc.html
 * The headers and BitmapSize records. */
#include <stdlib.h>

#include "format/rules.h"
#include "sfnt/fields.h"
#include "tables/bitmaps/eblc_index.h"
#include "tables/bitmaps/walk.h"

enum { SCALE_RECORD = 28 };

static void read_lines(bmc_reader *r, bmc_stated_lines *lines)
{
    bmc_optional *directions[] = {lines->horizontal, lines->vertical};
    for (size_t i = 0; i < BMC_COUNT(directions); i++) {
        for (int field = 0; field < BMC_LINE_FIELDS; field++)
            directions[i][field] =
                bmc_some(field == BMC_LINE_WIDTH_MAX ? bmc_read_u8(r) : bmc_read_i8(r));
        bmc_reader_skip(r, 2);
    }
}

static bmc_index_list read_size_record(bmc_reader *r, bmc_stored_strike *stored)
{
    bmc_planned_strike *strike = &stored->content;
    bmc_index_list list = {.reader = bmc_reader_from(r, bmc_read_u32(r))};
    list.stated_size = bmc_read_u32(r);
    list.range_count = stored->subtable_count = bmc_read_u32(r);
    bmc_reader_skip(r, 4); /* colorRef */
    read_lines(r, &strike->lines);
    list.first_glyph = bmc_read_u16(r);
    list.last_glyph = bmc_read_u16(r);
    strike->ppem_x = bmc_read_u8(r);
    strike->ppem_y = bmc_read_u8(r);
    strike->depth = bmc_read_u8(r);
    strike->vertical =
        (bmc_read_u8(r) & (BMC_STRIKE_HORIZONTAL | BMC_STRIKE_VERTICAL)) == BMC_STRIKE_VERTICAL;
    return list;
}

static bool expect_depth(bmc_walk *walk)
{
    const bmc_planned_strike *strike = &walk->strike->content;
    bool readable = !bmc_depth_fault(BMC_TABLE_CBDT, strike->depth);
    const char *fault = bmc_depth_fault(strike->table, strike->depth);
    if (fault)
        bmc_walk_log(walk, readable ? BMC_HARM_INVALID : BMC_HARM_UNREADABLE, strike->place,
                     BMC_CODE_DEPTH_INVALID, "its bit depth is %u: %s", strike->depth, fault);
    return readable;
}

static bmc_status read_strike(bmc_walk *walk, const bmc_index_list *list,
                              bmc_index_entries *entries)
{
    if (!bmc_walk_expect_ppem(walk) || !expect_depth(walk))
        return BMC_OK;
    bmc_index_list_read(walk, list, bmc_walk_data_size(walk), entries);
    BMC_TRY(bmc_walk_reserve_bitmaps(walk, entries->count));
    for (size_t i = 0; i < entries->count; i++)
        BMC_TRY(bmc_ebdt_record_read(walk, &entries->items[i]));
    return BMC_OK;
}

static bmc_status read_strikes(bmc_walk *walk, bmc_reader r, uint32_t count)
{
    bmc_reader ahead = r;
    for (uint32_t i = 0; i < count; i++) {
        bmc_index_list list = read_size_record(&ahead, &(bmc_stored_strike){0});
        if (!bmc_index_list_afford(walk, &list))
            return BMC_OK;
    }
    BMC_TRY(bmc_walk_add_strikes(walk, count));
    bmc_index_entries *entries =
        malloc(sizeof *entries + walk->glyph_count * sizeof entries->items[0]);
    bmc_status status = entries ? BMC_OK : BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < count && status == BMC_OK; i++) {
        walk->strike = &walk->table->strikes[i];
        bmc_index_list list = read_size_record(&r, walk->strike);
        status = read_strike(walk, &list, entries);
    }
    walk->strike = NULL;
    free(entries);
    return status;
}

/* Readers take 2 and 3 alike in either table; the first colour fonts were written as 2. */
static bool expect_version(bmc_walk *walk, bmc_place place, bmc_bytes table, bmc_harm if_unknown)
{
    unsigned version = bmc_u16_at(table, 0);
    unsigned expected = walk->table->table == BMC_TABLE_CBDT ? 3 : 2;
    bool known = version == 2 || version == 3;
    if (version != expected)
        bmc_walk_log(walk, known ? BMC_HARM_NONE : if_unknown, place,
                     known ? "table-version-unusual" : "table-version",
                     "version %u is %s; %sit should be %u", version,
                     known ? "read, but not the current one for this table" : "unknown",
                     version == 2 ? "but for old Android, " : "", expected);
    return known;
}

bmc_status bmc_eblc_walk(bmc_walk *walk, bmc_bytes locator)
{
    const char *data_name = bmc_table_name(walk->table->table);
    const char *locator_name = bmc_arena_string(
        &walk->run->arena, bmc_tag_name(bmc_table_locator_tag(walk->table->table)).text);
    if (!locator_name)
        return BMC_ERR_MEMORY;
    if (!locator.data || !walk->data) {
        bmc_walk_log(walk, BMC_HARM_UNREADABLE,
                     bmc_walk_place(walk, walk->data ? data_name : locator_name), "table-unpaired",
                     "the font has no %s to go with it; add that table, or remove this one",
                     walk->data ? locator_name : data_name);
        return BMC_OK;
    }
    bmc_place place = bmc_walk_place(walk, locator_name);
    bmc_reader r = bmc_reader_of(locator);
    walk->table->version = bmc_read_u16(&r);
    bmc_reader_skip(&r, 2);
    uint32_t count = bmc_read_u32(&r);
    if (!r.failed && !expect_version(walk, place, locator, BMC_HARM_UNREADABLE))
        return BMC_OK;
    expect_version(walk, bmc_walk_place(walk, data_name), walk->data->content, BMC_HARM_INVALID);
    if (!bmc_walk_expect_strikes(walk, place, &r, count, BMC_BITMAP_SIZE_RECORD))
        return BMC_OK;
    return read_strikes(walk, r, count);
}

static bool may_have_substitute(const bmc_stored_bitmaps *stored, const bmc_scaled_strike *scaled)
{
    for (size_t t = 0; t < stored->table_count; t++) {
        const bmc_stored_table *table = &stored->tables[t];
        if (table->damaged)
            return true;
        for (size_t i = 0; table->table & BMC_INDEXED_TABLES && i < table->strike_count; i++)
            if (table->strikes[i].content.ppem_x == scaled->substitute_ppem_x &&
                table->strikes[i].content.ppem_y == scaled->substitute_ppem_y)
                return true;
    }
    return false;
}

bmc_status bmc_ebsc_walk(bmc_walk *walk, bmc_stored_bitmaps *stored)
{
    bmc_reader r = bmc_reader_of(bmc_font_file_table(walk->file, bmc_tag("EBSC")));
    if (!r.data)
        return BMC_OK;
    walk->table = NULL;
    bmc_place place = bmc_walk_place(walk, "EBSC");
    unsigned version = bmc_read_u16(&r);
    bmc_reader_skip(&r, 2);
    uint32_t count = bmc_read_u32(&r);
    if (!bmc_walk_expect_strikes(walk, place, &r, count, SCALE_RECORD))
        return BMC_OK;
    if (version != 2)
        bmc_walk_log(walk, BMC_HARM_INVALID, place, "table-version",
                     "version %u is unknown; it should be 2", version);
    for (uint32_t i = 0; i < count; i++) {
        bmc_scaled_strike *scaled = BMC_PUSH(walk->arena, &stored->scaled_strikes);
        place.path = bmc_arena_format(&walk->run->arena, "EBSC.strikes[%u]", i);
        if (!scaled || !place.path)
            return BMC_ERR_MEMORY;
        scaled->place = place;
        read_lines(&r, &scaled->lines);
        scaled->ppem_x = bmc_read_u8(&r);
        scaled->ppem_y = bmc_read_u8(&r);
        scaled->substitute_ppem_x = bmc_read_u8(&r);
        scaled->substitute_ppem_y = bmc_read_u8(&r);
        if (!may_have_substitute(stored, scaled))
            bmc_walk_log(walk, BMC_HARM_INVALID, place, "substitute-missing",
                         "it scales a strike of %u by %u ppem, which the font lacks; name a strike "
                         "that it has",
                         scaled->substitute_ppem_x, scaled->substitute_ppem_y);
    }
    return BMC_OK;
}
