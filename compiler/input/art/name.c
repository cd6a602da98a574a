#include "input/art/name.h"

#include <string.h>

#include "image/identify.h"
#include "support/path.h"
#include "support/text.h"
#include "unicode/emoji.h"

bool bmc_art_has_image_extension(const char *path)
{
    return bmc_image_kind_of_path(path) != BMC_IMAGE_UNKNOWN;
}

static bmc_bytes stem_of(const char *path)
{
    const char *name = bmc_path_name(path);
    return (bmc_bytes){(const uint8_t *)name, (size_t)(bmc_path_extension(name) - name)};
}

/* The length of a prefix that declares a code point, or 0. */
static size_t prefix_length(const char *text)
{
    static const char *const prefixes[] = {"emoji_u", "u+", "uni", "u", "0x"};
    for (size_t i = 0; i < BMC_COUNT(prefixes); i++)
        if (bmc_text_starts_folded(text, prefixes[i]))
            return strlen(prefixes[i]);
    return 0;
}

typedef struct name_part {
    uint32_t value;
    size_t prefix, digits;
    bool letters_only;
} name_part;

static name_part read_part(const char **text)
{
    name_part part = {.prefix = prefix_length(*text), .letters_only = true};
    for (*text += part.prefix; bmc_hex_digit(**text) >= 0; (*text)++, part.digits++) {
        part.letters_only &= !bmc_ascii_is_digit(**text);
        part.value = BMC_MIN(part.value, BMC_MAX_CODE_POINT) * 16 + (uint32_t)bmc_hex_digit(**text);
    }
    return part;
}

static bool is_control(uint32_t code_point)
{
    return code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
}

/* `lead` is the name's first part, whose prefix speaks for the rest. */
static bool may_be_chance(name_part part, name_part lead)
{
    if (!part.prefix && part.digits < 4 && is_control(part.value))
        return true; /* "u1F600_2", a second copy */
    if (lead.prefix == 1 && lead.digits < 4)
        return lead.letters_only; /* "ua" */
    return lead.prefix == 0 && (part.letters_only || is_control(part.value));
}

bmc_name_verdict bmc_art_name_parse(const char *path, bmc_sequence_buffer *sequence)
{
    bmc_bytes stem = stem_of(path);
    const char *text = (const char *)stem.data;
    const char *end = text + stem.size;
    bool doubtful = false;
    bool bad_value = false;
    name_part lead = {0};
    for (sequence->length = 0;; text++) {
        name_part part = read_part(&text);
        if (part.digits == 0 || (text < end && !strchr("-_ ", *text)))
            return BMC_NAME_UNKNOWN;
        lead = lead.digits ? lead : part;
        doubtful |= may_be_chance(part, lead);
        bad_value |= !bmc_is_scalar_value(part.value) || sequence->length == BMC_MAX_SEQUENCE;
        if (!bad_value)
            sequence->points[sequence->length++] = part.value;
        if (text >= end)
            break;
    }
    if (bad_value)
        return doubtful ? BMC_NAME_UNKNOWN : BMC_NAME_BAD_VALUE;
    /* U+00AE is the one emoji whose unpadded name has no digit. */
    bool is_registered_sign = sequence->points[0] == 0xAE && memcmp(stem.data, "ae", 2) == 0 &&
                              bmc_sequence_key_length(bmc_sequence_of(sequence)) == 1;
    return doubtful && !is_registered_sign ? BMC_NAME_DOUBTFUL : BMC_NAME_SEQUENCE;
}

bmc_sequence bmc_art_name_find_emoji(const char *path)
{
    bmc_bytes stem = stem_of(path);
    bmc_sequence_buffer text;
    uint32_t emoji = bmc_emoji_find_name((const char *)stem.data, stem.size);
    if (emoji == BMC_NONE && !bmc_sequence_from_utf8((const char *)stem.data, stem.size, &text))
        emoji = bmc_emoji_find(bmc_sequence_of(&text));
    return emoji == BMC_NONE ? (bmc_sequence){0} : bmc_emoji_sequence(emoji);
}

/* Whether two characters stand side by side that only a joiner could tie together. */
static bool has_gap(bmc_sequence spelled)
{
    for (uint32_t i = 1; i < spelled.length; i++) {
        uint32_t c = spelled.points[i];
        if (spelled.points[i - 1] != BMC_ZERO_WIDTH_JOINER && !bmc_is_invisible(c) &&
            !bmc_is_skin_tone(c) && !bmc_is_indicator(c))
            return true;
    }
    return false;
}

bmc_sequence bmc_art_name_with_joiners(bmc_sequence spelled)
{
    uint32_t emoji = has_gap(spelled) ? bmc_emoji_find_ignoring_joiners(spelled) : BMC_NONE;
    return emoji == BMC_NONE ? (bmc_sequence){0} : bmc_emoji_sequence(emoji);
}

bool bmc_art_name_parse_flag(const char *path, bmc_sequence_buffer *sequence)
{
    bmc_bytes stem = stem_of(path);
    const char *name = (const char *)stem.data;
    bool is_subdivision = stem.size >= 4 && stem.size <= 7 && (name[2] == '-' || name[2] == '_');
    if ((stem.size != 2 && !is_subdivision) || !bmc_ascii_is_letter(name[0]) ||
        !bmc_ascii_is_letter(name[1]))
        return false;
    sequence->length = 0;
    if (is_subdivision)
        sequence->points[sequence->length++] = BMC_BLACK_FLAG;
    uint32_t base = is_subdivision ? BMC_TAG_BASE : BMC_FIRST_INDICATOR - 'a';
    for (size_t i = 0; i < stem.size; i += i == 1 ? 2 : 1) {
        if (!bmc_ascii_is_letter(name[i]) && !bmc_ascii_is_digit(name[i]))
            return false;
        sequence->points[sequence->length++] = base + (uint8_t)bmc_ascii_lower(name[i]);
    }
    if (is_subdivision)
        sequence->points[sequence->length++] = BMC_CANCEL_TAG;
    return true;
}
