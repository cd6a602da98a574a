/* Judges each member of a family as if it stood alone. The encoder has only seen their mean error,
 * and has taken an edge in one member to hide error in all. */
#ifndef BMC_IMAGE_LOSSY_HARM_H
#define BMC_IMAGE_LOSSY_HARM_H

#include "image/lossy/indexed.h"

/* Whether sharing the map does a member visible harm. The canvas holds that member, loaded with
 * BMC_MOST_SMOOTH_BONUS. */
bool bmc_member_is_harmed(const bmc_indexed *image, const bmc_member_colours *colours,
                          size_t member, const bmc_canvas *canvas, int quality);

#endif
