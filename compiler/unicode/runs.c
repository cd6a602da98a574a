/* The grammar is that of https://www.unicode.org/reports/tr51/#Emoji_Sequences, held against
 * Chromium in tests/integration/test_web_slices.py. */
#include "unicode/cluster.h"
#include "unicode/emoji.h"

typedef enum run_kind { TEXT, EMOJI, EMOJI_BY_SELECTOR } run_kind;

/* 0 beyond the end. */
static uint32_t at(bmc_sequence text, uint32_t index)
{
    return index < text.length ? text.points[index] : 0;
}

/* Where Unicode adds its emoji, which may be newer than our list. */
static bool is_in_newest_block(uint32_t character)
{
    return character >= 0x1FA70 && character <= 0x1FAFF;
}

static bool takes_tone(uint32_t character)
{
    const uint32_t toned[] = {character, BMC_FIRST_SKIN_TONE};
    return is_in_newest_block(character) || bmc_emoji_find((bmc_sequence){toned, 2}) != BMC_NONE;
}

/* The length of an emoji character with its selector or tone, or 0 if there is none. */
static uint32_t element_length(bmc_sequence text, uint32_t index)
{
    uint32_t first = at(text, index), next = at(text, index + 1);
    bool is_listed = bmc_emoji_find((bmc_sequence){&first, 1}) != BMC_NONE;
    if (bmc_is_skin_tone(first) ||
        !(is_listed || bmc_is_keycap_base(first) || is_in_newest_block(first)))
        return 0;
    return next == BMC_EMOJI_SELECTOR || (bmc_is_skin_tone(next) && takes_tone(first)) ? 2 : 1;
}

/* Steps over one emoji or other character. */
static run_kind take_token(bmc_sequence text, uint32_t *index)
{
    uint32_t start = *index, first = at(text, start), length = element_length(text, start);
    if (bmc_is_indicator(first) && bmc_is_indicator(at(text, start + 1))) {
        *index += 2;
        return EMOJI;
    }
    *index += BMC_MAX(length, 1);
    if (length == 0)
        return TEXT;
    while (first == BMC_BLACK_FLAG && at(text, *index) >= BMC_FIRST_TAG &&
           at(text, *index) <= BMC_CANCEL_TAG)
        ++*index;
    while (at(text, *index) == BMC_ZERO_WIDTH_JOINER && element_length(text, *index + 1))
        *index += 1 + element_length(text, *index + 1);
    if (*index == start + 2 && at(text, start + 1) == BMC_EMOJI_SELECTOR)
        return EMOJI_BY_SELECTOR;
    return *index > start + 1 || bmc_has_emoji_presentation(first) || takes_tone(first) ? EMOJI
                                                                                        : TEXT;
}

bool bmc_is_one_run(bmc_sequence text)
{
    if (!bmc_sequence_key_needs_ligature(text) || bmc_emoji_find(text) != BMC_NONE)
        return true;
    uint32_t index = 0;
    run_kind kind = take_token(text, &index);
    while (index < text.length)
        if (take_token(text, &index) != kind)
            return false;
    return true;
}
