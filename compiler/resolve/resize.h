/* Settles how --scale is carried out. plan/metrics/resize.h then moves each picture. */
#ifndef BMC_RESOLVE_RESIZE_H
#define BMC_RESOLVE_RESIZE_H

#include "resolve/strike_choice.h"

/* Completes the choice, and scales the font's kerning if all its glyphs grow alike. */
bmc_status bmc_resize_resolve(bmc_run *run, bmc_font *font, bmc_strike_choice *choice);

/* The ppem that a strike of the table is written with. */
uint32_t bmc_written_ppem(const bmc_font *font, const bmc_strike_choice *choice, bmc_table table,
                          uint32_t ppem);

#endif
