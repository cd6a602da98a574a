#include <math.h>
#include <stdlib.h>

#include "report/diff/comparison.h"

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

typedef struct pixel_tally {
    unsigned tolerance;
    uint32_t differing, inked, largest;
    uint64_t sum;
} pixel_tally;

/* Looks at the pixels of `own`: all, or only those that `other` does not cover. */
static void count(const layer *own, const layer *other, bool only_uncovered, pixel_tally *tally)
{
    for (int32_t y = 0; y < (int32_t)own->pixels.height; y++) {
        for (int32_t x = 0; x < (int32_t)own->pixels.width; x++) {
            const uint8_t *pixel = bmc_pixel_at(&own->pixels, x, y);
            const uint8_t *under =
                bmc_pixel_at(&other->pixels, own->x + x - other->x, own->y + y - other->y);
            if (under && only_uncovered)
                continue;
            unsigned apart = distance(pixel, under);
            tally->differing += apart > tally->tolerance;
            tally->inked += pixel[3] || apart;
            tally->largest = BMC_MAX(tally->largest, apart);
            tally->sum += apart;
        }
    }
}

static pixel_tally overlay(const layer layers[2], unsigned tolerance)
{
    pixel_tally tally = {.tolerance = tolerance};
    count(&layers[BMC_BEFORE], &layers[BMC_AFTER], false, &tally);
    count(&layers[BMC_AFTER], &layers[BMC_BEFORE], true, &tally);
    return tally;
}

/* Rounded up, so that it is 0 only for equal pictures. */
static uint32_t mean_of(const pixel_tally *tally)
{
    return tally->inked ? (uint32_t)((1000 * tally->sum + tally->inked - 1) / tally->inked) : 0;
}

/* The ink's centre of gravity, which lossy compression hardly shifts. False without ink. */
static bool find_centre(const layer *own, double *x, double *y)
{
    uint64_t weight = 0, across = 0, down = 0;
    const uint8_t *pixel = own->pixels.rgba;
    for (uint64_t row = 0; row < own->pixels.height; row++) {
        for (uint64_t column = 0; column < own->pixels.width; column++, pixel += 4) {
            weight += pixel[3];
            across += pixel[3] * column;
            down += pixel[3] * row;
        }
    }
    if (weight == 0)
        return false;
    *x = own->x + (double)across / (double)weight;
    *y = own->y + (double)down / (double)weight;
    return true;
}

/* `unmoved` is the tally of the pictures where they lie. */
static void find_movement(layer layers[2], const pixel_tally *unmoved, bmc_difference *d)
{
    double x[2], y[2];
    if (!find_centre(&layers[0], &x[0], &y[0]) || !find_centre(&layers[1], &x[1], &y[1]))
        return;
    int32_t right = (int32_t)lround(x[1] - x[0]), up = (int32_t)lround(y[0] - y[1]);
    if (!right && !up)
        return;
    layers[BMC_BEFORE].x += right;
    layers[BMC_BEFORE].y -= up;
    pixel_tally rest = overlay(layers, unmoved->tolerance);
    if (rest.differing == 0 && (unmoved->differing || rest.sum < unmoved->sum)) {
        d->right = right;
        d->up = up;
        d->largest = unmoved->largest;
        d->mean = mean_of(&rest);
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
                                 unsigned tolerance, bmc_difference *d)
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
    pixel_tally tally = overlay(layers, tolerance);
    if (tally.differing) {
        d->pixels = tally.differing;
        d->largest = tally.largest;
        d->mean = mean_of(&tally);
    }
    /* Soft edges may move far within the tolerance. */
    if (tally.largest)
        find_movement(layers, &tally, d);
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
                                  unsigned tolerance, bmc_difference *difference)
{
    *difference = (bmc_difference){0};
    const bmc_view *views[2] = {bmc_strike_view(pair->strikes[0], glyphs[0]),
                                bmc_strike_view(pair->strikes[1], glyphs[1])};
    if (!views[0] || !views[1])
        return compare_pixels(painters, store, pair, views, tolerance, difference);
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
    BMC_TRY(compare_pixels(painters, store, pair, views, tolerance, difference));
    if (difference->undecodable && is_same_picture) {
        difference->right = right;
        difference->up = up;
    }
    return BMC_OK;
}
