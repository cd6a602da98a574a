/* https://learn.microsoft.com/typography/opentype/spec/eblc
 * https://learn.microsoft.com/typography/opentype/spec/ebdt
 * https://learn.microsoft.com/typography/opentype/spec/ebsc
 * https://learn.microsoft.com/typography/opentype/spec/cblc
 * https://learn.microsoft.com/typography/opentype/spec/cbdt
 * https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6bloc.html
 * https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6bdat.html
 * Transcribes an index layout. */
#include "plan/layout/result.h"
#include "sfnt/fields.h"
#include "tables/writers.h"

static void write_fields(bmc_writer *w, const bmc_field *fields, const int32_t *values,
                         size_t count)
{
    uint8_t *bytes = bmc_writer_extend(w, count);
    for (size_t i = 0; bytes && i < count; i++) {
        if (!bmc_field_holds(&fields[i], values[i]))
            bmc_writer_fail(w, BMC_ERR_INTERNAL);
        bytes[i] = (uint8_t)values[i];
    }
}

static void write_metrics(bmc_writer *w, const bmc_strike_layout *laid,
                          const bmc_subtable *subtable, uint32_t bitmap, size_t size)
{
    bmc_metrics metrics = bmc_stored_metrics(laid, subtable, bitmap);
    int32_t values[BMC_METRIC_FIELDS];
    if (size == BMC_BIG_METRICS_SIZE)
        bmc_metrics_list(&metrics, values);
    else
        bmc_small_metrics_list(&metrics, laid->strike.vertical, values);
    write_fields(w, bmc_metric_fields, values, size);
}

static void write_line_metrics(bmc_writer *w, const bmc_line_metrics *lines)
{
    write_fields(w, bmc_line_fields, lines->horizontal, BMC_LINE_FIELDS);
    bmc_write_zeros(w, 2);
    write_fields(w, bmc_line_fields, lines->vertical, BMC_LINE_FIELDS);
    bmc_write_zeros(w, 2);
}

static void expect_size(bmc_rope *table, uint64_t planned)
{
    if (bmc_rope_size(table) != planned)
        bmc_writer_fail(&table->own, BMC_ERR_INTERNAL);
}

/* ---- The data table ---- */

static void write_components(bmc_writer *w, const bmc_bitmap_detail *composite, bool small)
{
    bmc_write_zeros(w, small ? 1 : 0); /* pad */
    bmc_write_u16(w, composite->component_count);
    for (uint32_t i = 0; i < composite->component_count; i++) {
        bmc_write_u16(w, composite->components[i].glyph);
        bmc_write_i8(w, composite->components[i].x);
        bmc_write_i8(w, composite->components[i].y);
    }
}

static void write_records(bmc_rope *data, const bmc_strike_layout *laid,
                          const bmc_subtable *subtable)
{
    const bmc_image_format *format = bmc_image_format_of(subtable->formats.image);
    unsigned depth = laid->strike.depth;
    bmc_writer *w = &data->own;
    expect_size(data, subtable->data_offset);
    for (uint32_t i = subtable->first; i < subtable->first + subtable->count; i++) {
        const bmc_placed_bitmap *placed = &laid->strike.bitmaps[i];
        uint64_t uniform_end = bmc_rope_size(data) + subtable->image_size;
        if (format->metrics_size)
            write_metrics(w, laid, subtable, i, format->metrics_size);
        if (format->content == BMC_CONTENT_PNG) {
            bmc_write_u32(w, (int64_t)placed->payload->size);
            bmc_rope_splice(data, placed->payload);
        } else if (format->content == BMC_CONTENT_COMPONENTS) {
            write_components(w, placed->detail, format->metrics_size == BMC_SMALL_METRICS_SIZE);
        } else {
            bmc_frame frame = bmc_stored_frame(laid, subtable, i);
            uint8_t *pixels = bmc_writer_extend(
                w, bmc_pixel_bytes(frame.width, frame.height, depth, format->byte_aligned));
            if (pixels)
                bmc_placed_pack(placed, depth, frame, format->byte_aligned, pixels);
        }
        if (bmc_rope_size(data) < uniform_end)
            bmc_write_zeros(w, (size_t)(uniform_end - bmc_rope_size(data)));
    }
}

static void write_data(bmc_rope *data, const bmc_index_layout *layout)
{
    for (size_t s = 0; s < layout->strike_count; s++) {
        const bmc_strike_layout *laid = &layout->strikes[s];
        for (size_t i = 0; !laid->twin && i < laid->subtable_count; i++) {
            if (!laid->subtables[i].borrows)
                write_records(data, laid, &laid->subtables[i]);
        }
    }
    expect_size(data, layout->data_size);
}

/* ---- The locator table ---- */

static void write_offset(bmc_writer *w, unsigned index, uint32_t glyph, int64_t offset)
{
    if (index == 4)
        bmc_write_u16(w, glyph);
    if (index == 1)
        bmc_write_u32(w, offset);
    else
        bmc_write_u16(w, offset);
}

