#include "format/rules.h"
#include "input/ttx/bitmaps/bitmaps.h"
#include "tables/bitmaps/stored.h"

static bmc_stated_metrics stated_metrics(const bmc_ttx_metrics *metrics, bool vertical_strike)
{
    bmc_optional v[6];
    for (unsigned i = 0; i < BMC_COUNT(v); i++)
        v[i] = bmc_ttx_metric(metrics, BMC_TTX_FIRST_BEARING + i);
    if (metrics->big || !vertical_strike)
        return (bmc_stated_metrics){.of = {v[0], v[1], v[2], v[3], v[4], v[5]}};
    /* See bmc_small_metrics_list. */
    return (bmc_stated_metrics){
        .vertical_bearing_x = v[1], .vertical_bearing_y = v[0], .vertical_advance = v[2]};
}

/* Describes the record's pixels, or logs why they do not fit their metrics and strike. */
static bool describe_pixels(bmc_ttx *ttx, const bmc_ttx_bitmap *record,
                            const bmc_ttx_metrics *metrics, const bmc_strike *strike,
                            bmc_stored_picture *stored)
{
    const bmc_ttx_picture *picture = &record->picture;
    bmc_place place = bmc_ttx_reference_place(&record->glyph);
    bool rows = picture->form == BMC_PICTURE_ROWS;
    bmc_optional width = bmc_ttx_metric(metrics, BMC_TTX_WIDTH);
    bmc_optional height = bmc_ttx_metric(metrics, BMC_TTX_HEIGHT);
    bmc_log *log = &ttx->run->log;
    if (!rows && (!width.set || !height.set))
        return !bmc_error(log, place, "xml-missing",
                          "the size of these pixels is not stated; give a height and width in the "
                          "metrics");
    int32_t usual_depth = rows ? picture->depth : strike->tables == BMC_TABLE_CBDT ? 32 : 1;
    *stored = (bmc_stored_picture){.bytes = picture->bytes,
                                   .width = (uint8_t)bmc_or(width, picture->width),
                                   .height = (uint8_t)bmc_or(height, picture->height),
                                   .depth = (uint8_t)bmc_or(strike->bit_depth, usual_depth)};
    if (rows && (stored->width != picture->width || stored->height != picture->height ||
                 stored->depth != picture->depth))
        return !bmc_error(log, place, "bitmap-size",
                          "the rows are %u by %u pixels of %u bits, but the metrics and strike say "
                          "%u by %u of %u; make them agree",
                          picture->width, picture->height, picture->depth, stored->width,
                          stored->height, stored->depth);
    const char *fault = bmc_depth_fault((bmc_table)strike->tables, stored->depth);
    if (fault)
        return !bmc_error(log, place, BMC_CODE_DEPTH_INVALID, "%s", fault);
    /* Fonts exist that call byte-aligned rows packed, and FreeType reads them as they are meant. */
    bool mislabelled =
        stored->depth == 1 && bmc_rows_hazard(record->format, 1, stored->width, stored->height,
                                              (uint32_t)picture->bytes.size) != BMC_HAZARD_NONE;
    stored->packed = !rows && !mislabelled && !bmc_image_format_of(record->format)->byte_aligned;
    uint32_t needed =
        bmc_pixel_bytes(stored->width, stored->height, stored->depth, !stored->packed);
    if (picture->bytes.size < needed)
        return !bmc_error(log, place, "bitmap-size",
                          "the image has %zu bytes where %u by %u pixels take %u; complete it or "
                          "correct the metrics",
                          picture->bytes.size, stored->width, stored->height, needed);
    return true;
}

static bmc_image *import_pixels(bmc_ttx *ttx, const bmc_ttx_bitmap *record,
                                const bmc_ttx_metrics *metrics, const bmc_strike *strike)
{
    bmc_stored_picture stored = {0};
    if (!describe_pixels(ttx, record, metrics, strike, &stored))
        return NULL;
    bmc_run *run = ttx->run;
    uint8_t *pixels =
        bmc_arena_array(&run->arena, stored.height, bmc_row_bytes(stored.width, stored.depth));
    bmc_place place = bmc_ttx_reference_place(&record->glyph);
    bmc_image *image = pixels ? bmc_font_add_image(run, ttx->font, place) : NULL;
    if (!bmc_ttx_allocated(ttx, image))
        return NULL;
    bmc_stored_picture_unpack(&stored, pixels);
    image->kind = BMC_IMAGE_RAW;
    image->pixels = pixels;
    image->width = stored.width;
    image->height = stored.height;
    image->depth = stored.depth;
    return image;
}

