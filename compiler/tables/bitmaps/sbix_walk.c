/* https://learn.microsoft.com/typography/opentype/spec/sbix
 * https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6sbix.html
 * Only Apple's manual has 'pdf ', 'mask' and 'flip'. */
#include "format/sbix_records.h"
#include "sfnt/fields.h"
#include "tables/bitmaps/walk.h"

enum { LAST_BLEND_MODE = 4 };

bmc_image_kind bmc_graphic_type_kind(uint32_t graphic_type)
{
    switch (graphic_type) {
    case BMC_TAG('p', 'n', 'g', ' '):
        return BMC_IMAGE_PNG;
    case BMC_TAG('j', 'p', 'g', ' '):
        return BMC_IMAGE_JPEG;
    case BMC_TAG('t', 'i', 'f', 'f'):
        return BMC_IMAGE_TIFF;
    case BMC_TAG('p', 'd', 'f', ' '):
        return BMC_IMAGE_PDF;
    default:
        return BMC_IMAGE_UNKNOWN;
    }
}

static void log_short_record(bmc_walk *walk, const bmc_stored_record *record)
{
    bmc_walk_log(walk, BMC_HARM_UNREADABLE, record->place, "record-truncated",
                 "the record's %u bytes are too few for its graphic type; get a sound copy",
                 record->size);
}

/* The rest of `data` is the picture. */
static bmc_status read_picture(bmc_walk *walk, bmc_data_reader *data, uint32_t graphic_type,
                               const bmc_stored_record *record, const bmc_stored_picture **picture)
{
    size_t size = bmc_reader_left(&data->r) + (data->next ? data->next->size : 0);
    bmc_stored_picture wanted = bmc_read_picture(data, bmc_graphic_type_kind(graphic_type), size);
    if (data->r.failed)
        log_short_record(walk, record);
    else if (wanted.kind == BMC_IMAGE_UNKNOWN &&
             (!walk->file->is_source || graphic_type != record->graphic_type))
        bmc_walk_log(walk, BMC_HARM_UNREADABLE, record->place, "graphic-type",
                     "no reader knows the graphic type '%s'; store the image as 'png '",
                     bmc_tag_name(graphic_type).text);
    else
        return bmc_walk_picture(walk, wanted, picture);
    return BMC_OK;
}

static bmc_status read_masked(bmc_walk *walk, bmc_data_reader *data, bmc_bitmap_detail *detail,
                              bmc_stored_record *record)
{
    uint32_t offset = bmc_read_u32(&data->r);
    uint32_t graphic_type = bmc_read_u32(&data->r);
    BMC_TRY(read_picture(walk, data, graphic_type, record, &record->picture));
    if (!record->picture)
        return BMC_OK;

    bmc_mask *mask = BMC_NEW(&walk->run->arena, bmc_mask, 1);
    if (!mask)
        return BMC_ERR_MEMORY;
    bmc_reader length = bmc_walk_data(walk, offset, 4).r;
    bmc_data_reader m = bmc_walk_data(walk, offset, bmc_read_u32(&length));
    bmc_reader_skip(&m.r, 6); /* maskLength, reserved */
    mask->blend_mode = bmc_read_u16(&m.r);
    mask->origin_x = bmc_read_i16(&m.r);
    mask->origin_y = bmc_read_i16(&m.r);
    graphic_type = bmc_read_u32(&m.r);
    if (m.r.failed)
        bmc_walk_log(walk, BMC_HARM_UNREADABLE, record->place, "offset-out-of-bounds",
                     "its mask, at byte %u, does not fit in the table; get a sound copy", offset);
    else if (mask->blend_mode > LAST_BLEND_MODE)
        bmc_walk_log(walk, BMC_HARM_UNREADABLE, record->place, "mask-blend-mode",
                     "its mask has blending mode %u; use 0 to %d", mask->blend_mode,
                     LAST_BLEND_MODE);
    else
        BMC_TRY(read_picture(walk, &m, graphic_type, record, &record->mask));
    detail->mask = record->mask ? mask : NULL;
    return BMC_OK;
}

static bmc_status read_record(bmc_walk *walk, bmc_placed_bitmap *placed, bmc_stored_record *record)
{
    bmc_bitmap_detail *detail = BMC_NEW(&walk->run->arena, bmc_bitmap_detail, 1);
    if (!detail)
        return BMC_ERR_MEMORY;
    placed->detail = detail;
    bmc_data_reader data = bmc_walk_data(walk, record->offset, record->size);
    detail->origin_x = bmc_some(bmc_read_i16(&data.r));
    detail->origin_y = bmc_some(bmc_read_i16(&data.r));
    uint32_t graphic_type = record->graphic_type = bmc_read_u32(&data.r);

    if (graphic_type == bmc_tag("dupe") || graphic_type == bmc_tag("flip")) {
        detail->target = bmc_read_u16(&data.r);
        if (data.r.failed)
            log_short_record(walk, record);
        else
            placed->kind = graphic_type == bmc_tag("dupe") ? BMC_BITMAP_DUPE : BMC_BITMAP_FLIP;
        return BMC_OK;
    }
    if (graphic_type == bmc_tag("mask"))
        BMC_TRY(read_masked(walk, &data, detail, record));
    else
        BMC_TRY(read_picture(walk, &data, graphic_type, record, &record->picture));
    if (record->picture)
        placed->image_kind = record->picture->kind;
    return BMC_OK;
}

