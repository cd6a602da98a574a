/* Error is told here in the bits that it is worth, which a picture alone would have spent. */
#include "image/lossy/harm.h"

#include "image/lossy/quality.h"

/* Above this quality palettes fill up, and a picture alone keeps error that bits cannot remove. */
#define FULL_PALETTE_QUALITY 80

#define MOST_BITS_IN_A_PIXEL 250
#define MOST_HUNDREDTHS_IN_THE_MEAN 220
/* Where this member is smooth, even faint specks would trace another's edge. */
#define SMOOTH_IMPORTANCE 14
#define UNSEEN_BITS 8
#define MOST_BITS_IN_SPECKS 80
#define SPECKS_AREA (129 * 128) /* positions; a larger picture may have more in proportion */

typedef struct harm {
    int64_t worst_pixel, mean, specks;
} harm;

static harm measure(const bmc_canvas *canvas, const uint8_t *scanlines,
                    const bmc_colour_point *shown, int64_t unseen)
{
    harm found = {0};
    int64_t visible = 1;
    for (size_t position = 0; position < canvas->size; position++) {
        if (canvas->source[position] == 0)
            continue;
        bmc_colour_point own = bmc_canvas_point(canvas, position);
        int32_t importance = canvas->importance[position];
        int64_t error =
            bmc_cost_of(bmc_colour_point_distance(&own, &shown[scanlines[position]]), importance);
        visible++;
        found.mean += error;
        found.worst_pixel = BMC_MAX(error, found.worst_pixel);
        if (error > unseen && importance >= SMOOTH_IMPORTANCE)
            found.specks += error - unseen;
    }
    found.mean /= visible;
    return found;
}

bool bmc_member_is_harmed(const bmc_indexed *image, const bmc_member_colours *colours,
                          size_t member, const bmc_canvas *canvas, int quality)
{
    bmc_colour_point shown[256];
    for (uint32_t index = 0; index < image->index_count; index++)
        shown[index] = bmc_colour_point_of(colours->rgba[member][image->entry_at[index]]);
    /* What shows does not depend on the picture's size, so neither does this price. */
    int64_t bit = bmc_quality_bit_price(BMC_MIN(quality, FULL_PALETTE_QUALITY), UINT64_MAX);
    harm found = measure(canvas, image->scanlines.data, shown, UNSEEN_BITS * bit);
    return found.worst_pixel > MOST_BITS_IN_A_PIXEL * bit ||
           found.mean > MOST_HUNDREDTHS_IN_THE_MEAN * bit / 100 ||
           found.specks >
               MOST_BITS_IN_SPECKS * bit * BMC_MAX(canvas->size, SPECKS_AREA) / SPECKS_AREA;
}
