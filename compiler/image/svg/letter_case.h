/* CSS ignores letter case in the names of properties and functions, and librsvg does not. */
#ifndef BMC_IMAGE_SVG_LETTER_CASE_H
#define BMC_IMAGE_SVG_LETTER_CASE_H

#include "support/base.h"

/* Puts those of a style sheet or a style attribute in lower case. */
void bmc_css_fold_names(char *css);

#endif
