/* The names of a web kit's fonts. */
#ifndef BMC_REPORT_KIT_FILE_NAMES_H
#define BMC_REPORT_KIT_FILE_NAMES_H

#include "format/kit.h"
#include "support/run.h"

typedef struct bmc_kit_names {
    const char *stem; /* the style sheet's path without its extension */
    /* A slice fits only its own style sheet, and a cache must not take it for one of another build.
     * So its address has a digest of the kit: in its name, or else in a query. */
    uint32_t digest;
    bool has_digest_in_names;
} bmc_kit_names;

/* Sets the path and query of a font whose table is set. `slice` counts from 1; 0 is a whole font.
 */
bmc_status bmc_kit_font_name(bmc_arena *arena, const bmc_kit_names *names, uint32_t slice,
                             bmc_kit_font *font);

/* Adds the paths of the slices that the style sheet now at `sheet_path` lists, if there is one. */
bmc_status bmc_kit_find_earlier_slices(bmc_arena *arena, const bmc_kit_names *names,
                                       const char *sheet_path, bmc_strings *paths);

#endif
