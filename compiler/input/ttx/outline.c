#include "input/ttx/outline.h"

#include <math.h>

#include "sfnt/glyf_flags.h"

enum { MOST_POINTS = UINT16_MAX };
/* Steps of flattening for all composites together. Real fonts need a small fraction of this. */
#define MOST_WORK ((uint64_t)1 << 28)

typedef struct position {
    double x, y;
} position;

static bool refuse(bmc_ttx *ttx, const bmc_outline *outline, const char *fault)
{
    bmc_log_add(&ttx->run->log, BMC_ERROR, outline->place, "ttx-outline", "the glyph \"%s\" %s",
                outline->name, fault);
    return false;
}

static bool count_points(bmc_ttx *ttx, bmc_outline *const *by_glyph, bmc_outline *outline,
                         uint32_t nesting)
{
    static const char too_deep[] = "nests components more than 64 deep; flatten some";
    if (outline->measured || outline->component_count == 0)
        return true;
    if (outline->measuring)
        return refuse(ttx, outline, "is a component of itself; break the circle");
    if (nesting == BMC_MAX_NESTING)
        return refuse(ttx, outline, too_deep);
    outline->measuring = true;
    outline->depth = 1;
    for (uint32_t i = 0; i < outline->component_count; i++) {
        bmc_outline *part = by_glyph[outline->components[i].glyph];
        outline->work++;
        if (!part)
            continue;
        if (!count_points(ttx, by_glyph, part, nesting + 1))
            return false;
        outline->work += part->point_count ? part->work + part->point_count : 0;
        outline->point_count += part->point_count;
        outline->contour_count += part->contour_count;
        outline->depth = BMC_MAX(outline->depth, part->depth + 1);
        if (outline->point_count > MOST_POINTS)
            return refuse(ttx, outline, "has more than 65535 points; remove some components");
    }
    outline->measured = true;
    return outline->depth <= BMC_MAX_NESTING || refuse(ttx, outline, too_deep);
}

static position transform(const bmc_outline_component *component, position p)
{
    const int32_t *m = component->matrix;
    return (position){(p.x * m[0] + p.y * m[2]) / BMC_COMPONENT_UNIT,
                      (p.x * m[1] + p.y * m[3]) / BMC_COMPONENT_UNIT};
}

/* Moves a component's `count` points, which follow the `earlier` ones of its glyph, into place. */
static bool place_component(const bmc_outline_component *component, position *all, uint32_t earlier,
                            uint32_t count)
{
    position *own = all + earlier;
    for (uint32_t i = 0; i < count; i++)
        own[i] = transform(component, own[i]);
    position move = {component->arguments[0], component->arguments[1]};
    if (!(component->flags & BMC_PART_ARGUMENTS_ARE_OFFSETS)) {
        uint32_t target = (uint32_t)component->arguments[0];
        uint32_t anchor = (uint32_t)component->arguments[1];
        if (target >= earlier || anchor >= count)
            return false;
        move = (position){all[target].x - own[anchor].x, all[target].y - own[anchor].y};
    } else if (component->flags & BMC_COMPONENT_SCALED_OFFSET) {
        move = transform(component, move);
    }
    for (uint32_t i = 0; i < count; i++)
        own[i] = (position){own[i].x + move.x, own[i].y + move.y};
    return true;
}

static bool flatten(bmc_outline *const *by_glyph, const bmc_outline *outline, position *points)
{
    for (uint32_t i = 0; outline->component_count == 0 && i < outline->point_count; i++)
        points[i] = (position){outline->points[i].x, outline->points[i].y};
    uint32_t done = 0;
    for (uint32_t i = 0; i < outline->component_count; i++) {
        const bmc_outline *part = by_glyph[outline->components[i].glyph];
        if (!part || part->point_count == 0)
            continue;
        if (!flatten(by_glyph, part, points + done) ||
            !place_component(&outline->components[i], points, done, part->point_count))
            return false;
        done += part->point_count;
    }
    return true;
}

static void find_box(bmc_ttx *ttx, bmc_outline *const *by_glyph, bmc_outline *outline,
                     position *points)
{
    if (!flatten(by_glyph, outline, points)) {
        refuse(ttx, outline, "matches a point that does not exist; correct firstPt or secondPt");
        return;
    }
    position low = points[0], high = points[0];
    for (uint32_t i = 1; i < outline->point_count; i++) {
        low = (position){BMC_MIN(low.x, points[i].x), BMC_MIN(low.y, points[i].y)};
        high = (position){BMC_MAX(high.x, points[i].x), BMC_MAX(high.y, points[i].y)};
    }
    if (BMC_MIN(low.x, low.y) < INT16_MIN || BMC_MAX(high.x, high.y) > INT16_MAX) {
        refuse(ttx, outline, "reaches beyond 32767 units; move or scale its components");
        return;
    }
    outline->box = (bmc_box){(int32_t)floor(low.x + 0.5), (int32_t)floor(low.y + 0.5),
                             (int32_t)floor(high.x + 0.5), (int32_t)floor(high.y + 0.5)};
}

void bmc_outlines_measure(bmc_ttx *ttx, bmc_outline *const *by_glyph, uint32_t glyph_count)
{
    uint64_t work = 0;
    uint32_t most_points = 0;
    for (uint32_t i = 0; i < glyph_count; i++) {
        bmc_outline *outline = by_glyph[i];
        if (!outline)
            continue;
        if (!count_points(ttx, by_glyph, outline, 0))
            return;
        most_points = BMC_MAX(most_points, outline->point_count);
        work += outline->work;
        if (work > MOST_WORK) {
            refuse(ttx, outline,
                   "and the composites before it expand too far; "
                   "give glyf as hexdata");
            return;
        }
    }
    position *points = BMC_TTX_NEW(ttx, position, most_points);
    for (uint32_t i = 0; points && i < glyph_count; i++)
        if (by_glyph[i] && by_glyph[i]->point_count)
            find_box(ttx, by_glyph, by_glyph[i], points);
}
