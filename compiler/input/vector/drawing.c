#include "input/vector/drawing.h"

#include "image/svg/repair.h"
#include "input/vector/markup.h"
#include "input/vector/paint.h"

/* Pixels, and where they lie: `box` is in pixels from the glyph's origin, with y downward. */
typedef struct sheet {
    bmc_pixels pixels;
    bmc_area box;
} sheet;

void bmc_drawer_release(bmc_drawer *d)
{
    bmc_png_encoder_release(&d->encoder);
    bmc_decoder_release(&d->decoder);
    bmc_writer *writers[] = {&d->excerpt, &d->svg, &d->repaired, &d->canvas, &d->cropped, &d->png};
    for (size_t i = 0; i < BMC_COUNT(writers); i++)
        bmc_writer_release(writers[i]);
}

static bmc_area widened(bmc_area a, double margin)
{
    return (bmc_area){a.x_min - margin, a.y_min - margin, a.x_max + margin, a.y_max + margin};
}

static bmc_status place_sheet(sheet *s, bmc_area box, bmc_writer *memory, bmc_image_fault *fault)
{
    s->box = (bmc_area){floor(box.x_min), floor(box.y_min), ceil(box.x_max), ceil(box.y_max)};
    uint32_t width = (uint32_t)fmin(s->box.x_max - s->box.x_min, UINT32_MAX);
    uint32_t height = (uint32_t)fmin(s->box.y_max - s->box.y_min, UINT32_MAX);
    BMC_TRY(bmc_image_check_size(width, height, fault));
    return bmc_pixels_place(&s->pixels, width, height, memory);
}

static bmc_status draw_excerpt(bmc_drawer *d, const bmc_payload *excerpt, bmc_affine to_pixels,
                               const bmc_pixels *pixels, bmc_image_fault *fault)
{
    bmc_bytes elements;
    BMC_TRY(bmc_store_get(d->store, excerpt, &d->excerpt, &elements));
    d->svg.size = 0;
    bmc_pixel_document_begin(&d->svg, pixels);
    bmc_write_text(&d->svg, "<g");
    bmc_write_affine(&d->svg, "transform",
                     bmc_affine_compose(to_pixels, (bmc_affine){.xx = 1, .yy = -1}));
    bmc_write_text(&d->svg, ">");
    bmc_write_bytes(&d->svg, elements.data, elements.size);
    bmc_write_text(&d->svg, "</g></svg>");
    BMC_TRY(d->svg.status);
    bmc_bytes document = bmc_writer_content(&d->svg);
    BMC_TRY(bmc_svg_repair(&d->decoder, &document, &d->repaired, fault));
    return bmc_pixel_document_draw(document, pixels, fault);
}

/* `to_pixels` leads from font units to the space of a sheet's box. */
static bmc_status draw_sheet(bmc_drawer *d, const bmc_drawing *drawing, bmc_affine to_pixels,
                             bmc_area box, sheet *s, bmc_image_fault *fault)
{
    BMC_TRY(place_sheet(s, box, &d->canvas, fault));
    to_pixels.dx -= s->box.x_min;
    to_pixels.dy -= s->box.y_min;
    return drawing->paint
               ? bmc_paint_draw(drawing->paint, to_pixels, &d->encoder, &s->pixels, fault)
               : draw_excerpt(d, drawing->excerpt, to_pixels, &s->pixels, fault);
}

static bmc_area find_ink(const sheet *s)
{
    bmc_area ink = BMC_NO_AREA;
    for (uint32_t y = 0; y < s->pixels.height; y++) {
        const uint8_t *alphas = bmc_pixel_at(&s->pixels, 0, (int32_t)y) + 3;
        size_t left = 0, right = s->pixels.width;
        while (left < right && !alphas[4 * left])
            left++;
        while (right > left && !alphas[4 * (right - 1)])
            right--;
        ink = bmc_area_join(ink, (bmc_area){s->box.x_min + (double)left, s->box.y_min + y,
                                            s->box.x_min + (double)right, s->box.y_min + y + 1});
    }
    return ink;
}

bmc_status bmc_drawing_measure(bmc_drawer *d, bmc_drawing *drawing, bmc_image_fault *fault)
{
    enum { COARSE_PPEM = 12 };
    fault->code = NULL;
    if (drawing->paint)
        return BMC_OK;
    double unit = (double)d->units_per_em / COARSE_PPEM;
    bmc_affine to_pixels = {.xx = 1 / unit, .yy = -1 / unit}, to_units = {.xx = unit, .yy = -unit};
    bmc_area sought = widened(drawing->cell, BMC_DRAWING_REACH * (double)d->units_per_em);
    sheet coarse;
    BMC_TRY(draw_sheet(d, drawing, to_pixels, bmc_area_map(to_pixels, sought), &coarse, fault));
    bmc_area ink = find_ink(&coarse);
    if (!fault->code && !bmc_area_holds(coarse.box, widened(ink, 1)))
        bmc_image_fault_set(fault, "drawing-cut",
                            "reaches more than %d em beyond the glyph, and is cut off there; "
                            "remove what lies so far out",
                            BMC_DRAWING_REACH);
    /* A hairline may be too faint to show at this size, so the cell counts in any case. */
    drawing->bounds = widened(bmc_area_join(bmc_area_map(to_units, ink), drawing->cell), 2 * unit);
    return BMC_OK;
}

static bmc_area rounded(bmc_area a)
{
    return (bmc_area){round(a.x_min), round(a.y_min), round(a.x_max), round(a.y_max)};
}

bmc_status bmc_drawing_draw(bmc_drawer *d, const bmc_drawing *drawing, double ppem, double raise,
                            bmc_drawn_picture *picture, bmc_image_fault *fault)
{
    *picture = (bmc_drawn_picture){0};
    if (bmc_area_is_empty(drawing->bounds))
        return BMC_OK;
    double scale = ppem / d->units_per_em;
    bmc_affine to_pixels = {.xx = scale, .yy = -scale, .dy = -raise};
    bmc_area cell =
        drawing->keeps_cell ? rounded(bmc_area_map(to_pixels, drawing->cell)) : BMC_NO_AREA;
    sheet whole, cropped;
    BMC_TRY(draw_sheet(d, drawing, to_pixels,
                       bmc_area_join(bmc_area_map(to_pixels, drawing->bounds), cell), &whole,
                       fault));
    bmc_area ink = find_ink(&whole);
    if (bmc_area_is_empty(ink))
        return BMC_OK;
    BMC_TRY(place_sheet(&cropped, bmc_area_join(ink, cell), &d->cropped, fault));
    bmc_pixels_copy_part(&whole.pixels, (uint32_t)(cropped.box.x_min - whole.box.x_min),
                         (uint32_t)(cropped.box.y_min - whole.box.y_min), &cropped.pixels);
    BMC_TRY(bmc_png_encode(&d->encoder, &cropped.pixels, BMC_PNG_FAST, &d->png));
    *picture = (bmc_drawn_picture){NULL, (int32_t)cropped.box.x_min, (int32_t)-cropped.box.y_min,
                                   (int32_t)cropped.pixels.width, (int32_t)cropped.pixels.height};
    return bmc_store_put(d->store, bmc_writer_content(&d->png), &picture->png);
}
