/* CSS custom properties, which librsvg does not know: https://www.w3.org/TR/css-variables-1/
 * There is no cascade here: a variable has one value throughout its document. */
#ifndef BMC_IMAGE_SVG_VARIABLES_H
#define BMC_IMAGE_SVG_VARIABLES_H

#include "support/map.h"
#include "support/writer.h"

typedef struct bmc_css_variable {
    bmc_bytes value; /* the first that is given */
    bool has_other_values;
} bmc_css_variable;

/* Start from {0}, and release the arena. */
typedef struct bmc_css_variables {
    bmc_arena arena;
    bmc_map index_by_name;
    BMC_LIST(bmc_css_variable) list;
    size_t expanded;
    bool is_in_doubt; /* one that was used has several values, or expands without end */
} bmc_css_variables;

/* From a style sheet or a style attribute. */
bmc_status bmc_css_variables_collect(bmc_css_variables *variables, const char *css);

/* Appends `css` with each var() replaced by its value, or else by its fallback if it has one. */
void bmc_css_variables_substitute(bmc_css_variables *variables, const char *css, bmc_writer *into);

#endif
