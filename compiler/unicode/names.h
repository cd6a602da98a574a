/* CLDR's short names, as people write them in file names. */
#ifndef BMC_UNICODE_NAMES_H
#define BMC_UNICODE_NAMES_H

#include "unicode/emoji.h"

typedef struct bmc_emoji_words {
    char text[128];
} bmc_emoji_words;

/* The name in small ASCII letters, digits and hyphens: "flag-cote-divoire". */
bmc_emoji_words bmc_emoji_plain_name(uint32_t emoji);

/* The emoji of that name, or BMC_NONE. Letter case, accents, spaces and punctuation make no
 * difference, "and" may stand for "&", and a skin tone may be cut short: "thumbs-up-dark". */
uint32_t bmc_emoji_find_name(const char *text, size_t size);

#endif
