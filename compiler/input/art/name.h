/* What an image's file name says: that it is an image, and what it draws. */
#ifndef BMC_INPUT_ART_NAME_H
#define BMC_INPUT_ART_NAME_H

#include "model/sequence.h"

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

#endif
