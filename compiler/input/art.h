/* Images whose file names say what they draw, given one by one or as folders. */
#ifndef BMC_INPUT_ART_H
#define BMC_INPUT_ART_H

#include "input/source.h"

bool bmc_art_has_image_extension(const char *path);

/* Adds a folder's images, or one image, as master art. */
bmc_status bmc_art_read(bmc_run *run, const bmc_source *source, bmc_font *font);

/* Runs once after all sources: applies the flags, unknown-flag, aliases and subset-file options. */
bmc_status bmc_art_apply_options(bmc_run *run, const bmc_options *options, bmc_font *font);

#endif
