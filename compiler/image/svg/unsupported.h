/* What browsers draw and librsvg leaves out without a word. */
#ifndef BMC_IMAGE_SVG_UNSUPPORTED_H
#define BMC_IMAGE_SVG_UNSUPPORTED_H

#include "support/base.h"

typedef struct bmc_svg_feature {
    char name[64];
} bmc_svg_feature;

/* Finds one that the installed librsvg lacks. `css` has no white space or comments. It is an
 * element written as "<name;attribute:value;", and then its style sheet if it has one, and ends
 * with ";". The outermost element adds "<root;", and a part of a clipping path "<clipPath;". */
bool bmc_svg_find_unsupported(const char *css, bmc_svg_feature *found);

#endif
