#include "model/settings.h"

#include <string.h>

#include "model/image.h"

static bool parse_code_point(const char *text, size_t size, uint32_t *code_point)
{
    bmc_sequence_buffer parsed;
    if (bmc_sequence_parse(text, size, &parsed) || parsed.length != 1)
        return false;
    *code_point = parsed.points[0];
    return true;
}

/* "2764", "20-7E" or "20..7E". */
static bool parse_range(const char *text, size_t size, bmc_range *range)
{
    size_t first_size = 0;
    while (first_size < size && text[first_size] != '-' && text[first_size] != '.')
        first_size++;
    size_t second = first_size == size ? 0 : first_size + 1;
    second += second && second < size && text[second] == '.';
    return parse_code_point(text, first_size, &range->first) &&
           parse_code_point(text + second, size - second, &range->last) &&
           range->first <= range->last;
}

bmc_status bmc_subset_add_ranges(bmc_arena *arena, bmc_log *log, bmc_place place, const char *text,
                                 bmc_subset *subset)
{
    static const char separators[] = ", \t\r\n";
    subset->wanted = true;
    subset->place = place;
    while (*(text += strspn(text, separators))) {
        size_t length = strcspn(text, separators);
        bmc_range parsed;
        if (!parse_range(text, length, &parsed))
            return bmc_error(log, place, "value-invalid",
                             "\"%.*s\" is not a code point or a rising range; write them like "
                             "\"U+1F600-1F64F, U+2764\"",
                             (int)BMC_MIN(length, 80), text);
        BMC_TRY(BMC_APPEND(arena, &subset->ranges, parsed));
        text += length;
    }
    return BMC_OK;
}

/* clang-format off */
const bmc_shape bmc_table_shape = {
    BMC_SHAPE_CHOICE, .choices = bmc_table_names, .count = BMC_TABLE_KINDS};
static const bmc_shape string = {.kind = BMC_SHAPE_STRING};
static const bmc_shape path = {.kind = BMC_SHAPE_PATH};

#define KIND(of, shaped) .kind = BMC_KIND_##of, .shape.kind = BMC_SHAPE_##shaped
#define AS_SWITCH KIND(SWITCH, BOOLEAN)
#define AS_NUMBER KIND(NUMBER, INTEGER)
#define AS_NUMBER_OR_AUTO KIND(NUMBER_OR_AUTO, INTEGER), .shape.otherwise = &string
#define AS_DECIMAL KIND(DECIMAL, DECIMAL)
#define AS_DEPTH KIND(DEPTH, CHOICE)
#define AS_WORD(enumeration) KIND(WORD, CHOICE)
#define AS_TEXT KIND(TEXT, STRING)
#define AS_PATH KIND(PATH, PATH)
#define AS_PATHS KIND(PATHS, LIST), .shape.item = &path, .shape.lowest = 1
#define AS_IMAGE KIND(PATH, IMAGE)
#define AS_WORDS KIND(WORDS, LIST), .shape.words = true, .shape.item = &string
#define AS_TABLES KIND(TABLES, LIST), .shape.words = true, .shape.item = &bmc_table_shape, .shape.lowest = 1
#define AS_PPEMS KIND(PPEMS, INTEGER)
#define AS_COLOUR KIND(COLOUR, STRING)
#define AS_BYTES KIND(BYTES, INTEGER), RANGE(1, BMC_MAX_FONT_BYTES), .shape.otherwise = &string
#define AS_RANGES KIND(RANGES, STRING)

#define NEEDS(facts) .needs = (facts)
#define RANGE(low, high) .shape.lowest = (low), .shape.highest = (high)
#define THOUSANDTHS RANGE
#define CHOICES(...)                                                                               \
    .option.choices = (const char *const[]){__VA_ARGS__, NULL},                                    \
    .shape.choices = (const char *const[]){__VA_ARGS__},                                           \
    .shape.count = BMC_COUNT(((const char *const[]){__VA_ARGS__}))

enum {
    BUILD = BMC_FOR_BUILD, CHECK = BMC_FOR_CHECK, INSPECT = BMC_FOR_INSPECT, DIFF = BMC_FOR_DIFF,
    PREVIEW = BMC_FOR_PREVIEW, DUMP = BMC_FOR_DUMP, INIT = BMC_FOR_INIT,
    READERS = CHECK | INSPECT | DIFF | PREVIEW | DUMP, EVERY = BUILD | READERS | INIT
};

const bmc_setting bmc_setting_table[BMC_SETTING_COUNT] = {
#define SETTING(kind, field, flag, manifest_key, takers, placeholder, sentence, ...)               \
    {.option.name = (flag), .option.value = (placeholder), .option.help = (sentence),              \
     .option.commands = (takers), .key = (manifest_key), .offset = offsetof(bmc_settings, field),  \
     AS_##kind, __VA_ARGS__},
#define OPTION(kind, field, flag, ...) SETTING(kind, field, flag, NULL, __VA_ARGS__)
#include "model/settings.def"
};
/* clang-format on */
