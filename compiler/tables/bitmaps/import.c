#include "tables/bitmaps/import.h"

#include "support/reader.h"
#include "tables/bitmaps/stored.h"

typedef struct importer {
    bmc_run *run;
    bmc_font *font;
    bool tables_last;   /* as long as the run, as those of a whole file do */
    bmc_image **images; /* for each picture of the current table, once it has been made */
} importer;

static bmc_status fill_image(const importer *in, const bmc_stored_picture *picture,
                             bmc_image *image)
{
    bmc_run *run = in->run;
    image->kind = picture->kind;
    image->faulty = image->is_of_unknown_type = picture->kind == BMC_IMAGE_UNKNOWN;
    if (picture->kind != BMC_IMAGE_RAW)
        return (in->tables_last ? bmc_store_borrow : bmc_store_put)(run->store, picture->bytes,
                                                                    &image->payload);
    uint8_t *pixels = bmc_arena_array(&run->arena, picture->height,
                                      bmc_row_bytes(picture->width, picture->depth));
    if (!pixels)
        return BMC_ERR_MEMORY;
    bmc_stored_picture_unpack(picture, pixels);
    image->pixels = pixels;
    image->width = picture->width;
    image->height = picture->height;
    image->depth = picture->depth;
    return BMC_OK;
}

static bmc_status import_picture(importer *in, const bmc_stored_picture *picture, bmc_place place,
                                 bmc_image **image)
{
    bmc_image **known = &in->images[picture->index];
    if (!*known) {
        *known = bmc_font_add_image(in->run, in->font, place);
        BMC_TRY(*known ? fill_image(in, picture, *known) : BMC_ERR_MEMORY);
    }
    *image = *known;
    return BMC_OK;
}

static bmc_stated_metrics stated_metrics(const bmc_placed_bitmap *placed, bool vertical_strike)
{
    const bmc_metrics *m = &placed->metrics;
    bmc_stated_metrics stated = {0};
    if (placed->needs_big_metrics || !vertical_strike) {
        stated.bearing_x = bmc_some(m->bearing_x);
        stated.bearing_y = bmc_some(m->bearing_y);
        stated.advance = bmc_some(m->advance);
    }
    if (placed->needs_big_metrics || vertical_strike) {
        stated.vertical_bearing_x = bmc_some(m->vertical_bearing_x);
        stated.vertical_bearing_y = bmc_some(m->vertical_bearing_y);
        stated.vertical_advance = bmc_some(m->vertical_advance);
    }
    return stated;
}

static bmc_status import_bitmap(importer *in, const bmc_placed_bitmap *placed,
                                const bmc_stored_record *record, bmc_strike *strike)
{
    bmc_bitmap *bitmap = bmc_strike_add_bitmap(in->run, strike, placed->glyph, record->place);
    if (!bitmap)
        return BMC_ERR_MEMORY;
    bitmap->kind = placed->kind;
    bitmap->is_original = true;
    if (!bmc_table_can(strike->tables, BMC_PLACES_BY_ORIGIN))
        bitmap->metrics = stated_metrics(placed, strike->vertical.value);
    bitmap->metrics.advance.set &= bmc_table_can(strike->tables, BMC_IS_INDEXED);
    bmc_metrics_set_formats(&bitmap->metrics, placed->formats);
    /* The walker made the detail and its mask in the run's arena, for the model to take over. */
    bitmap->detail = (bmc_bitmap_detail *)placed->detail;
    if (record->mask)
        BMC_TRY(import_picture(in, record->mask, record->place,
                               &((bmc_mask *)placed->detail->mask)->image));
    return record->picture ? import_picture(in, record->picture, record->place, &bitmap->image)
                           : BMC_OK;
}

static bool holds_only_raw_colour(const bmc_planned_strike *strike)
{
    for (size_t i = 0; i < strike->bitmap_count; i++)
        if (strike->bitmaps[i].image_kind == BMC_IMAGE_PNG)
            return false;
    return strike->table & BMC_INDEXED_TABLES && strike->depth == 32 && strike->bitmap_count;
}