static void write_offsets(bmc_writer *w, const bmc_strike_layout *laid,
                          const bmc_subtable *subtable)
{
    unsigned index = subtable->formats.index;
    uint32_t glyph = laid->strike.bitmaps[subtable->first].glyph;
    int64_t offset = 0;
    if (index == 4)
        bmc_write_u32(w, subtable->count);
    for (uint32_t i = subtable->first; i < subtable->first + subtable->count; i++) {
        if (index == 4)
            glyph = laid->strike.bitmaps[i].glyph;
        for (; glyph <= laid->strike.bitmaps[i].glyph; glyph++)
            write_offset(w, index, glyph, offset);
        offset += (int64_t)bmc_stored_size(laid, subtable, i);
    }
    /* Chromium's binary search includes format 4's closing pair, so its glyph ID must rise too. */
    write_offset(w, index, glyph, offset);
}

static void write_subtable(bmc_writer *w, const bmc_strike_layout *laid,
                           const bmc_subtable *subtable)
{
    bmc_write_u16(w, subtable->formats.index);
    bmc_write_u16(w, subtable->formats.image);
    bmc_write_u32(w, (int64_t)subtable->data_offset);
    if (bmc_index_is_uniform(subtable->formats.index)) {
        bmc_write_u32(w, subtable->image_size);
        write_metrics(w, laid, subtable, subtable->first, BMC_BIG_METRICS_SIZE);
    } else {
        write_offsets(w, laid, subtable);
    }
    if (subtable->formats.index == 5) {
        bmc_write_u32(w, subtable->count);
        for (uint32_t i = 0; i < subtable->count; i++)
            bmc_write_u16(w, laid->strike.bitmaps[subtable->first + i].glyph);
    }
    bmc_write_padding(w, 4);
}

static void write_subtable_list(bmc_rope *locator, const bmc_strike_layout *laid)
{
    const bmc_subtable *subtables = laid->subtables;
    for (size_t i = 0; i < laid->subtable_count; i++) {
        const bmc_placed_bitmap *bitmaps = laid->strike.bitmaps + subtables[i].first;
        bmc_write_u16(&locator->own, bitmaps[0].glyph);
        bmc_write_u16(&locator->own, bitmaps[subtables[i].count - 1].glyph);
        bmc_write_u32(&locator->own, subtables[i].offset);
    }
    for (size_t i = 0; i < laid->subtable_count; i++) {
        if (subtables[i].reuses)
            continue;
        expect_size(locator, laid->list_offset + subtables[i].offset);
        write_subtable(&locator->own, laid, &subtables[i]);
    }
}

static void write_bitmap_size(bmc_writer *w, const bmc_strike_layout *laid)
{
    const bmc_planned_strike *strike = &laid->strike;
    bmc_write_u32(w, (int64_t)laid->list_offset);
    bmc_write_u32(w, (int64_t)laid->list_size);
    bmc_write_u32(w, (int64_t)laid->subtable_count);
    bmc_write_u32(w, 0); /* colorRef */
    write_line_metrics(w, &laid->lines);
    bmc_write_u16(w, strike->bitmap_count ? strike->bitmaps[0].glyph : 0);
    bmc_write_u16(w, strike->bitmap_count ? strike->bitmaps[strike->bitmap_count - 1].glyph : 0);
    bmc_write_u8(w, strike->ppem_x);
    bmc_write_u8(w, strike->ppem_y);
    bmc_write_u8(w, strike->depth);
    bmc_write_i8(w, strike->vertical ? BMC_STRIKE_VERTICAL : BMC_STRIKE_HORIZONTAL);
}

static void write_locator(bmc_rope *locator, const bmc_index_layout *layout)
{
    bmc_write_u32(&locator->own, (int64_t)layout->strike_count);
    for (size_t i = 0; i < layout->strike_count; i++)
        write_bitmap_size(&locator->own, &layout->strikes[i]);
    for (size_t i = 0; i < layout->strike_count; i++) {
        if (!layout->strikes[i].twin)
            write_subtable_list(locator, &layout->strikes[i]);
    }
    expect_size(locator, layout->locator_size);
}

static void write_scales(bmc_writer *w, const bmc_index_layout *layout)
{
    bmc_write_u32(w, (int64_t)layout->scale_count);
    for (size_t i = 0; i < layout->scale_count; i++) {
        const bmc_scaled_strike *scaled = layout->scales[i].scaled;
        write_line_metrics(w, &layout->scales[i].lines);
        bmc_write_u8(w, scaled->ppem_x);
        bmc_write_u8(w, scaled->ppem_y);
        bmc_write_u8(w, scaled->substitute_ppem_x);
        bmc_write_u8(w, scaled->substitute_ppem_y);
    }
}

static bmc_rope *start_table(bmc_sfnt *sfnt, const bmc_index_layout *layout, uint32_t tag)
{
    bmc_rope *table = bmc_sfnt_add(sfnt, tag);
    bmc_write_u16(&table->own, layout->version); /* majorVersion */
    bmc_write_u16(&table->own, 0);
    return table;
}

bmc_status bmc_eblc_write(const bmc_index_layout *layout, bmc_sfnt *sfnt)
{
    bmc_rope *locator = start_table(sfnt, layout, bmc_table_locator_tag(layout->table));
    write_locator(locator, layout);
    BMC_TRY(locator->own.status);

    bmc_rope *data = start_table(sfnt, layout, bmc_table_tag(layout->table));
    write_data(data, layout);
    if (data->own.status != BMC_OK || layout->scale_count == 0)
        return data->own.status;

    bmc_rope *scales = start_table(sfnt, layout, bmc_tag("EBSC"));
    write_scales(&scales->own, layout);
    return scales->own.status;
}