/* `offsets` stands at the strike's glyphDataOffsets, and `room` is what the table has from the
 * strike on. Logs the first offset that is out of place. */
static bool count_records(bmc_walk *walk, bmc_reader offsets, size_t room, size_t *count)
{
    bmc_place place = walk->strike->content.place;
    size_t header_size = offsets.position + 4 * ((size_t)walk->glyph_count + 1);
    uint32_t start = bmc_read_u32(&offsets);
    *count = 0;
    for (uint32_t glyph = 0; glyph < walk->glyph_count; glyph++) {
        uint32_t end = bmc_read_u32(&offsets);
        if (end != start && start < header_size) {
            bmc_walk_log(walk, BMC_HARM_UNREADABLE, place, "glyph-count",
                         "its images start before the end of offsets for maxp's %u glyphs; "
                         "whatever added glyphs must write sbix anew",
                         walk->glyph_count);
            return false;
        }
        if (end < start) {
            bmc_walk_log(walk, BMC_HARM_UNREADABLE, place, "offset-order",
                         "glyph %u ends at byte %u, before its start at %u; get a sound copy",
                         glyph, end, start);
            return false;
        }
        if (end != start && end > room) {
            bmc_walk_log(walk, BMC_HARM_UNREADABLE, place, "offset-out-of-bounds",
                         "glyph %u runs past the end of the table; get a sound copy", glyph);
            return false;
        }
        *count += end != start;
        start = end;
    }
    return true;
}

static bmc_status read_strike(bmc_walk *walk, uint32_t offset)
{
    bmc_planned_strike *strike = &walk->strike->content;
    size_t room = bmc_walk_data_size(walk) - BMC_MIN(offset, bmc_walk_data_size(walk));
    bmc_reader r = bmc_walk_data(walk, offset, room).r;
    strike->ppem_x = strike->ppem_y = bmc_read_u16(&r);
    strike->ppi = bmc_read_u16(&r);
    strike->depth = 32;
    if (!bmc_reader_expect(&r, (uint64_t)walk->glyph_count + 1, 4)) {
        bmc_walk_log(walk, BMC_HARM_UNREADABLE, strike->place, "offset-out-of-bounds",
                     "the strike, at byte %u with offsets for %u glyphs, does not fit in the "
                     "table; get a sound copy",
                     offset, walk->glyph_count);
        return BMC_OK;
    }
    size_t count;
    if (!bmc_walk_expect_ppem(walk) || !count_records(walk, r, room, &count))
        return BMC_OK;
    BMC_TRY(bmc_walk_reserve_bitmaps(walk, count));

    uint32_t end = bmc_read_u32(&r);
    for (uint32_t glyph = 0; glyph < walk->glyph_count; glyph++) {
        uint32_t start = end;
        end = bmc_read_u32(&r);
        /* A header without data is how some tools write a glyph that has no image. */
        if (end == start || end - start == BMC_SBIX_RECORD_HEADER)
            continue;
        bmc_placed_bitmap *placed;
        bmc_stored_record *record;
        BMC_TRY(bmc_walk_add_bitmap(walk, glyph, &placed, &record));
        record->offset = offset + start;
        record->size = end - start;
        BMC_TRY(read_record(walk, placed, record));
    }
    return BMC_OK;
}

bmc_status bmc_sbix_walk(bmc_walk *walk)
{
    bmc_place place = bmc_walk_place(walk, "sbix");
    bmc_reader r = bmc_reader_of(walk->data->content);
    walk->table->version = bmc_read_u16(&r);
    uint16_t flags = bmc_read_u16(&r);
    uint32_t count = bmc_read_u32(&r);
    if (!r.failed && walk->table->version != 1) {
        bmc_walk_log(walk, BMC_HARM_UNREADABLE, place, "table-version",
                     "version %u is unknown; it should be 1", walk->table->version);
        return BMC_OK;
    }
    if (!bmc_walk_expect_strikes(walk, place, &r, count, 4))
        return BMC_OK;
    walk->table->draw_outlines = flags & BMC_SBIX_DRAW_OUTLINES;
    if ((flags & ~BMC_SBIX_DRAW_OUTLINES) != BMC_SBIX_ALWAYS_SET)
        bmc_walk_log(walk, BMC_HARM_INVALID, place, "sbix-flags",
                     "the flags are %u, so FreeType, and with it Firefox and Pango, ignores the "
                     "table; set them to 1",
                     flags);
    if (!bmc_walk_spend(walk, (uint64_t)count * walk->glyph_count))
        return BMC_OK;

    BMC_TRY(bmc_walk_add_strikes(walk, count));
    for (uint32_t i = 0; i < count; i++) {
        walk->strike = &walk->table->strikes[i];
        BMC_TRY(read_strike(walk, bmc_read_u32(&r)));
    }
    walk->strike = NULL;
    return BMC_OK;
}
