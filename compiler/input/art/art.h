/* Images whose file names say what they draw, given one by one or as folders. */
#ifndef BMC_INPUT_ART_ART_H
#define BMC_INPUT_ART_ART_H

#include "input/art/naming.h"
#include "input/source.h"

/* Adds an image that is in memory as master art. A file, or a folder's files, only join `paths`,
 * for bmc_art_add to name as one set. */
bmc_status bmc_art_read(bmc_run *run, const bmc_source *source, bmc_strings *paths, bmc_font *font);

/* Applies the flags, unknown-flag and alias-file options, after all sources and before any base
 * font is merged. A manifest does this itself, since its references may lead to what they add. */
bmc_status bmc_art_apply_options(bmc_run *run, bmc_font *font);

/* Adds each file as the master art of its sequence. The paths must last as long as the run. */
bmc_status bmc_art_add(bmc_run *run, const bmc_art_rules *rules, const bmc_strings *paths,
                       bmc_font *font);

/* Makes the image of that setting, if there is one, the glyph for flags without art. */
bmc_status bmc_art_add_unknown_flag(bmc_run *run, bmc_font *font);

#endif
