#include "model/strike.h"

#include "model/settings.h"

bool bmc_bitmap_is_scalable(const bmc_bitmap *bitmap)
{
    if (bitmap->kind != BMC_BITMAP_IMAGE)
        return bitmap->kind != BMC_BITMAP_COMPOSITE;
    const bmc_image *image = bitmap->image;
    if (!image || image->faulty || (bitmap->detail && bitmap->detail->mask))
        return false;
    return image->kind == BMC_IMAGE_SVG || (image->kind == BMC_IMAGE_RAW && image->depth == 32) ||
           (bmc_is_decodable(image->kind) && image->width > 0);
}

bmc_bitmap_detail *bmc_detail_copy(bmc_arena *arena, const bmc_bitmap_detail *detail)
{
    bmc_bitmap_detail *copy = bmc_arena_copy(arena, detail, sizeof *detail);
    if (!copy || detail->component_count == 0)
        return copy;
    copy->components =
        bmc_arena_copy(arena, detail->components, detail->component_count * sizeof(bmc_component));
    return copy->components ? copy : NULL;
}

static void scale(bmc_optional *number, uint32_t to, uint32_t from)
{
    number->value = bmc_scale(number->value, to, from);
}

bmc_bitmap_detail *bmc_detail_scale(bmc_arena *arena, const bmc_bitmap_detail *detail,
                                    const bmc_strike *strike, uint32_t from)
{
    bmc_bitmap_detail *copy = bmc_detail_copy(arena, detail);
    uint32_t x = bmc_strike_ppem_x(strike);
    uint32_t y = strike->ppem;
    if (!copy || !y || !from)
        return copy;
    scale(&copy->width, x, from);
    scale(&copy->height, y, from);
    scale(&copy->origin_x, x, from);
    scale(&copy->origin_y, y, from);
    for (uint32_t i = 0; i < copy->component_count; i++) {
        copy->components[i].x = bmc_scale(copy->components[i].x, x, from);
        copy->components[i].y = bmc_scale(copy->components[i].y, y, from);
    }
    return copy;
}

static void yield_to(bmc_optional stated, bmc_optional *own)
{
    if (stated.set)
        *own = (bmc_optional){0};
}

bmc_status bmc_bitmap_yield(bmc_arena *arena, bmc_bitmap *bitmap, const bmc_stated_metrics *metrics,
                            bmc_formats formats)
{
    bmc_stated_metrics *own = &bitmap->metrics;
    yield_to(metrics->bearing_x, &own->bearing_x);
    yield_to(metrics->bearing_y, &own->bearing_y);
    yield_to(metrics->advance, &own->advance);
    yield_to(metrics->vertical_bearing_x, &own->vertical_bearing_x);
    yield_to(metrics->vertical_bearing_y, &own->vertical_bearing_y);
    yield_to(metrics->vertical_advance, &own->vertical_advance);
    if (formats.index || formats.image)
        bitmap->formats = (bmc_formats){0};
    if (!bitmap->detail || (!metrics->bearing_x.set && !metrics->bearing_y.set))
        return BMC_OK;
    bmc_bitmap_detail *detail = bmc_detail_copy(arena, bitmap->detail);
    if (!detail)
        return BMC_ERR_MEMORY;
    yield_to(metrics->bearing_x, &detail->origin_x);
    yield_to(metrics->bearing_y, &detail->origin_y);
    bitmap->detail = detail;
    return BMC_OK;
}

static void override_metrics(bmc_stated_metrics *own, const bmc_stated_metrics *stated)
{
    bmc_override(&own->bearing_x, stated->bearing_x);
    bmc_override(&own->bearing_y, stated->bearing_y);
    bmc_override(&own->advance, stated->advance);
    bmc_override(&own->vertical_bearing_x, stated->vertical_bearing_x);
    bmc_override(&own->vertical_bearing_y, stated->vertical_bearing_y);
    bmc_override(&own->vertical_advance, stated->vertical_advance);
}

bmc_status bmc_bitmap_refine(bmc_arena *arena, bmc_bitmap *bitmap, const bmc_bitmap *stated)
{
    BMC_TRY(bmc_bitmap_yield(arena, bitmap, &stated->metrics, stated->formats));
    override_metrics(&bitmap->metrics, &stated->metrics);
    if (stated->formats.index || stated->formats.image)
        bitmap->formats = stated->formats;
    if (!stated->detail)
        return BMC_OK;
    bmc_bitmap_detail *detail = bitmap->detail ? bmc_detail_copy(arena, bitmap->detail)
                                               : BMC_NEW(arena, bmc_bitmap_detail, 1);
    if (!detail)
        return BMC_ERR_MEMORY;
    bmc_override(&detail->origin_x, stated->detail->origin_x);
    bmc_override(&detail->origin_y, stated->detail->origin_y);
    if (stated->detail->mask)
        detail->mask = stated->detail->mask;
    bitmap->detail = detail;
    return BMC_OK;
}
