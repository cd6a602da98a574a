/* Sequences of code points: the text that a glyph draws. */
#ifndef BMC_MODEL_SEQUENCE_H
#define BMC_MODEL_SEQUENCE_H

#include "support/arena.h"
#include "support/limits.h"

enum {
    BMC_ZERO_WIDTH_JOINER = 0x200D,
    BMC_KEYCAP = 0x20E3,
    BMC_TEXT_SELECTOR = 0xFE0E,
    BMC_EMOJI_SELECTOR = 0xFE0F,
    BMC_FIRST_INDICATOR = 0x1F1E6,
    BMC_LAST_INDICATOR = 0x1F1FF,
    BMC_BLACK_FLAG = 0x1F3F4,
    BMC_TAG_BASE = 0xE0000, /* plus an ASCII code */
    BMC_FIRST_TAG = 0xE0020,
    BMC_CANCEL_TAG = 0xE007F
};

typedef struct bmc_sequence {
    const uint32_t *points;
    uint32_t length;
} bmc_sequence;

typedef BMC_LIST(bmc_sequence) bmc_sequences;

/* Room for a sequence on the stack. */
typedef struct bmc_sequence_buffer {
    uint32_t points[BMC_MAX_SEQUENCE];
    uint32_t length;
} bmc_sequence_buffer;

static inline bmc_sequence bmc_sequence_of(const bmc_sequence_buffer *buffer)
{
    return (bmc_sequence){buffer->points, buffer->length};
}

/* In bytes, as the key of a map. */
static inline size_t bmc_sequence_size(bmc_sequence sequence)
{
    return sequence.length * sizeof(uint32_t);
}

/* The copy's points are NULL when memory is short. */
static inline bmc_sequence bmc_sequence_copy(bmc_arena *arena, bmc_sequence sequence)
{
    return (bmc_sequence){bmc_arena_copy(arena, sequence.points, bmc_sequence_size(sequence)),
                          sequence.length};
}

/* Appends the sequence as it is; NULL points count as a failed allocation. */
bmc_status bmc_sequences_add(bmc_arena *arena, bmc_sequences *list, bmc_sequence sequence);

static inline bool bmc_is_scalar_value(uint32_t code_point)
{
    return code_point <= BMC_MAX_CODE_POINT && (code_point < 0xD800 || code_point > 0xDFFF);
}

static inline bool bmc_is_variation_selector(uint32_t code_point)
{
    return (code_point >= 0xFE00 && code_point <= 0xFE0F) ||
           (code_point >= 0xE0100 && code_point <= 0xE01EF);
}

/* The private-use planes, where Android keeps a second code for each emoji. */
enum { BMC_FIRST_ANDROID_CODE = 0xF0000 };

static inline bool bmc_is_private_use(uint32_t code_point)
{
    return (code_point >= 0xE000 && code_point <= 0xF8FF) ||
           (code_point >= BMC_FIRST_ANDROID_CODE && code_point <= BMC_MAX_CODE_POINT);
}

static inline bool bmc_is_indicator(uint32_t code_point)
{
    return code_point >= BMC_FIRST_INDICATOR && code_point <= BMC_LAST_INDICATOR;
}

/* A glyph that more flags than this lead to is a font's placeholder for the unknown ones. */
enum { BMC_MOST_FLAG_ALIASES = 100 };

static inline bool bmc_is_flag(bmc_sequence key)
{
    return key.length > 1 &&
           (bmc_is_indicator(key.points[0]) || key.points[key.length - 1] == BMC_CANCEL_TAG);
}

/* Characters that only join or modify others, and take no room. */
static inline bool bmc_is_invisible(uint32_t code_point)
{
    return code_point == BMC_ZERO_WIDTH_JOINER || code_point == BMC_KEYCAP ||
           bmc_is_variation_selector(code_point) ||
           (code_point >= BMC_FIRST_TAG && code_point <= BMC_CANCEL_TAG);
}

/* Whether it takes GSUB; cmap handles a character, alone or with a variation selector. */
static inline bool bmc_needs_ligature(bmc_sequence key)
{
    return key.length > 2 || (key.length == 2 && !bmc_is_variation_selector(key.points[1]));
}

/* A character and U+FE0F. */
static inline bool bmc_is_emoji_form(bmc_sequence spelled)
{
    return spelled.length == 2 && spelled.points[1] == BMC_EMOJI_SELECTOR;
}

static inline bool bmc_is_android_code(bmc_sequence text)
{
    return !bmc_needs_ligature(text) && text.points[0] >= BMC_FIRST_ANDROID_CODE;
}

/* Parses "1F468 200D", "U+1F468-U+200D", "u1f468_200d" or "0x1F468, 0x200D". Returns NULL, or
 * what is wrong as "fault; remedy". */
const char *bmc_sequence_parse(const char *text, size_t size, bmc_sequence_buffer *parsed);

/* Takes the characters of UTF-8 text. Returns like bmc_sequence_parse. */
const char *bmc_sequence_from_utf8(const char *text, size_t size, bmc_sequence_buffer *parsed);

/* The spelling that all variants share: without U+FE0F, unless that comes first. */
bmc_sequence bmc_sequence_key(bmc_sequence spelled, bmc_sequence_buffer *buffer);

uint32_t bmc_sequence_key_length(bmc_sequence spelled);
bool bmc_sequence_key_needs_ligature(bmc_sequence spelled);

/* The key, with the parts between its joiners in reverse, as right-to-left text may give them. */
bmc_sequence bmc_sequence_reverse(bmc_sequence spelled, bmc_sequence_buffer *buffer);

int bmc_sequence_compare(bmc_sequence a, bmc_sequence b);

typedef struct bmc_sequence_text {
    char text[BMC_MAX_SEQUENCE * 9 + 1];
} bmc_sequence_text;

/* "U+1F468 U+200D", for messages. */
bmc_sequence_text bmc_sequence_name(bmc_sequence sequence);
/* "1F468 200D" or, with another separator, "1F468-200D". */
bmc_sequence_text bmc_sequence_hex(bmc_sequence sequence, char separator);

#endif
