/* The small types and macros that every stage uses. */
#ifndef BMC_SUPPORT_BASE_H
#define BMC_SUPPORT_BASE_H

#include "bitmapc.h"

#define BMC_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define BMC_MIN(a, b) ((a) < (b) ? (a) : (b))
#define BMC_MAX(a, b) ((a) > (b) ? (a) : (b))
#define BMC_PRINTF(format_index, first_argument)                                                   \
    __attribute__((format(printf, format_index, first_argument)))

/* Returns a failure to the caller. Only for functions that have nothing to release. */
#define BMC_TRY(call)                                                                              \
    do {                                                                                           \
        bmc_status bmc_tried = (call);                                                             \
        if (bmc_tried != BMC_OK)                                                                   \
            return bmc_tried;                                                                      \
    } while (0)

/* The same, but goes on after bad input, which the log has counted, to find further faults. */
#define BMC_GATHER(call)                                                                           \
    do {                                                                                           \
        bmc_status bmc_tried = (call);                                                             \
        if (bmc_tried != BMC_OK && bmc_tried != BMC_ERR_INPUT)                                     \
            return bmc_tried;                                                                      \
    } while (0)

/* Borrowed bytes. */
typedef struct bmc_bytes {
    const uint8_t *data;
    size_t size;
} bmc_bytes;

/* A number that a source may leave out. Zeroed memory reads as left out. */
typedef struct bmc_optional {
    int32_t value;
    bool set;
    /* Which of the user's statements gave it (model/statements.h), or 0 for one that comes from a
     * font or is derived. It stays with the number when that is scaled. */
    unsigned statement : 24;
} bmc_optional;

static inline bmc_optional bmc_some_if(bool is_set, int32_t value)
{
    return (bmc_optional){value, is_set, 0};
}

static inline bmc_optional bmc_some(int32_t value)
{
    return bmc_some_if(true, value);
}

static inline int32_t bmc_or(bmc_optional number, int32_t fallback)
{
    return number.set ? number.value : fallback;
}

/* The one order of values: a stated one goes before any other, and else the first that is set. */
static inline bmc_optional bmc_prefer(bmc_optional first, bmc_optional second)
{
    return first.statement || (first.set && !second.statement) ? first : second;
}

/* For comparators: -1, 0 or 1. */
static inline int bmc_compare(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

/* Rounds toward negative infinity; `denominator` is positive. */
static inline int64_t bmc_divide_down(int64_t numerator, int64_t denominator)
{
    return numerator / denominator - (numerator % denominator < 0);
}

/* value * numerator / denominator, to the nearest, halves upward, saturating. */
static inline int32_t bmc_scale(int64_t value, int64_t numerator, int64_t denominator)
{
    int64_t scaled = bmc_divide_down(2 * value * numerator + denominator, 2 * denominator);
    return (int32_t)BMC_MAX(-INT32_MAX, BMC_MIN(scaled, INT32_MAX));
}

static inline bmc_optional bmc_scale_optional(bmc_optional number, int64_t to, int64_t from)
{
    if (number.set && to != from)
        number.value = bmc_scale(number.value, to, from);
    return number;
}

/* An OpenType tag. The macro is a constant expression; the function takes four characters. */
#define BMC_TAG(a, b, c, d)                                                                        \
    ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))

static inline uint32_t bmc_tag(const char *name)
{
    const uint8_t *p = (const uint8_t *)name;
    return BMC_TAG(p[0], p[1], p[2], p[3]);
}

/* `names` has a space after each tag but the last: "glyf cvt  CFF2". */
static inline bool bmc_tag_is_among(uint32_t tag, const char *names)
{
    while (tag != bmc_tag(names) && names[4])
        names += 5;
    return tag == bmc_tag(names);
}

typedef struct bmc_tag_text {
    char text[5];
} bmc_tag_text;

/* For messages: unprintable bytes become '?'. */
static inline bmc_tag_text bmc_tag_name(uint32_t tag)
{
    bmc_tag_text name = {{0}};
    for (int i = 0; i < 4; i++) {
        uint8_t c = (uint8_t)(tag >> (24 - 8 * i));
        name.text[i] = (char)(c >= 0x20 && c < 0x7F ? c : '?');
    }
    return name;
}

#endif
