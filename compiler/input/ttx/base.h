/* Lays a TTX file over a base font, as `ttx -m` does: the file's tables replace the base's. */
#ifndef BMC_INPUT_TTX_BASE_H
#define BMC_INPUT_TTX_BASE_H

#include "input/ttx/file.h"

/* If a base is named and the file is about its glyphs, gives the font the base's tables, except the
 * bitmap ones, and its glyphs unless the file lists them. Any other base is merged later, like that
 * of a manifest. */
bmc_status bmc_ttx_base_apply(bmc_ttx *ttx, const bmc_ttx_file *file);

/* A table of the base that the file is laid over; `data` is NULL when there is none. */
bmc_bytes bmc_ttx_base_table(const bmc_ttx *ttx, uint32_t tag);

#endif
