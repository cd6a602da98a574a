/* Lays a TTX file over a base font, as `ttx -m` does: the file's tables replace the base's. */
#ifndef BMC_INPUT_TTX_BASE_H
#define BMC_INPUT_TTX_BASE_H

#include "input/ttx/file.h"
#include "sfnt/directory.h"

/* Start from {0}. */
typedef struct bmc_ttx_base {
    const char *path;   /* NULL when none is named */
    bmc_font_file file; /* has tables only when the font is laid over it */
} bmc_ttx_base;

/* If a base is named and the file is about its glyphs, gives the font the base's tables, except the
 * bitmap ones, and its glyphs unless the file lists them. Any other base is merged later, like that
 * of a manifest. */
bmc_status bmc_ttx_base_apply(bmc_ttx *ttx, const bmc_ttx_file *file, bmc_ttx_base *base);

#endif
