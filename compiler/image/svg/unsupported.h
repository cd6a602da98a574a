/* What browsers draw and librsvg leaves out without a word. */
#ifndef BMC_IMAGE_SVG_UNSUPPORTED_H
#define BMC_IMAGE_SVG_UNSUPPORTED_H

#include "support/base.h"

/* False if nothing in the file's text could be such a construct. */
bool bmc_svg_may_be_unsupported(bmc_bytes file);

/* The name of one that the installed librsvg lacks, or NULL. `css` has no white space. It is a
 * style sheet, or an element written as "<name;attribute:value;". */
const char *bmc_svg_find_unsupported(bmc_bytes css);

#endif
