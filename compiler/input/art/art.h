/* Images whose file names say what they draw, given one by one or as folders. */
#ifndef BMC_INPUT_ART_ART_H
#define BMC_INPUT_ART_ART_H

#include "input/source.h"

/* Adds a folder's images, or one image, as master art. */
bmc_status bmc_art_read(bmc_run *run, const bmc_source *source, bmc_font *font);

/* Applies the flags, unknown-flag and alias-file options, after all sources and before any base
 * font is merged. A manifest does this itself, since its references may lead to what they add. */
bmc_status bmc_art_apply_options(bmc_run *run, bmc_font *font);

/* How to take a set of files. */
typedef struct bmc_art_rules {
    bool flags; /* names may be regions */
    bmc_ink ink;
    /* Files that have another use, so their names need say nothing. Either may be NULL. */
    const bmc_map *paths_in_use;
    const char *unknown_flag;
} bmc_art_rules;

/* What the file draws. Its length is 0 for a file to pass over, and after an error. */
bmc_status bmc_art_sequence(bmc_run *run, const bmc_art_rules *rules, const char *path,
                            bmc_sequence_buffer *sequence);

/* Adds each file as the master art of its sequence. The paths must last as long as the run. */
bmc_status bmc_art_add(bmc_run *run, const bmc_art_rules *rules, const bmc_strings *paths,
                       bmc_font *font);

/* Makes the image of that setting, if there is one, the glyph for flags without art. */
bmc_status bmc_art_add_unknown_flag(bmc_run *run, bmc_font *font);

#endif
