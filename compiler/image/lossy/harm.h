/* Judges a finished picture by what the eye sees of its error. A member of a family is judged as if
 * it stood alone: the encoder has only seen the members' mean error, and has taken an edge in one
 * of them to hide error in all. */
#ifndef BMC_IMAGE_LOSSY_HARM_H
#define BMC_IMAGE_LOSSY_HARM_H

#include "image/lossy/indexed.h"

/* Costs, in the sense of units.h. Start from {0} and set `usual`. */
typedef struct bmc_lossy_harm {
    int64_t usual; /* the error to expect in a pixel, against which traces stand out */
    int64_t sum, visible_pixels;
    int64_t patch_squares, patch_count; /* of the mean errors of the patches that have ink */
    int64_t worst_pixel;
    int64_t specks; /* the sum of the errors that stand out where the picture is smooth */
    int64_t positions;
} bmc_lossy_harm;

/* A pixel's usual error in art that a palette suits. */
int64_t bmc_harm_usual_error(int quality);

static inline int64_t bmc_harm_mean_error(const bmc_lossy_harm *harm)
{
    return harm->sum / (harm->visible_pixels + 1);
}

/* Adds the member's rows from `top` on. The canvas holds the art of those rows, loaded with
 * BMC_MOST_SMOOTH_BONUS. */
void bmc_harm_add(bmc_lossy_harm *harm, const bmc_indexed *image, const bmc_member_colours *colours,
                  size_t member, const bmc_canvas *canvas, uint32_t top);

/* Whether the picture looks worse than the quality allows. */
bool bmc_harm_is_below_floor(const bmc_lossy_harm *harm, int quality, bool is_shared);

/* Whether a member of a family shows traces of the others. */
bool bmc_harm_shows_traces(const bmc_lossy_harm *harm);

#endif
