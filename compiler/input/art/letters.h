/* Files that are named as type designers name glyphs: A.png, UFO's A_.png, comma.png, f_i.png. */
#ifndef BMC_INPUT_ART_LETTERS_H
#define BMC_INPUT_ART_LETTERS_H

#include "model/sequence.h"
#include "support/arena.h"

/* Many glyph names are also words, so whether plus.png is "+" depends on the files beside it. */
typedef enum bmc_letter_names {
    BMC_NO_LETTERS,
    BMC_DIGIT_NAMES, /* emoji, with zero.svg and the like for the parts of keycaps */
    BMC_ALL_LETTERS  /* a set of letters, where a glyph name goes before an emoji's */
} bmc_letter_names;

bmc_status bmc_letter_names_judge(bmc_arena *arena, const bmc_strings *paths,
                                  bmc_letter_names *names);

/* The text that a file draws in a set of that kind. `plain` is its name without marks. */
bool bmc_letter_name_parse(bmc_letter_names names, const char *plain, bmc_sequence_buffer *text);

#endif
