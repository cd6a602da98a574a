/* Image formats 1, 2, 5 to 9 and 17 to 19, after OpenType's EBDT and CBDT chapters. */
#include "tables/ebdt_record.h"

enum { COMPONENT_RECORD = 4 };

static void read_direction(bmc_reader *r, bool vertical, bmc_metrics *m)
{
    *(vertical ? &m->vertical_bearing_x : &m->bearing_x) = bmc_read_i8(r);
    *(vertical ? &m->vertical_bearing_y : &m->bearing_y) = bmc_read_i8(r);
    *(vertical ? &m->vertical_advance : &m->advance) = bmc_read_u8(r);
}

static void read_metrics(bmc_reader *record, const bmc_index_entry *entry, bool vertical,
                         bmc_cell *cell)
{
    unsigned format = entry->formats.image;
    bmc_reader index = bmc_reader_of(entry->metrics);
    bmc_reader *r = format == 5 || format == 19 ? &index : record;
    cell->needs_big_metrics = format != 1 && format != 2 && format != 8 && format != 17;
    cell->metrics.height = bmc_read_u8(r);
    cell->metrics.width = bmc_read_u8(r);
    read_direction(r, vertical && !cell->needs_big_metrics, &cell->metrics);
    if (cell->needs_big_metrics)
        read_direction(r, true, &cell->metrics);
}

static bmc_status read_components(bmc_walk *walk, bmc_reader *r, bmc_cell *cell)
{
    bmc_reader_skip(r, cell->formats.image == 8); /* pad */
    uint32_t count = bmc_read_u16(r);
    if (!bmc_reader_expect(r, count, COMPONENT_RECORD) || !bmc_walk_spend(walk, count))
        return BMC_OK;
    bmc_bitmap_detail *detail = BMC_NEW(&walk->run->arena, bmc_bitmap_detail, 1);
    bmc_component *components = BMC_NEW(&walk->run->arena, bmc_component, count);
    if (!detail || !components)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < count; i++) {
        components[i].glyph = bmc_read_u16(r);
        components[i].x = bmc_read_i8(r);
        components[i].y = bmc_read_i8(r);
    }
    *detail = (bmc_bitmap_detail){.components = components,
                                  .component_count = count,
                                  .width = bmc_some(cell->metrics.width),
                                  .height = bmc_some(cell->metrics.height)};
    cell->kind = BMC_BITMAP_COMPOSITE;
    cell->detail = detail;
    return BMC_OK;
}

/* FreeType takes a format 2 or 7 record for byte-aligned when it has just that size at depth 1,
 * because fonts exist that mislabel their rows. At depth 1 so do we; at others it is mistaken. */
static void heed_freetype_guess(bmc_walk *walk, const bmc_cell *cell, size_t size,
                                bmc_stored_picture *picture)
{
    size_t by_rows = bmc_row_bytes(picture->width, 1) * picture->height;
    size_t by_bits = bmc_row_bytes((uint32_t)picture->width * picture->height, 1);
    if (cell->formats.image == 5 || size != by_rows || by_rows == by_bits)
        return;
    bool mislabelled = picture->depth == 1;
    bmc_walk_log(
        walk, mislabelled ? BMC_HARM_AMBIGUOUS : BMC_HARM_RISKY, *cell->place, "row-alignment",
        "image format %u packs its rows, but at %zu bytes FreeType%s takes them for "
        "byte-aligned; use image format %u",
        cell->formats.image, size, mislabelled ? ", like bitmapc," : "", cell->formats.image - 1);
    picture->packed = !mislabelled;
}

static bmc_stored_picture read_rows(bmc_walk *walk, bmc_reader *r, const bmc_cell *cell)
{
    bmc_stored_picture picture = {.kind = BMC_IMAGE_RAW,
                                  .width = (uint8_t)cell->metrics.width,
                                  .height = (uint8_t)cell->metrics.height,
                                  .depth = walk->strike->content.depth,
                                  .packed = cell->formats.image != 1 && cell->formats.image != 6};
    size_t packed_size = bmc_row_bytes((uint32_t)picture.width * picture.height, picture.depth);
    if (picture.packed && bmc_reader_expect(r, packed_size, 1))
        heed_freetype_guess(walk, cell, bmc_reader_left(r), &picture);
    size_t padded_size = bmc_row_bytes(picture.width, picture.depth) * picture.height;
    picture.bytes = bmc_read_bytes(r, picture.packed ? packed_size : padded_size);
    return picture;
}

bmc_status bmc_ebdt_record_read(bmc_walk *walk, bmc_bytes data, const bmc_index_entry *entry)
{
    bmc_cell *cell;
    bmc_stored_record *record;
    BMC_TRY(bmc_walk_add_cell(walk, entry->glyph, &cell, &record));
    record->offset = entry->offset;
    record->size = entry->size;
    record->subtable = entry->subtable;
    cell->formats = entry->formats;
    bmc_reader whole = bmc_reader_of(data);
    bmc_reader r = bmc_reader_slice(&whole, entry->offset, entry->size);
    read_metrics(&r, entry, walk->strike->content.vertical, cell);

    unsigned format = entry->formats.image;
    if (format == 8 || format == 9) {
        BMC_TRY(read_components(walk, &r, cell));
    } else {
        bmc_stored_picture picture = {.kind = BMC_IMAGE_PNG};
        if (format >= 17)
            picture.bytes = bmc_read_bytes(&r, bmc_read_u32(&r));
        else
            picture = read_rows(walk, &r, cell);
        cell->image_kind = picture.kind;
        if (!r.failed)
            BMC_TRY(bmc_walk_picture(walk, picture, &record->picture));
    }
    if (r.failed)
        bmc_walk_log(walk, BMC_HARM_UNREADABLE, record->place, "record-truncated",
                     "the record's %u bytes are too few for what it describes in image format %u; "
                     "rebuild the font",
                     record->size, format);
    return BMC_OK;
}
