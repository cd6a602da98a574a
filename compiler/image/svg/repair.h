/* Rewrites what librsvg would drop from an SVG file, and names what cannot be rewritten. */
#ifndef BMC_IMAGE_SVG_REPAIR_H
#define BMC_IMAGE_SVG_REPAIR_H

#include "image/decode.h"
#include "support/map.h"

/* `file` has passed bmc_svg_scan; if it needs a change, it becomes the content of `repaired`.
 * With BMC_OK, fault->code is NULL or a warning about the first thing that will not be drawn. */
bmc_status bmc_svg_repair(bmc_decoder *decoder, bmc_bytes *file, bmc_writer *repaired,
                          bmc_image_fault *fault);

/* letter_case.c: CSS ignores letter case in the names of properties and functions, and librsvg does
 * not. Puts those of a style sheet or a style attribute in lower case. */
void bmc_css_fold_names(char *css);

/* unsupported.c: what browsers draw and librsvg leaves out without a word. */
typedef struct bmc_svg_feature {
    char name[64];
} bmc_svg_feature;

/* Finds one that the installed librsvg lacks. `css` has no white space or comments. It is an
 * element written as "<name;attribute:value;", and then its style sheet if it has one, and ends
 * with ";". The outermost element adds "<root;", and a part of a clipping path "<clipPath;".
 * A shape with a turned gradient adds "<turned;". */
bool bmc_svg_find_unsupported(const char *css, bmc_svg_feature *found);

/* turned_gradients.c: the gradients of a document that are fitted to their shapes. Start from {0},
 * and release the arena. */
typedef struct bmc_svg_gradients {
    bmc_arena arena;
    bmc_map ids;
} bmc_svg_gradients;

struct _xmlNode; /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): libxml2 */

/* Give it each element, in the document's order. */
bmc_status bmc_svg_gradients_note(bmc_svg_gradients *fitted, const struct _xmlNode *element);

/* Whether the element is rotated, and filled with one of them. `css` is as above. */
bool bmc_svg_has_turned_gradient(const bmc_svg_gradients *fitted, const struct _xmlNode *element,
                                 const char *css);

/* variables.c: CSS custom properties, which librsvg does not know. There is no cascade here: a
 * variable has one value throughout its document. https://www.w3.org/TR/css-variables-1/ */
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
