/* Turns the text of an option or a manifest key into its setting. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "model/image.h"
#include "model/settings.h"
#include "support/text.h"
#include "support/warning_codes.h"

_Static_assert(sizeof(bmc_optimize) == sizeof(int), "words are stored as int");

typedef struct setter {
    const bmc_setting *setting;
    void *field;
    bmc_arena *arena;
    bmc_log *log;
    bmc_place place;
    bool adds; /* to a list, rather than starting it anew */
} setter;

static bmc_status refuse(const setter *s, const char *value, const char *wanted)
{
    if (s->place.file)
        return bmc_error(s->log, s->place, "value-invalid", "it cannot be \"%.80s\"; give %s",
                         value, wanted);
    return bmc_error(s->log, s->place, "option-invalid", "--%s cannot be \"%.80s\"; give %s",
                     s->setting->option.name, value, wanted);
}

static bmc_status parse_number(const setter *s, const char *text, int32_t *number)
{
    const bmc_shape *shape = &s->setting->shape;
    bool takes_auto = s->setting->kind == BMC_KIND_NUMBER_OR_AUTO;
    if (takes_auto && bmc_text_equal_folded(text, "auto")) {
        *number = BMC_AUTO;
        return BMC_OK;
    }
    int64_t value;
    if (bmc_text_to_integer(text, &value) && value >= shape->lowest && value <= shape->highest) {
        *number = (int32_t)value;
        return BMC_OK;
    }
    char wanted[80];
    snprintf(wanted, sizeof wanted, "a whole number from %" PRId64 " to %" PRId64 "%s",
             shape->lowest, shape->highest, takes_auto ? ", or auto" : "");
    return refuse(s, text, wanted);
}

static bmc_status refuse_choice(const setter *s, const char *text, const bmc_shape *shape)
{
    char wanted[96] = "";
    for (size_t i = 0; i < shape->count; i++)
        snprintf(wanted + strlen(wanted), sizeof wanted - strlen(wanted), "%s%s",
                 i == 0                  ? ""
                 : i + 1 == shape->count ? " or "
                                         : ", ",
                 shape->choices[i]);
    return refuse(s, text, wanted);
}

static bmc_status set_number(const setter *s, const char *text)
{
    int32_t number = 0;
    BMC_TRY(parse_number(s, text, &number));
    *(bmc_optional *)s->field = bmc_some(number);
    return BMC_OK;
}

static bmc_status set_decimal(const setter *s, const char *text)
{
    const bmc_shape *shape = &s->setting->shape;
    bmc_reader r = bmc_reader_of((bmc_bytes){(const uint8_t *)text, strlen(text)});
    double *value = s->field;
    if (*text != ',' && bmc_read_decimal(&r, value) && bmc_reader_left(&r) == 0 &&
        *value >= (double)shape->lowest / 1000 && *value <= (double)shape->highest / 1000)
        return BMC_OK;
    char wanted[80];
    snprintf(wanted, sizeof wanted, "a number from %d.%d to %d, with a point before any decimals",
             (int)(shape->lowest / 1000), (int)(shape->lowest % 1000 / 100),
             (int)(shape->highest / 1000));
    return refuse(s, text, wanted);
}

static bmc_status set_depth(const setter *s, const char *text)
{
    int64_t depth;
    if (!bmc_text_to_integer(text, &depth) || !bmc_is_bit_depth(depth))
        return refuse_choice(s, text, &s->setting->shape);
    *(bmc_optional *)s->field = bmc_some((int32_t)depth);
    return BMC_OK;
}

