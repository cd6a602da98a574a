/* Every element is placed in the picture's own pixels, so no group has a transform. What SVG cannot
 * say is worked out at that resolution and goes in as an image, which the renderer then clips and
 * blends like any other element. */
#include "input/vector/markup.h"
#include "input/vector/paint.h"
#include "support/text.h"

typedef struct painter {
    bmc_writer svg;
    bmc_png_encoder *encoder;
    bmc_image_fault *fault;
    unsigned ids; /* given out so far */
} painter;

/* Where a paint goes. */
typedef struct setting {
    bmc_affine to_pixels;
    bmc_area window; /* the whole pixels in which it can show */
} setting;

static bmc_status write_paint(painter *p, const bmc_paint *paint, setting at);

static bmc_status place_pixels(bmc_area window, bmc_pixels *pixels, bmc_writer *memory)
{
    return bmc_pixels_place(pixels, (uint32_t)(window.x_max - window.x_min),
                            (uint32_t)(window.y_max - window.y_min), memory);
}

/* The map to the pixels of a picture that covers just the window. */
static bmc_affine into_window(setting at)
{
    at.to_pixels.dx -= at.window.x_min;
    at.to_pixels.dy -= at.window.y_min;
    return at.to_pixels;
}

static void write_rectangle(painter *p, const char *element, bmc_area a)
{
    bmc_write_format(&p->svg, "<%s", element);
    bmc_write_markup(&p->svg, " x=\"@\" y=\"@\" width=\"@\" height=\"@\"",
                     (double[]){a.x_min, a.y_min, a.x_max - a.x_min, a.y_max - a.y_min});
}

static bmc_status write_image(painter *p, const bmc_pixels *pixels, bmc_area window)
{
    bmc_writer png = {0};
    bmc_status status = bmc_png_encode(p->encoder, pixels, BMC_PNG_FAST, &png);
    write_rectangle(p, "image", window);
    bmc_write_text(&p->svg, " xlink:href=\"data:image/png;base64,");
    bmc_write_base64(&p->svg, bmc_writer_content(&png));
    bmc_write_text(&p->svg, "\"/>");
    bmc_writer_release(&png);
    return status;
}

static bmc_status write_shaded(painter *p, const bmc_paint *gradient, setting at)
{
    bmc_affine from_pixels;
    if (!bmc_affine_invert(into_window(at), &from_pixels))
        return BMC_OK;
    bmc_writer memory = {0};
    bmc_pixels pixels;
    bmc_status status = place_pixels(at.window, &pixels, &memory);
    if (status == BMC_OK) {
        bmc_gradient_shade(gradient, from_pixels, &pixels);
        status = write_image(p, &pixels, at.window);
    }
    bmc_writer_release(&memory);
    return status;
}

/* Leaves the element open for more attributes. */
static void write_outline(painter *p, const bmc_paint *paint, bmc_affine to_pixels)
{
    if (paint->kind == BMC_PAINT_SHAPE) {
        bmc_write_text(&p->svg, "<path d=\"");
        bmc_write_bytes(&p->svg, paint->shape->path.data, paint->shape->path.size);
        bmc_write_text(&p->svg, "\"");
    } else {
        write_rectangle(p, "rect", paint->bounds);
    }
    bmc_write_affine(&p->svg, "transform", to_pixels);
}

/* Cairo maps pixels to a gradient in fixed point, and fails where that overflows. */
static bool fits_fixed_point(bmc_affine to_pixels)
{
    enum { MOST_UNITS_IN_PIXEL = 4096 };
    bmc_affine m;
    return bmc_affine_invert(to_pixels, &m) &&
           fabs(m.xx) + fabs(m.xy) + fabs(m.yx) + fabs(m.yy) < MOST_UNITS_IN_PIXEL;
}

static bool is_svg_fill(const bmc_paint *paint, bmc_affine to_pixels)
{
    return paint->kind == BMC_PAINT_SOLID ||
           ((paint->kind == BMC_PAINT_LINEAR || paint->kind == BMC_PAINT_RADIAL) &&
            bmc_gradient_suits_svg(paint) && fits_fixed_point(to_pixels));
}

/* `to_outline` leads from the space of the fill to that of the outline. */
static void write_filled(painter *p, const bmc_paint *outline, bmc_affine to_pixels,
                         const bmc_paint *fill, bmc_affine to_outline)
{
    if (fill->kind != BMC_PAINT_SOLID)
        bmc_gradient_write(&p->svg, fill, ++p->ids, to_outline);
    write_outline(p, outline, to_pixels);
    if (fill->kind == BMC_PAINT_SOLID)
        bmc_write_colour(&p->svg, "fill", "fill-opacity", fill->colour);
    else
        bmc_write_format(&p->svg, " fill=\"url(#g%u)\"", p->ids);
    bmc_write_text(&p->svg, "/>");
}

static bmc_status write_clipped(painter *p, const bmc_paint *paint, setting at)
{
    bmc_write_format(&p->svg, "<clipPath id=\"c%u\">", ++p->ids);
    write_outline(p, paint, at.to_pixels);
    bmc_write_format(&p->svg, "/></clipPath><g clip-path=\"url(#c%u)\">", p->ids);
    BMC_TRY(write_paint(p, paint->inner, at));
    bmc_write_text(&p->svg, "</g>");
    return BMC_OK;
}

