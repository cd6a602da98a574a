/* A pixel's error is the encoder's own: lightness counts more than hue, and smooth areas more than
 * edges, which mask it. The eye then goes to the worst part of a picture rather than to its
 * average. So the errors are averaged over small patches, and the patches are squared before they
 * are averaged in turn. Butteraugli pools its errors in a like way. */
#include "image/lossy/harm.h"

#include "image/lossy/quality.h"

#define PATCH_SIDE 8u
/* Far above every floor. It keeps the sum of the squares within 64 bits. */
#define MOST_PATCH_ERROR (1 << 18)

/* Above this quality palettes fill up, and a picture keeps error that bits cannot remove. */
#define FULL_PALETTE_QUALITY 80

/* The limits on traces, as multiples of the usual error. */
#define MOST_IN_A_PIXEL 250
#define MOST_HUNDREDTHS_IN_THE_MEAN 220
/* Where this member is smooth, even faint specks would trace another's edge. */
#define SMOOTH_IMPORTANCE 14
#define UNSEEN_SPECK 8
#define MOST_IN_SPECKS 80
#define SPECKS_AREA (129 * 128) /* positions; a larger picture may have more in proportion */

typedef struct comparison {
    const bmc_canvas *canvas;
    const uint8_t *scanlines;
    bmc_colour_point shown[256];
} comparison;

/* The encoder removes any error that is worth more than a bit. What shows does not depend on the
 * picture's size, so neither does this price. */
int64_t bmc_harm_usual_error(int quality)
{
    return bmc_quality_bit_price(BMC_MIN(quality, FULL_PALETTE_QUALITY), UINT64_MAX);
}

static void add_patch(bmc_lossy_harm *harm, const comparison *c, size_t corner, size_t width,
                      size_t height)
{
    const bmc_canvas *canvas = c->canvas;
    int64_t sum = 0, visible = 0, unseen = UNSEEN_SPECK * harm->usual;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0, at = corner + y * canvas->stride; x < width; x++, at++) {
            if (canvas->source[at] == 0)
                continue;
            bmc_colour_point own = bmc_canvas_point(canvas, at);
            int32_t importance = canvas->importance[at];
            int64_t error = bmc_cost_of(
                bmc_colour_point_distance(&own, &c->shown[c->scanlines[at]]), importance);
            visible++;
            sum += error;
            harm->worst_pixel = BMC_MAX(error, harm->worst_pixel);
            if (error > unseen && importance >= SMOOTH_IMPORTANCE)
                harm->specks += error - unseen;
        }
    int64_t mean = BMC_MIN(sum / (int64_t)(width * height), MOST_PATCH_ERROR);
    harm->patch_squares += mean * mean;
    harm->patch_count += visible > 0;
    harm->sum += sum;
    harm->visible_pixels += visible;
}

void bmc_harm_add(bmc_lossy_harm *harm, const bmc_indexed *image, const bmc_member_colours *colours,
                  size_t member, const bmc_canvas *canvas, uint32_t top)
{
    size_t stride = canvas->stride, height = canvas->size / stride;
    comparison c = {.canvas = canvas, .scanlines = image->scanlines.data + stride * top};
    for (uint32_t index = 0; index < image->index_count; index++)
        c.shown[index] = bmc_colour_point_of(colours->rgba[member][image->entry_at[index]]);
    for (size_t y = 0; y < height; y += PATCH_SIDE)
        for (size_t x = 1; x < stride; x += PATCH_SIDE)
            add_patch(harm, &c, y * stride + x, BMC_MIN(stride - x, PATCH_SIDE),
                      BMC_MIN(height - y, PATCH_SIDE));
    harm->positions += canvas->size;
}

bool bmc_harm_is_below_floor(const bmc_lossy_harm *harm, int quality, bool is_shared)
{
    /* A shared map errs by tinting whole areas, which shows more than the fine steps of a palette.
     */
    int64_t most = bmc_quality_max_error(quality) * (is_shared ? 2 : 3) / 3;
    return harm->patch_squares > most * most * harm->patch_count;
}

bool bmc_harm_shows_traces(const bmc_lossy_harm *harm)
{
    int64_t area = BMC_MAX(harm->positions, SPECKS_AREA);
    return harm->worst_pixel > MOST_IN_A_PIXEL * harm->usual ||
           bmc_harm_mean_error(harm) > MOST_HUNDREDTHS_IN_THE_MEAN * harm->usual / 100 ||
           harm->specks > MOST_IN_SPECKS * harm->usual * area / SPECKS_AREA;
}