static bool misstates_png_size(const bmc_metrics *m, const bmc_stored_picture *picture)
{
    enum { FIRST_CHUNK_TYPE = 12, WIDTH = 16, HEIGHT = 20 };
    if (!picture || picture->kind != BMC_IMAGE_PNG ||
        bmc_u32_at(picture->bytes, FIRST_CHUNK_TYPE) != bmc_tag("IHDR"))
        return false;
    return bmc_u32_at(picture->bytes, WIDTH) != (uint32_t)m->width ||
           bmc_u32_at(picture->bytes, HEIGHT) != (uint32_t)m->height;
}

/* The model has no place for a size other than the image's own. */
static void report_misstated_sizes(bmc_log *log, const bmc_stored_strike *stored)
{
    const bmc_planned_strike *strike = &stored->content;
    bool states_sizes = !bmc_table_can(strike->table, BMC_PLACES_BY_ORIGIN);
    bmc_place first = BMC_NOWHERE;
    size_t count = 0;
    for (size_t i = 0; states_sizes && i < strike->bitmap_count; i++)
        if (misstates_png_size(&strike->bitmaps[i].metrics, stored->records[i].picture) &&
            count++ == 0)
            first = stored->records[i].place;
    if (count)
        bmc_warn(log, first, "png-size",
                 "the PNG is not of the size that its metrics say (%zu in this strike), so "
                 "FreeType draws it blank; bitmapc takes the size of the PNG",
                 count);
}

static bmc_status import_strike(importer *in, const bmc_stored_strike *stored)
{
    const bmc_planned_strike *from = &stored->content;
    bmc_strike *strike;
    BMC_TRY(bmc_font_add_strike(in->run, in->font, from->place, &strike));
    strike->tables = from->table;
    strike->imported = true;
    strike->ppem = from->ppem_y;
    strike->ppem_x = from->ppem_x == from->ppem_y ? 0 : from->ppem_x;
    if (bmc_table_can(from->table, BMC_HAS_PPI))
        strike->ppi = bmc_some((int32_t)from->ppi);
    else if (from->table & BMC_INDEXED_TABLES)
        strike->bit_depth = bmc_some(from->depth);
    strike->raw = bmc_some(holds_only_raw_colour(from));
    strike->vertical = bmc_some(from->vertical);
    strike->lines = from->lines;
    report_misstated_sizes(&in->run->log, stored);
    for (size_t i = 0; i < from->bitmap_count; i++)
        BMC_TRY(import_bitmap(in, &from->bitmaps[i], &stored->records[i], strike));
    return bmc_run_poll(in->run);
}

static bmc_status import_tables(bmc_run *run, bmc_stored_bitmaps *stored, bmc_font *font,
                                bool tables_last)
{
    for (size_t t = 0; t < stored->table_count; t++) {
        const bmc_stored_table *table = &stored->tables[t];
        importer in = {run, font, tables_last,
                       BMC_NEW(&stored->arena, bmc_image *, table->pictures.count)};
        if (!in.images)
            return BMC_ERR_MEMORY;
        bmc_font_drop_carried(font, bmc_table_tag(table->table));
        font->inherited.draw_outlines |= table->draw_outlines;
        font->inherited.is_cbdt_version_2 |= table->table == BMC_TABLE_CBDT && table->version == 2;
        for (size_t i = 0; i < table->strike_count; i++)
            BMC_TRY(import_strike(&in, &table->strikes[i]));
    }
    for (size_t i = 0; i < stored->scaled_strikes.count; i++)
        BMC_TRY(BMC_APPEND(&run->arena, &font->scaled_strikes, stored->scaled_strikes.items[i]));
    return BMC_OK;
}

bmc_status bmc_strikes_import(bmc_run *run, const bmc_font_file *file, bmc_font *font)
{
    bmc_stored_bitmaps stored;
    bmc_status status =
        bmc_stored_bitmaps_read(run, file, font->fixed_glyphs, BMC_LOG_LOSSES, &stored);
    if (status == BMC_OK)
        status = import_tables(run, &stored, font, file->bytes.data != NULL);
    bmc_stored_bitmaps_release(&stored);
    return status;
}
