/* Unicode's list of emoji (UTS #51): what emoji-test.txt calls fully qualified, and the components.
 * An emoji is known by its index, and indices follow the order of a keyboard's palette. */
#ifndef BMC_UNICODE_EMOJI_H
#define BMC_UNICODE_EMOJI_H

#include "model/sequence.h"
#include "support/map.h"

/* The list's version, as "17.0". */
const char *bmc_emoji_list_version(void);

uint32_t bmc_emoji_count(void);

/* The fully qualified spelling. */
bmc_sequence bmc_emoji_sequence(uint32_t emoji);

/* CLDR's English short name, in UTF-8: "thumbs up: dark skin tone". */
const char *bmc_emoji_name(uint32_t emoji);

/* The emoji at that rank when they are sorted by the letters and digits of their names. */
uint32_t bmc_emoji_in_name_order(uint32_t rank);

/* The version that brought it, in tenths: 151 for Emoji 15.1. */
unsigned bmc_emoji_version(uint32_t emoji);

/* The emoji that is spelled so, with or without any U+FE0F, or BMC_NONE. */
uint32_t bmc_emoji_find(bmc_sequence spelled);

/* The same, whichever joiners are there or left out. No two emoji differ only in joiners. */
uint32_t bmc_emoji_find_ignoring_joiners(bmc_sequence spelled);

/* Emoji_Presentation: whether the character is shown as an emoji even without U+FE0F. */
bool bmc_has_emoji_presentation(uint32_t code_point);

static inline bool bmc_is_keycap_base(uint32_t code_point)
{
    return code_point == '#' || code_point == '*' || (code_point >= '0' && code_point <= '9');
}

enum { BMC_FIRST_SKIN_TONE = 0x1F3FB, BMC_LAST_SKIN_TONE = 0x1F3FF };

static inline bool bmc_is_skin_tone(uint32_t code_point)
{
    return code_point >= BMC_FIRST_SKIN_TONE && code_point <= BMC_LAST_SKIN_TONE;
}

/* False for spaces, controls, and characters that only serve within sequences. */
bool bmc_text_is_visible(bmc_sequence text);

/* names.c: CLDR's short names, as people write them in file names. */
typedef struct bmc_emoji_words {
    char text[128];
} bmc_emoji_words;

/* The name in small ASCII letters, digits and hyphens: "flag-cote-divoire". */
bmc_emoji_words bmc_emoji_plain_name(uint32_t emoji);

/* The emoji of that name, or BMC_NONE. Letter case, accents, spaces and punctuation make no
 * difference, "and" may stand for "&", and a skin tone may be cut short: "thumbs-up-dark". */
uint32_t bmc_emoji_find_name(const char *text, size_t size);

/* frequency.c: an estimate of how often each of Unicode's emoji is used. */

/* That of an emoji in a tier of Unicode's ranking, where tier 0 is the commonest. Frequencies have
 * no unit; only their ratios matter. */
static inline uint32_t bmc_tier_frequency(unsigned tier)
{
    return (uint32_t)1 << 22 >> tier;
}

/* By the index of the emoji. NULL when memory is short. */
const uint32_t *bmc_emoji_frequencies(bmc_arena *arena);

/* legacy_codes.c: the private-use characters that Google gave ten flags and eleven keycaps before
 * Unicode had sequences for them. Old Android still uses them. */
enum { BMC_FIRST_LEGACY_CODE = 0xFE4E5, BMC_LAST_LEGACY_CODE = 0xFE837 };

/* Gives the two characters that `code` stands for, or returns false. */
bool bmc_legacy_code_text(uint32_t code, uint32_t text[2]);

#endif
