#include "input/vector/paint.h"

/* What an element of SVG costs, and what a picture that bitmapc works out pixel by pixel. */
enum { ELEMENT_COST = 10, PICTURE_COST = 1000, PATH_BYTES_PER_SEGMENT = 16 };

static void add_part(bmc_paint *paint, const bmc_paint *part)
{
    paint->depth = BMC_MAX(paint->depth, part->depth + 1);
    paint->cost += part->cost;
}

static bmc_area find_bounds(const bmc_paint *paint)
{
    bmc_area bounds = BMC_NO_AREA;
    switch (paint->kind) {
    case BMC_PAINT_LAYERS:
        for (uint32_t i = 0; i < paint->layers.count; i++)
            bounds = bmc_area_join(bounds, paint->layers.items[i]->bounds);
        return bounds;
    case BMC_PAINT_SHAPE:
        return bmc_area_overlap(paint->shape->bounds, paint->inner->bounds);
    case BMC_PAINT_BOX:
        return bmc_area_overlap(paint->bounds, paint->inner->bounds);
    case BMC_PAINT_TRANSFORM:
        return bmc_area_map(*paint->transform, paint->inner->bounds);
    case BMC_PAINT_COMPOSITE:
        return bmc_composite_bounds(paint->composite.mode, paint->inner->bounds,
                                    paint->composite.backdrop->bounds);
    default:
        return BMC_WHOLE_PLANE;
    }
}

static uint64_t own_cost(const bmc_paint *paint)
{
    switch (paint->kind) {
    case BMC_PAINT_LINEAR:
    case BMC_PAINT_RADIAL:
    case BMC_PAINT_SWEEP:
        return ELEMENT_COST * (uint64_t)paint->gradient->stop_count +
               (bmc_gradient_suits_svg(paint) ? 0 : PICTURE_COST);
    case BMC_PAINT_SHAPE:
        return ELEMENT_COST + paint->shape->path.size / PATH_BYTES_PER_SEGMENT;
    case BMC_PAINT_COMPOSITE:
        return PICTURE_COST;
    default:
        return ELEMENT_COST;
    }
}

bmc_status bmc_paint_make(bmc_arena *arena, bmc_paint paint, const bmc_paint **made)
{
    paint.bounds = find_bounds(&paint);
    paint.cost = own_cost(&paint);
    if (paint.inner)
        add_part(&paint, paint.inner);
    if (paint.kind == BMC_PAINT_COMPOSITE)
        add_part(&paint, paint.composite.backdrop);
    for (uint32_t i = 0; paint.kind == BMC_PAINT_LAYERS && i < paint.layers.count; i++)
        add_part(&paint, paint.layers.items[i]);
    *made = bmc_arena_copy(arena, &paint, sizeof paint);
    return *made ? BMC_OK : BMC_ERR_MEMORY;
}

bmc_status bmc_paint_fill(bmc_arena *arena, const bmc_glyph_shape *shape, bmc_rgba colour,
                          const bmc_paint **made)
{
    const bmc_paint *solid;
    BMC_TRY(bmc_paint_make(arena, (bmc_paint){BMC_PAINT_SOLID, .colour = colour}, &solid));
    return bmc_paint_make(arena, (bmc_paint){BMC_PAINT_SHAPE, .inner = solid, .shape = shape},
                          made);
}
