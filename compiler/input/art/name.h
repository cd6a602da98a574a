/* Reads the names of picture files. */
#ifndef BMC_INPUT_ART_NAME_H
#define BMC_INPUT_ART_NAME_H

#include "model/sequence.h"
#include "support/arena.h"
#include "support/run.h"

/* name.c: what an image's file name says: that it is an image, and what it draws. */
bool bmc_art_has_image_extension(const char *path);

typedef enum bmc_name_verdict {
    BMC_NAME_SEQUENCE,  /* by one of the conventions */
    BMC_NAME_DOUBTFUL,  /* hexadecimal, but probably by chance: face.png, 1.png */
    BMC_NAME_BAD_VALUE, /* follows a convention, with a value or length that no sequence has */
    BMC_NAME_UNKNOWN
} bmc_name_verdict;

/* Reads the last part of `path`, less its extension. *sequence is set for the first two verdicts.
 */
bmc_name_verdict bmc_art_name_parse(const char *path, bmc_sequence_buffer *sequence);

/* The emoji whose CLDR name the file has, as "Thumbs up.png", or whose own text. The length is
 * 0 when there is none. */
bmc_sequence bmc_art_name_find_emoji(const char *path);

/* Unicode's spelling of a sequence that it lists only with more joiners, which some vendors leave
 * out of their names. The length is 0 for any other sequence. */
bmc_sequence bmc_art_name_with_joiners(bmc_sequence spelled);

/* The flag of a file named by its region, as US.png or GB-ENG.svg, in any letter case. */
bool bmc_art_name_parse_flag(const char *path, bmc_sequence_buffer *sequence);

/* marks.c: what design tools and file managers add to a file's name: "@2x", "-128", " copy". */
typedef struct bmc_name_marks {
    const char *plain; /* the name without them, or the very path if it has none */
    uint32_t size;     /* the scale or the number of pixels that they state, or 0 */
    bool is_copy;      /* they say so, or count */
} bmc_name_marks;

bmc_status bmc_name_marks_read(bmc_arena *arena, const char *path, bmc_name_marks *marks);

/* letters.c: files that are named as type designers name glyphs: A.png, UFO's A_.png, comma.png,
 * f_i.png. */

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

/* fluent.c: the layout of Microsoft's Fluent Emoji: NAME/metadata.json says what the pictures in
 * NAME/STYLE/ and NAME/TONE/STYLE/ draw. */

/* What the picture draws. The length is 0 when it does not lie in this layout. */
bmc_status bmc_fluent_sequence(bmc_run *run, const char *path, bmc_sequence_buffer *sequence);

/* A glob, starting from `folder`, for the pictures of one style, or NULL when neither the folder
 * nor its "assets" is laid out so. A note names the style. */
bmc_status bmc_fluent_find(bmc_run *run, const char *folder, const char **glob);

#endif
