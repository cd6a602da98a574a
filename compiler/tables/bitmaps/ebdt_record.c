/* https://learn.microsoft.com/typography/opentype/spec/ebdt
 * https://learn.microsoft.com/typography/opentype/spec/cbdt
 * https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6bdat.html
 * Image formats 1, 2, 5 to 9 and 17 to 19. */
#include "format/rules.h"
#include "tables/bitmaps/eblc_index.h"

static void read_metrics(bmc_reader *record, const bmc_index_entry *entry, bool vertical,
                         bmc_placed_bitmap *placed)
{
    unsigned own_size = bmc_image_format_of(entry->formats.image)->metrics_size;
    bmc_reader index = bmc_reader_of(entry->metrics);
    bmc_reader *r = own_size ? record : &index;
    bmc_metrics *m = &placed->metrics;
    placed->needs_big_metrics = own_size != BMC_SMALL_METRICS_SIZE;
    m->height = bmc_read_u8(r);
    m->width = bmc_read_u8(r);
    if (vertical && !placed->needs_big_metrics) {
        /* The inverse of bmc_small_metrics_list. */
        m->vertical_bearing_y = bmc_read_i8(r);
        m->vertical_bearing_x = bmc_read_i8(r);
        m->vertical_advance = bmc_read_u8(r);
        return;
    }
    m->bearing_x = bmc_read_i8(r);
    m->bearing_y = bmc_read_i8(r);
    m->advance = bmc_read_u8(r);
    if (placed->needs_big_metrics) {
        m->vertical_bearing_x = bmc_read_i8(r);
        m->vertical_bearing_y = bmc_read_i8(r);
        m->vertical_advance = bmc_read_u8(r);
    }
}

static bmc_status read_components(bmc_walk *walk, bmc_reader *r, bmc_placed_bitmap *placed)
{
    bmc_reader_skip(r, placed->formats.image == 8); /* pad */
    uint32_t count = bmc_read_u16(r);
    if (!bmc_reader_expect(r, count, BMC_COMPONENT_SIZE) || !bmc_walk_spend(walk, count))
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
                                  .width = bmc_some(placed->metrics.width),
                                  .height = bmc_some(placed->metrics.height)};
    placed->kind = BMC_BITMAP_COMPOSITE;
    placed->detail = detail;
    return BMC_OK;
}

/* Fonts exist that label byte-aligned rows as packed, and FreeType spots them by their size. At
 * depth 1 so do we; at other depths its guess is simply wrong. */
static void heed_freetype_guess(bmc_walk *walk, const bmc_placed_bitmap *placed, size_t size,
                                bmc_stored_picture *picture)
{
    bmc_hazard hazard =
        bmc_rows_hazard(placed->formats.image, 1, picture->width, picture->height, (uint32_t)size);
    if (picture->depth > 1 || hazard == BMC_HAZARD_NONE)
        return;
    picture->packed = false;
    bmc_walk_log(walk, BMC_HARM_AMBIGUOUS, *placed->place, bmc_hazard_describe(hazard)->code,
                 "the record has the size of byte-aligned rows, so FreeType and bitmapc read "
                 "it so, and other readers as bit-aligned; use image format %u",
                 placed->formats.image - 1);
}

static bmc_stored_picture read_rows(bmc_walk *walk, bmc_reader *r, const bmc_placed_bitmap *placed)
{
    bmc_stored_picture p = {.kind = BMC_IMAGE_RAW,
                            .width = (uint8_t)placed->metrics.width,
                            .height = (uint8_t)placed->metrics.height,
                            .depth = walk->strike->content.depth,
                            .packed = !bmc_image_format_of(placed->formats.image)->byte_aligned};
    if (bmc_reader_expect(r, bmc_pixel_bytes(p.width, p.height, p.depth, false), 1))
        heed_freetype_guess(walk, placed, bmc_reader_left(r), &p);
    p.bytes = bmc_read_bytes(r, bmc_pixel_bytes(p.width, p.height, p.depth, !p.packed));
    return p;
}

bmc_status bmc_ebdt_record_read(bmc_walk *walk, const bmc_index_entry *entry)
{
    bmc_placed_bitmap *placed;
    bmc_stored_record *record;
    BMC_TRY(bmc_walk_add_bitmap(walk, entry->glyph, &placed, &record));
    record->offset = entry->offset;
    record->size = entry->size;
    record->subtable = entry->subtable;
    placed->formats = entry->formats;
    bmc_data_reader data = bmc_walk_data(walk, entry->offset, entry->size);
    bmc_reader *r = &data.r;
    read_metrics(r, entry, walk->strike->content.vertical, placed);

    bmc_content content = bmc_image_format_of(entry->formats.image)->content;
    if (content == BMC_CONTENT_COMPONENTS) {
        BMC_TRY(read_components(walk, r, placed));
    } else {
        bmc_stored_picture picture = content == BMC_CONTENT_PNG
                                         ? bmc_read_picture(&data, BMC_IMAGE_PNG, bmc_read_u32(r))
                                         : read_rows(walk, r, placed);
        placed->image_kind = picture.kind;
        if (!r->failed)
            BMC_TRY(bmc_walk_picture(walk, picture, &record->picture));
    }
    if (r->failed)
        bmc_walk_log(walk, BMC_HARM_UNREADABLE, record->place, "record-truncated",
                     "the record's %u bytes are too few for what it describes in image format %u; "
                     "get a sound copy",
                     record->size, entry->formats.image);
    return BMC_OK;
}
