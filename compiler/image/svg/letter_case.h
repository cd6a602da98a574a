/* CSS ignores letter case in the names of properties and functions, and librsvg does not. */
#ifndef BMC_IMAGE_SVG_LETTER_CASE_H
#define BMC_IMAGE_SVG_LETTER_CASE_H

#include "support/base.h"

/* False if nothing in the file's text could be such a name with capitals. */
bool bmc_css_may_have_capitals(bmc_bytes file);

/* Puts those of a style sheet or a style attribute in lower case. */
void bmc_css_fold_names(char *css);

#endif
