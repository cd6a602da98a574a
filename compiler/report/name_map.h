/* The files of --json-map and --css-map, which say what text draws the picture of each name. */
#ifndef BMC_REPORT_NAME_MAP_H
#define BMC_REPORT_NAME_MAP_H

#include "model/font.h"
#include "support/output.h"

/* Start from {0}. */
typedef struct bmc_name_maps {
    bmc_output files[2];
    size_t count;
} bmc_name_maps;

/* Writes those that the settings ask for, but does not put them in place. `font_path` is the font
 * or style sheet that the CSS is to load, or NULL for none. Its folder must exist. */
bmc_status bmc_name_maps_write(bmc_run *run, const bmc_font *font, const char *font_path,
                               bmc_name_maps *maps);

/* Like bmc_output_close. */
bmc_status bmc_name_maps_close(bmc_name_maps *maps, bmc_status status);

#endif
