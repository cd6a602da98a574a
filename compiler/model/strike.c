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

bmc_bitmap_detail *bmc_detail_scale(bmc_arena *arena, const bmc_bitmap_detail *detail,
                                    const bmc_strike *strike, uint32_t from)
{
    bmc_bitmap_detail *copy = bmc_detail_copy(arena, detail);
    uint32_t x = bmc_strike_ppem_x(strike);
    uint32_t y = strike->ppem;
    if (!copy || !y || !from)
        return copy;
    copy->width = bmc_scale_optional(copy->width, x, from);
    copy->height = bmc_scale_optional(copy->height, y, from);
    copy->origin_x = bmc_scale_optional(copy->origin_x, x, from);
    copy->origin_y = bmc_scale_optional(copy->origin_y, y, from);
    for (uint32_t i = 0; i < copy->component_count; i++) {
        copy->components[i].x = bmc_scale(copy->components[i].x, x, from);
        copy->components[i].y = bmc_scale(copy->components[i].y, y, from);
    }
    return copy;
}

const char *const bmc_metric_keys[BMC_METRICS] = {
    "bearingX",         "bearingY",        "advance",     "verticalBearingX",
    "verticalBearingY", "verticalAdvance", "indexFormat", "imageFormat"};

void bmc_metrics_overlay(bmc_stated_metrics *metrics, const bmc_stated_metrics *upper)
{
    for (size_t i = 0; i < BMC_METRICS; i++)
        metrics->of[i] = bmc_prefer(upper->of[i], metrics->of[i]);
    if (metrics->index_format.statement || metrics->image_format.statement)
        bmc_metrics_drop_inherited_formats(metrics);
}

/* An origin and a bearing say the same thing, so the newer one takes the place of the other. */
static void refine_edge(bmc_optional *origin, bmc_optional *bearing, bmc_optional new_origin,
                        bmc_optional new_bearing)
{
    if (new_origin.set)
        *bearing = (bmc_optional){0};
    if (new_origin.set || new_bearing.set)
        *origin = new_origin;
}

bmc_status bmc_bitmap_refine(bmc_arena *arena, bmc_bitmap *bitmap, const bmc_bitmap *stated)
{
    static const bmc_bitmap_detail none;
    bmc_stated_metrics *own = &bitmap->metrics;
    bmc_metrics_overlay(own, &stated->metrics);
    if (!stated->detail && !bitmap->detail)
        return BMC_OK;
    const bmc_bitmap_detail *added = stated->detail ? stated->detail : &none;
    bmc_bitmap_detail *detail = bmc_detail_copy(arena, bitmap->detail ? bitmap->detail : &none);
    if (!detail)
        return BMC_ERR_MEMORY;
    refine_edge(&detail->origin_x, &own->bearing_x, added->origin_x, stated->metrics.bearing_x);
    refine_edge(&detail->origin_y, &own->bearing_y, added->origin_y, stated->metrics.bearing_y);
    if (added->mask) {
        detail->mask = added->mask;
        bitmap->is_original = false;
    }
    bitmap->detail = detail;
    return BMC_OK;
}

void bmc_strike_note_change(bmc_strike *strike, const bmc_strike *before)
{
    bool is_same =
        strike->ppem_x == before->ppem_x && strike->vertical.value == before->vertical.value;
    for (size_t i = 0; i < strike->bitmaps.count && !is_same; i++)
        strike->bitmaps.items[i].is_original = false;
}
