/* The files of a web kit other than its fonts. */
#ifndef BMC_REPORT_KIT_KIT_H
#define BMC_REPORT_KIT_KIT_H

#include "format/face.h"
#include "format/kit.h"
#include "model/font.h"
#include "support/run.h"

/* file_names.c: the names of a web kit's fonts. */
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

/* style_sheet.c: the style sheet of a web kit. */
void bmc_style_sheet_write(bmc_writer *w, const char *family, const bmc_face *face,
                           const bmc_face_rules *rules);

/* demo_page.c: the page of a web kit, which shows a sample of its font and how to use it.
 * `sheet_path` lies beside the page. `exact_ppem` is that of traced pixels, or 0. */
void bmc_demo_page_write(bmc_writer *w, const bmc_font *font, const char *family,
                         const char *sheet_path, uint32_t exact_ppem);

#endif
