/* Further sequences for glyphs, from a manifest or from a file in Noto's format. */
#ifndef BMC_INPUT_ALIASES_H
#define BMC_INPUT_ALIASES_H

#include "input/references.h"

/* Start from {0}. */
typedef struct bmc_aliases {
    BMC_LIST(struct bmc_alias) list;
    bmc_text_index by_sequence;
} bmc_aliases;

/* Copies `from`, a sequence, and `to`, a reference. */
bmc_status bmc_aliases_add(bmc_run *run, bmc_place place, const char *from, const char *to,
                           bmc_aliases *aliases);

/* Adds the lines of the file named at `place`. The path must last as long as the run. */
bmc_status bmc_aliases_read(bmc_run *run, bmc_place place, const bmc_strings *paths,
                            bmc_aliases *aliases);

/* Maps each alias to its glyph, through chains in any order. A missing target is an error, but
 * only a warning for an alias from a file, since one file serves many sets of art. */
bmc_status bmc_aliases_apply(bmc_run *run, bmc_font *font, bmc_aliases *aliases);

#endif
