/* https://learn.microsoft.com/typography/opentype/spec/colr#gradients */
#include "input/vector/markup.h"

#include <string.h>

#include "input/vector/paint.h"

bool bmc_gradient_suits_svg(const bmc_paint *paint)
{
    const bmc_gradient *g = paint->gradient;
    double first = g->stops[0].offset, last = g->stops[g->stop_count - 1].offset;
    /* SVG repeats the stretch from 0 to 1, and COLR that from the first stop to the last. */
    if (g->extend == BMC_EXTEND_PAD ? first < 0 || last > 1 : first != 0 || last != 1)
        return false;
    double distance = hypot(g->to.x - g->from.x, g->to.y - g->from.y);
    return paint->kind == BMC_PAINT_LINEAR ||
           (paint->kind == BMC_PAINT_RADIAL && g->start == 0 && distance < 0.99 * g->end);
}

void bmc_gradient_write(bmc_writer *w, const bmc_paint *paint, unsigned id, bmc_affine transform)
{
    static const char *const spreads[] = {"pad", "repeat", "reflect"};
    const bmc_gradient *g = paint->gradient;
    bool is_linear = paint->kind == BMC_PAINT_LINEAR;
    const char *name = is_linear ? "linearGradient" : "radialGradient";
    bmc_write_format(w, "<%s id=\"g%u\" gradientUnits=\"userSpaceOnUse\" spreadMethod=\"%s\"", name,
                     id, spreads[g->extend]);
    bmc_write_affine(w, "gradientTransform", transform);
    bmc_write_markup(w,
                     is_linear ? " x1=\"@\" y1=\"@\" x2=\"@\" y2=\"@\">"
                               : " fx=\"@\" fy=\"@\" cx=\"@\" cy=\"@\" r=\"@\">",
                     (double[]){g->from.x, g->from.y, g->to.x, g->to.y, g->end});
    for (uint32_t i = 0; i < g->stop_count; i++) {
        bmc_write_markup(w, "<stop offset=\"@\"", &g->stops[i].offset);
        bmc_write_colour(w, "stop-color", "stop-opacity", g->stops[i].colour);
        bmc_write_text(w, "/>");
    }
    bmc_write_format(w, "</%s>", name);
}

/* Each of these gives the offset at `p`, which is relative to `from`, or NAN where nothing is
 * painted. */

static double linear_offset(const bmc_gradient *g, bmc_vector p)
{
    bmc_vector along = {g->to.x - g->from.x, g->to.y - g->from.y};
    return (p.x * along.x + p.y * along.y) / (along.x * along.x + along.y * along.y);
}

/* The circle of offset t lies t of the way from the first to the second. Of the two that pass
 * through the point, the later one paints it, unless its radius is negative. */
static double radial_offset(const bmc_gradient *g, bmc_vector p)
{
    bmc_vector along = {g->to.x - g->from.x, g->to.y - g->from.y};
    double growth = g->end - g->start;
    /* a t^2 - 2 b t + c = 0 */
    double a = along.x * along.x + along.y * along.y - growth * growth;
    double b = p.x * along.x + p.y * along.y + g->start * growth;
    double c = p.x * p.x + p.y * p.y - g->start * g->start;
    double discriminant = b * b - a * c;
    if (discriminant < 0 || (a == 0 && b == 0))
        return NAN;
    double middle = a == 0 ? c / (2 * b) : b / a;
    double spread = a == 0 ? 0 : sqrt(discriminant) / fabs(a);
    if (g->start + (middle + spread) * growth >= 0)
        return middle + spread;
    return g->start + (middle - spread) * growth >= 0 ? middle - spread : NAN;
}

static double sweep_offset(const bmc_gradient *g, bmc_vector p)
{
    double turn = atan2(p.y, p.x) / (2 * BMC_PI);
    turn += turn < 0;
    if (g->start == g->end)
        return g->extend != BMC_EXTEND_PAD ? NAN : turn < g->start ? -INFINITY : INFINITY;
    return (turn - g->start) / (g->end - g->start);
}

/* Brings the offset between the first stop and the last, for a gradient that repeats. */
static double fold_offset(const bmc_gradient *g, double offset)
{
    if (g->extend == BMC_EXTEND_PAD)
        return offset;
    double first = g->stops[0].offset, length = g->stops[g->stop_count - 1].offset - first;
    if (length == 0)
        return NAN;
    double periods = (offset - first) / length;
    double part = g->extend == BMC_EXTEND_REPEAT ? periods - floor(periods)
                                                 : fabs(periods - 2 * round(periods / 2));
    return first + part * length;
}

static uint8_t mix(double a, double b, double share)
{
    return (uint8_t)(a + (b - a) * share + 0.5);
}

/* Browsers mix the stops without premultiplying them. */
static void find_colour(const bmc_gradient *g, double offset, uint8_t *rgba)
{
    uint32_t low = 0, high = g->stop_count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (g->stops[middle].offset <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    const bmc_stop *before = &g->stops[low ? low - 1 : 0];
    const bmc_stop *after = &g->stops[BMC_MIN(low, g->stop_count - 1)];
    double share =
        before == after ? 0 : (offset - before->offset) / (after->offset - before->offset);
    rgba[0] = mix(before->colour.red, after->colour.red, share);
    rgba[1] = mix(before->colour.green, after->colour.green, share);
    rgba[2] = mix(before->colour.blue, after->colour.blue, share);
    rgba[3] = mix(255 * before->colour.alpha, 255 * after->colour.alpha, share);
}

void bmc_gradient_shade(const bmc_paint *paint, bmc_affine from_pixels, const bmc_pixels *pixels)
{
    const bmc_gradient *g = paint->gradient;
    double (*offset_at)(const bmc_gradient *, bmc_vector) =
        paint->kind == BMC_PAINT_LINEAR   ? linear_offset
        : paint->kind == BMC_PAINT_RADIAL ? radial_offset
                                          : sweep_offset;
    from_pixels.dx -= g->from.x;
    from_pixels.dy -= g->from.y;
    uint8_t *rgba = pixels->rgba;
    for (uint32_t y = 0; y < pixels->height; y++) {
        for (uint32_t x = 0; x < pixels->width; x++, rgba += 4) {
            bmc_vector p = bmc_affine_apply(from_pixels, (bmc_vector){x + 0.5, y + 0.5});
            double offset = fold_offset(g, offset_at(g, p));
            if (isnan(offset))
                memset(rgba, 0, 4);
            else
                find_colour(g, offset, rgba);
        }
    }
}