static bmc_status set_string(const setter *s, const char *text)
{
    if (!*text)
        return refuse(s, text, "it a value");
    uint32_t code_point;
    for (const char *c = text, *end = c + strlen(c);
         s->setting->kind == BMC_KIND_TEXT && c < end;) {
        if (!bmc_utf8_next(&c, end, &code_point))
            return bmc_error(s->log, s->place, "option-invalid",
                             "--%s is not valid UTF-8; convert it", s->setting->option.name);
    }
    *(const char **)s->field = bmc_arena_string(s->arena, text);
    return *(const char **)s->field ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status add_path(const setter *s, const char *text)
{
    bmc_strings *paths = s->field;
    for (size_t i = 0; i < paths->count; i++)
        if (strcmp(paths->items[i], text) == 0)
            return BMC_OK;
    return *text ? bmc_strings_add(s->arena, paths, bmc_arena_string(s->arena, text))
                 : refuse(s, text, "it a value");
}

static bmc_status set_switch(const setter *s, const char *text)
{
    static const char *const words[] = {"false", "true"};
    int value = bmc_text_choose(text, words, BMC_COUNT(words));
    *(bool *)s->field = value > 0;
    return value < 0 ? refuse(s, text, "true or false") : BMC_OK;
}

static bmc_status set_word(const setter *s, const char *text)
{
    const bmc_shape *shape = &s->setting->shape;
    int value = 1 + bmc_text_choose(text, shape->choices, shape->count);
    memcpy(s->field, &value, sizeof value);
    return value ? BMC_OK : refuse_choice(s, text, shape);
}

static bmc_status add_word(const setter *s, const char *item)
{
    int code = bmc_text_choose(item, bmc_warning_codes, bmc_warning_code_count);
    if (code >= 0)
        return bmc_strings_add(s->arena, s->field, bmc_warning_codes[code]);
    if (!*item)
        return BMC_OK;
    const char *guess = bmc_text_suggest(item, bmc_warning_codes, bmc_warning_code_count);
    char wanted[128];
    snprintf(wanted, sizeof wanted, "the code of a warning%s%s, as errors cannot be allowed",
             guess ? ", such as " : "", guess ? guess : "");
    return refuse(s, item, wanted);
}

static bmc_status add_table(const setter *s, const char *item)
{
    bmc_table table = bmc_table_named(item);
    *(unsigned *)s->field |= table;
    return table ? BMC_OK : refuse_choice(s, item, &bmc_table_shape);
}

static bmc_status add_ppem(const setter *s, const char *item)
{
    bmc_ppems *ppems = s->field;
    int32_t ppem = 0;
    BMC_TRY(parse_number(s, item, &ppem));
    bool repeated = false;
    for (size_t i = 0; i < ppems->count; i++)
        repeated |= ppems->items[i] == (uint32_t)ppem;
    if (repeated && s->adds)
        return BMC_OK;
    if (repeated || ppems->count == BMC_MAX_STRIKES)
        return refuse(s, item, "each ppem once, and at most 256 of them");
    return BMC_APPEND(s->arena, ppems, (uint32_t)ppem);
}

static bmc_status set_list(const setter *s, const char *text,
                           bmc_status (*add)(const setter *, const char *))
{
    do {
        text += strspn(text, ", ");
        const char *item = bmc_arena_text(s->arena, text, strcspn(text, ", "));
        if (!item)
            return BMC_ERR_MEMORY;
        BMC_TRY(add(s, item));
        text += strlen(item);
    } while (text[strspn(text, ", ")]);
    return BMC_OK;
}

/* The earlier words may be the context's, which outlive the run, so they are copied. */
static bmc_status add_words(const setter *s, const char *text)
{
    bmc_strings *words = s->field, earlier = *words;
    *words = (bmc_strings){0};
    for (size_t i = 0; i < earlier.count; i++)
        BMC_TRY(add_word(s, earlier.items[i]));
    return set_list(s, text, add_word);
}

static bool parse_byte_count(const char *text, uint64_t *bytes)
{
    static const char *const units[] = {"",   "B",   "k", "kB", "KiB", "M",
                                        "MB", "MiB", "G", "GB", "GiB"};
    static const uint32_t factors[] = {1,       1,       1000,       1000,       1 << 10, 1000000,
                                       1000000, 1 << 20, 1000000000, 1000000000, 1 << 30};
    uint64_t digits = 0;
    uint64_t divisor = 0; /* 0 before the point */
    for (; bmc_ascii_is_digit(*text) || (*text == '.' && !divisor); text++) {
        if (digits > UINT32_MAX / 4 || divisor > UINT32_MAX)
            return false;
        divisor = *text == '.' ? 1 : divisor * 10;
        if (*text != '.')
            digits = digits * 10 + (uint64_t)(*text - '0');
    }
    int unit = bmc_text_choose(text + strspn(text, " "), units, BMC_COUNT(units));
    if (unit < 0)
        return false;
    *bytes = digits * factors[unit] / BMC_MAX(divisor, 1);
    return *bytes > 0;
}

/* As in CSS: one of the basic names, or 3, 4, 6 or 8 digits. A shell may have taken the #. */
static bool parse_colour(const char *text, uint32_t *rgba)
{
    static const char *const names[] = {"black", "white",   "gray",    "grey",   "silver",
                                        "red",   "maroon",  "lime",    "green",  "blue",
                                        "navy",  "yellow",  "olive",   "aqua",   "cyan",
                                        "teal",  "fuchsia", "magenta", "purple", "orange"};
    static const uint32_t values[BMC_COUNT(names)] = {
        0x000000, 0xFFFFFF, 0x808080, 0x808080, 0xC0C0C0, 0xFF0000, 0x800000,
        0x00FF00, 0x008000, 0x0000FF, 0x000080, 0xFFFF00, 0x808000, 0x00FFFF,
        0x00FFFF, 0x008080, 0xFF00FF, 0xFF00FF, 0x800080, 0xFFA500};
    int named = bmc_text_choose(text, names, BMC_COUNT(names));
    if (named >= 0) {
        *rgba = values[named] << 8 | 0xFF;
        return true;
    }
    text += *text == '#';
    size_t length = strlen(text);
    for (size_t i = 0; i < length; i++) {
        if (bmc_hex_digit(text[i]) < 0)
            return false;
        uint32_t digit = (uint32_t)bmc_hex_digit(text[i]);
        *rgba = length <= 4 ? *rgba << 8 | digit * 0x11 : *rgba << 4 | digit;
    }
    if (length == 3 || length == 6)
        *rgba = *rgba << 8 | 0xFF;
    return length == 3 || length == 4 || length == 6 || length == 8;
}

static bmc_status set_value(const setter *s, const char *value)
{
    switch (s->setting->kind) {
    case BMC_KIND_TEXT:
    case BMC_KIND_PATH:
        return set_string(s, value);
    case BMC_KIND_PATHS:
        if (!s->adds)
            *(bmc_strings *)s->field = (bmc_strings){0};
        return add_path(s, value);
    case BMC_KIND_SWITCH:
        return set_switch(s, value);
    case BMC_KIND_NUMBER:
    case BMC_KIND_NUMBER_OR_AUTO:
        return set_number(s, value);
    case BMC_KIND_DECIMAL:
        return set_decimal(s, value);
    case BMC_KIND_DEPTH:
        return set_depth(s, value);
    case BMC_KIND_WORD:
        return set_word(s, value);
    case BMC_KIND_WORDS:
        return add_words(s, value);
    case BMC_KIND_TABLES:
        if (!s->adds)
            *(unsigned *)s->field = 0;
        return set_list(s, value, add_table);
    case BMC_KIND_PPEMS:
        if (!s->adds)
            *(bmc_ppems *)s->field = (bmc_ppems){0};
        return set_list(s, value, add_ppem);
    case BMC_KIND_COLOUR:
        return parse_colour(value, s->field)
                   ? BMC_OK
                   : refuse(s, value, "a colour such as white, #36C or #3366CC80");
    case BMC_KIND_BYTES:
        return parse_byte_count(value, s->field)
                   ? BMC_OK
                   : refuse(s, value, "a size such as 900000, 900kB or 1.5MiB");
    case BMC_KIND_RANGES:
        return bmc_subset_add_ranges(s->arena, s->log, s->place, value, s->field);
    }
    return BMC_ERR_INTERNAL;
}

static bmc_status state(bmc_settings *settings, setter s, const char *text)
{
    ptrdiff_t id = s.setting - bmc_setting_table;
    bmc_settings changed = *settings;
    s.field = (char *)&changed + s.setting->offset;
    BMC_TRY(set_value(&s, text));
    changed.is_stated[id] = true;
    changed.places[id] = s.place;
    *settings = changed;
    return BMC_OK;
}

bmc_status bmc_settings_state(bmc_settings *settings, bmc_arena *arena, bmc_log *log,
                              bmc_place place, bmc_setting_id id, const char *text)
{
    return state(settings,
                 (setter){&bmc_setting_table[id], .arena = arena, .log = log, .place = place},
                 text);
}

static bool is_list(bmc_setting_kind kind)
{
    return kind == BMC_KIND_PATHS || kind == BMC_KIND_WORDS || kind == BMC_KIND_TABLES ||
           kind == BMC_KIND_PPEMS || kind == BMC_KIND_RANGES;
}

bmc_status bmc_settings_set_option(bmc_settings *settings, bmc_arena *arena, bmc_log *log,
                                   const char *name, const char *text, bool adds)
{
    const char *names[BMC_SETTING_COUNT];
    for (size_t i = 0; i < BMC_SETTING_COUNT; i++)
        names[i] = bmc_setting_table[i].option.name;
    int id = bmc_text_choose(name, names, BMC_SETTING_COUNT);
    if (id < 0) {
        const char *guess = bmc_text_suggest(name, names, BMC_SETTING_COUNT);
        bmc_error(log, BMC_NOWHERE, "option-unknown", "there is no option --%.80s; %s%s", name,
                  guess ? "try --" : "see --help", guess ? guess : "");
        return BMC_ERR_OPTION;
    }
    const char *earlier = adds ? settings->texts[id] : NULL, *kept = bmc_arena_string(arena, text);
    setter s = {&bmc_setting_table[id], .arena = arena, .log = log, .adds = earlier != NULL};
    bmc_status status = kept ? state(settings, s, text) : BMC_ERR_MEMORY;
    if (status != BMC_OK)
        return status == BMC_ERR_INPUT ? BMC_ERR_OPTION : status;
    settings->texts[id] = kept;
    if (!earlier || (!is_list(s.setting->kind) && strcmp(earlier, text) != 0))
        settings->overruled[id] = earlier;
    return BMC_OK;
}
