#include "report/diff/pixel_difference.h"

#include <stdlib.h>

/* A picture with its top left corner at (x, y), y downward. */
typedef struct layer {
    bmc_pixels pixels;
    int32_t x, y;
} layer;

static unsigned distance(const uint8_t *a, const uint8_t *b)
{
    static const uint8_t clear[4];
    b = b ? b : clear;
    int largest = abs(a[3] - b[3]);
    for (int i = 0; i < 3 && (a[3] || b[3]); i++)
        largest = BMC_MAX(largest, abs(bmc_premultiply(a[i], a[3]) - bmc_premultiply(b[i], b[3])));
    return (unsigned)largest;
}

/* Looks at the pixels of `own`: all, or only those that `other` does not cover. */
static void count(const layer *own, const layer *other, bool only_uncovered, bmc_difference *d)
{
    for (int32_t y = 0; y < (int32_t)own->pixels.height; y++) {
        for (int32_t x = 0; x < (int32_t)own->pixels.width; x++) {
            const uint8_t *under =
                bmc_pixel_at(&other->pixels, own->x + x - other->x, own->y + y - other->y);
            unsigned apart =
                under && only_uncovered ? 0 : distance(bmc_pixel_at(&own->pixels, x, y), under);
            d->pixels += apart > 0;
            d->largest = BMC_MAX(d->largest, apart);
        }
    }
}

static void overlay(const layer layers[2], bmc_difference *d)
{
    count(&layers[BMC_BEFORE], &layers[BMC_AFTER], false, d);
    count(&layers[BMC_AFTER], &layers[BMC_BEFORE], true, d);
}

static bool find_first_ink(const layer *own, int32_t *x, int32_t *y)
{
    for (size_t i = 0; i < bmc_pixel_count(&own->pixels); i++) {
        if (own->pixels.rgba[4 * i + 3]) {
            *x = own->x + (int32_t)(i % own->pixels.width);
            *y = own->y + (int32_t)(i / own->pixels.width);
            return true;
        }
    }
    return false;
}

static void find_movement(layer layers[2], bmc_difference *d)
{
    int32_t x[2];
    int32_t y[2];
    if (!find_first_ink(&layers[0], &x[0], &y[0]) || !find_first_ink(&layers[1], &x[1], &y[1]) ||
        (x[0] == x[1] && y[0] == y[1]))
        return;
    layers[BMC_BEFORE].x += x[1] - x[0];
    layers[BMC_BEFORE].y += y[1] - y[0];
    bmc_difference rest = {0};
    overlay(layers, &rest);
    if (rest.pixels == 0) {
        d->right = x[1] - x[0];
        d->up = y[0] - y[1];
    }
}

/* The store keeps equal files once, for both fonts. */
static bool are_the_same_file(const bmc_image *a, const bmc_image *b)
{
    return a && b && a->payload && a->payload == b->payload;
}

/* sbix masks are not painted, so they are compared as bytes. */
static bool have_the_same_mask(const bmc_view *views[2])
{
    const bmc_mask *a = views[0]->art->detail ? views[0]->art->detail->mask : NULL;
    const bmc_mask *b = views[1]->art->detail ? views[1]->art->detail->mask : NULL;
    if (!a || !b)
        return a == b;
    return are_the_same_file(a->image, b->image) && a->blend_mode == b->blend_mode &&
           a->origin_x == b->origin_x && a->origin_y == b->origin_y;
}

static bmc_status compare_pixels(bmc_painter painters[2], bmc_store *store,
                                 const bmc_strike_pair *pair, const bmc_view *views[2],
                                 bmc_difference *d)
{
    layer layers[2] = {0};
    for (int side = 0; side < 2; side++) {
        if (!views[side])
            continue;
        bmc_status status = bmc_paint(&painters[side], store, pair->strikes[side], views[side],
                                      &layers[side].pixels);
        d->undecodable = status == BMC_ERR_INPUT;
        if (status != BMC_OK)
            return d->undecodable ? BMC_OK : status;
        layers[side].x = views[side]->left;
        layers[side].y = -views[side]->top;
    }
    overlay(layers, d);
    if (d->pixels)
        find_movement(layers, d);
    return BMC_OK;
}

/* Whether a bitmap has them at all is a matter of its format, which the planner chooses. */
static void compare_vertical_metrics(const bmc_view *views[2], bmc_difference *d)
{
    if (!views[0]->vertical_advance || !views[1]->vertical_advance)
        return;
    d->vertical_advances[0] = views[0]->vertical_advance;
    d->vertical_advances[1] = views[1]->vertical_advance;
    if (!views[0]->width || !views[1]->width)
        return;
    d->vertical_right = views[0]->vertical_origin_x - views[1]->vertical_origin_x;
    d->vertical_up = views[0]->vertical_origin_y - views[1]->vertical_origin_y;
}

bmc_status bmc_difference_measure(bmc_painter painters[2], bmc_store *store,
                                  const bmc_strike_pair *pair, const uint32_t glyphs[2],
                                  bmc_difference *difference)
{
    *difference = (bmc_difference){0};
    const bmc_view *views[2] = {bmc_strike_view(pair->strikes[0], glyphs[0]),
                                bmc_strike_view(pair->strikes[1], glyphs[1])};
    if (!views[0] || !views[1])
        return compare_pixels(painters, store, pair, views, difference);
    difference->advances[0] = views[0]->advance;
    difference->advances[1] = views[1]->advance;
    compare_vertical_metrics(views, difference);
    difference->undecodable = !have_the_same_mask(views);
    int32_t right = views[1]->left - views[0]->left;
    int32_t up = views[1]->top - views[0]->top;
    bool is_same_picture = are_the_same_file(views[0]->art->image, views[1]->art->image) &&
                           views[0]->mirrored == views[1]->mirrored;
    if (difference->undecodable || (is_same_picture && !right && !up))
        return BMC_OK;
    BMC_TRY(compare_pixels(painters, store, pair, views, difference));
    if (difference->undecodable && is_same_picture) {
        difference->right = right;
        difference->up = up;
    }
    return BMC_OK;
}