static bmc_image *import_image(bmc_ttx *ttx, const bmc_ttx_bitmap *record,
                               const bmc_ttx_metrics *metrics, const bmc_strike *strike)
{
    bmc_picture_form form = record->picture.form;
    if (form == BMC_PICTURE_STORED || form == BMC_PICTURE_ROWS)
        return import_pixels(ttx, record, metrics, strike);
    if (form == BMC_PICTURE_NONE)
        return NULL;
    bmc_image *image = bmc_ttx_picture_image(ttx, &record->picture, BMC_IMAGE_PNG,
                                             bmc_ttx_reference_place(&record->glyph));
    if (image && metrics->values[BMC_TTX_WIDTH] && metrics->values[BMC_TTX_HEIGHT]) {
        image->kind = BMC_IMAGE_PNG;
        image->verbatim = true;
        image->width = (uint32_t)metrics->values[BMC_TTX_WIDTH];
        image->height = (uint32_t)metrics->values[BMC_TTX_HEIGHT];
    }
    return image;
}

static bmc_bitmap_detail *import_components(bmc_ttx *ttx, const bmc_ttx_bitmap *record)
{
    bmc_arena *arena = &ttx->run->arena;
    bmc_component *components = BMC_NEW(arena, bmc_component, record->component_count);
    bmc_bitmap_detail *detail = components ? BMC_NEW(arena, bmc_bitmap_detail, 1) : NULL;
    if (!bmc_ttx_allocated(ttx, detail))
        return NULL;
    bool known = true;
    for (uint32_t i = 0; i < record->component_count; i++) {
        const bmc_ttx_component *from = &record->components[i];
        components[i] = (bmc_component){bmc_ttx_resolve(ttx, &from->glyph), from->x, from->y};
        known = known && components[i].glyph != BMC_NONE;
    }
    detail->components = components;
    detail->component_count = record->component_count;
    detail->width = bmc_ttx_metric(&record->metrics, BMC_TTX_WIDTH);
    detail->height = bmc_ttx_metric(&record->metrics, BMC_TTX_HEIGHT);
    return known ? detail : NULL;
}

void bmc_ttx_import_bitmap(bmc_ttx *ttx, const bmc_ttx_bitmap *record, uint32_t glyph,
                           const bmc_ttx_index *index, bmc_strike *strike)
{
    bmc_place place = bmc_ttx_reference_place(&record->glyph);
    if (index && index->formats.image != record->format) {
        bmc_log_add(&ttx->run->log, BMC_ERROR, place, BMC_CODE_FORMAT_INVALID,
                    "\"%s\" is in image format %u, but its index subtable on line %u says %u; make "
                    "them agree",
                    record->glyph.name, record->format, index->line, index->formats.image);
        return;
    }
    const bmc_image_format *format = bmc_image_format_of(record->format);
    const bmc_ttx_metrics *metrics =
        index && !format->metrics_size ? &index->metrics : &record->metrics;
    bmc_bitmap read = {.glyph = glyph,
                       .place = place,
                       .metrics = stated_metrics(metrics, strike->vertical.value),
                       .is_original = true};
    bmc_metrics_set_formats(
        &read.metrics, (bmc_formats){index ? index->formats.index : 0, (uint8_t)record->format});
    if (format->content == BMC_CONTENT_COMPONENTS) {
        read.kind = BMC_BITMAP_COMPOSITE;
        read.detail = import_components(ttx, record);
    } else {
        read.image = import_image(ttx, record, metrics, strike);
    }
    if (!read.image && !read.detail)
        return;
    bmc_bitmap *bitmap =
        bmc_ttx_allocated(ttx, bmc_strike_add_bitmap(ttx->run, strike, glyph, place));
    if (bitmap)
        *bitmap = read;
}