static bmc_status write_shape(painter *p, const bmc_paint *paint, setting at)
{
    const bmc_paint *fill = paint->inner;
    bmc_affine to_outline = BMC_IDENTITY, inverse;
    for (; fill->kind == BMC_PAINT_TRANSFORM; fill = fill->inner)
        to_outline = bmc_affine_compose(to_outline, *fill->transform);
    if (!is_svg_fill(fill, bmc_affine_compose(at.to_pixels, to_outline)))
        return write_clipped(p, paint, at);
    if (bmc_affine_invert(to_outline, &inverse))
        write_filled(p, paint, at.to_pixels, fill, to_outline);
    return BMC_OK;
}

static bmc_status write_blended(painter *p, const bmc_paint *paint, setting at)
{
    static const char *const names[BMC_MODE_COUNT - BMC_FIRST_BLEND_MODE] = {
        "screen",     "overlay",    "darken",     "lighten",    "color-dodge",
        "color-burn", "hard-light", "soft-light", "difference", "exclusion",
        "multiply",   "hue",        "saturation", "color",      "luminosity"};
    bmc_write_text(&p->svg, "<g style=\"isolation:isolate\">");
    BMC_TRY(write_paint(p, paint->composite.backdrop, at));
    bmc_write_format(&p->svg, "<g style=\"mix-blend-mode:%s\">",
                     names[paint->composite.mode - BMC_FIRST_BLEND_MODE]);
    BMC_TRY(write_paint(p, paint->inner, at));
    bmc_write_text(&p->svg, "</g></g>");
    return BMC_OK;
}

static bmc_status write_porter_duff(painter *p, const bmc_paint *paint, setting at)
{
    const bmc_paint *const layers[2] = {paint->inner, paint->composite.backdrop};
    bmc_writer memory[2] = {{0}};
    bmc_pixels pixels[2];
    bmc_status status = BMC_OK;
    for (size_t i = 0; i < 2 && status == BMC_OK; i++) {
        status = place_pixels(at.window, &pixels[i], &memory[i]);
        if (status == BMC_OK)
            status = bmc_paint_draw(layers[i], into_window(at), p->encoder, &pixels[i], p->fault);
    }
    if (status == BMC_OK) {
        bmc_composite_pixels(paint->composite.mode, &pixels[0], &pixels[1]);
        status = write_image(p, &pixels[1], at.window);
    }
    bmc_writer_release(&memory[0]);
    bmc_writer_release(&memory[1]);
    return status;
}

static bmc_status write_composite(painter *p, const bmc_paint *paint, setting at)
{
    const bmc_paint *backdrop = paint->composite.backdrop;
    if (paint->composite.mode >= BMC_FIRST_BLEND_MODE)
        return write_blended(p, paint, at);
    if (paint->composite.mode != BMC_MODE_SOURCE_IN || backdrop->kind != BMC_PAINT_SOLID)
        return write_porter_duff(p, paint, at);
    /* This is how COLR makes a group translucent. */
    bmc_write_markup(&p->svg, "<g opacity=\"@\">", &backdrop->colour.alpha);
    BMC_TRY(write_paint(p, paint->inner, at));
    bmc_write_text(&p->svg, "</g>");
    return BMC_OK;
}

static bmc_status write_paint(painter *p, const bmc_paint *paint, setting at)
{
    bmc_area reach = bmc_area_map(at.to_pixels, paint->bounds);
    bmc_affine inverse;
    at.window = bmc_area_overlap(at.window, (bmc_area){floor(reach.x_min), floor(reach.y_min),
                                                       ceil(reach.x_max), ceil(reach.y_max)});
    if (bmc_area_is_empty(reach) || bmc_area_is_empty(at.window) ||
        !bmc_affine_invert(at.to_pixels, &inverse))
        return BMC_OK;
    switch (paint->kind) {
    case BMC_PAINT_LAYERS:
        for (uint32_t i = 0; i < paint->layers.count; i++)
            BMC_TRY(write_paint(p, paint->layers.items[i], at));
        return BMC_OK;
    case BMC_PAINT_SHAPE:
        return write_shape(p, paint, at);
    case BMC_PAINT_BOX:
        return bmc_area_holds(paint->bounds, paint->inner->bounds)
                   ? write_paint(p, paint->inner, at)
                   : write_clipped(p, paint, at);
    case BMC_PAINT_TRANSFORM:
        at.to_pixels = bmc_affine_compose(at.to_pixels, *paint->transform);
        return write_paint(p, paint->inner, at);
    case BMC_PAINT_COMPOSITE:
        return write_composite(p, paint, at);
    default:
        if (!is_svg_fill(paint, at.to_pixels))
            return write_shaded(p, paint, at);
        write_filled(p, &(bmc_paint){BMC_PAINT_BOX, .bounds = at.window}, BMC_IDENTITY, paint,
                     at.to_pixels);
        return BMC_OK;
    }
}

bmc_status bmc_paint_draw(const bmc_paint *paint, bmc_affine to_pixels, bmc_png_encoder *encoder,
                          const bmc_pixels *pixels, bmc_image_fault *fault)
{
    painter p = {.encoder = encoder, .fault = fault};
    bmc_pixel_document_begin(&p.svg, pixels);
    bmc_status status =
        write_paint(&p, paint, (setting){to_pixels, {0, 0, pixels->width, pixels->height}});
    bmc_write_text(&p.svg, "</svg>");
    if (status == BMC_OK)
        status = p.svg.status;
    if (status == BMC_OK)
        status = bmc_pixel_document_draw(bmc_writer_content(&p.svg), pixels, fault);
    bmc_writer_release(&p.svg);
    return status;
}
