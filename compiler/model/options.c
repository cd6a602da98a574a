#include "model/options.h"

#include <stdio.h>
#include <string.h>

#include "model/image.h"
#include "support/text.h"

typedef enum option_kind {
    TEXT,            /* UTF-8 */
    PATH,            /* any bytes */
    SWITCH,          /* a bool */
    OPTIONAL_SWITCH, /* a bmc_optional */
    NUMBER,          /* a bmc_optional from `least` to `most` */
    WORD,            /* an enum; `most` is its last value */
    TABLES,
    STRIKES,
    DEPTH,
    BYTE_COUNT,
    RANGES
} option_kind;

typedef struct option {
    const char *name;
    option_kind kind;
    size_t offset;
    int32_t least, most;
    const char *const *words;
} option;

#define AT(field) .offset = offsetof(bmc_options, field)

static const option all_options[] = {
    {"tables", TABLES, AT(settings.tables)},
    {"strikes", STRIKES, AT(strikes), .least = 1, .most = UINT16_MAX},
    {"size", NUMBER, AT(size), .least = 1, .most = BMC_MAX_IMAGE_SIDE},
    {"bit-depth", DEPTH, AT(bit_depth)},
    {"family", TEXT, AT(family)},
    {"style", TEXT, AT(style)},
    {"optimize", WORD, AT(settings.optimize), .most = 3, .words = bmc_optimize_names},
    {"quality", NUMBER, AT(settings.quality), .most = 100},
    {"dedupe", WORD, AT(settings.dedupe), .most = 3, .words = bmc_dedupe_names},
    {"layout", WORD, AT(settings.layout), .most = 2, .words = bmc_layout_names},
    {"filter", WORD, AT(settings.filter), .most = 2, .words = bmc_filter_names},
    {"replan", SWITCH, AT(replan)},
    {"windows", OPTIONAL_SWITCH, AT(settings.windows)},
    {"draw-outlines", OPTIONAL_SWITCH, AT(settings.draw_outlines)},
    {"split-strikes", OPTIONAL_SWITCH, AT(settings.split_strikes)},
    {"max-size", BYTE_COUNT, AT(settings.max_size)},
    {"subset", RANGES, AT(settings.subset)},
    {"subset-file", PATH, AT(subset_file)},
    {"base", PATH, AT(settings.base)},
    {"font-index", NUMBER, AT(settings.font_index), .most = UINT16_MAX},
    {"alias-file", PATH, AT(alias_file)},
    {"flags", PATH, AT(flags)},
    {"unknown-flag", PATH, AT(unknown_flag)},
    {"charset", TEXT, AT(charset)},
    {"cache", PATH, AT(cache)},
    {"depfile", PATH, AT(depfile)},
    {"explain", SWITCH, AT(explain)},
    {"json", SWITCH, AT(json)},
    {"emoji-test", PATH, AT(emoji_test)},
    {"text", TEXT, AT(text)},
    {"ppem", NUMBER, AT(ppem), .least = 1, .most = UINT16_MAX},
    {"jobs", NUMBER, AT(jobs), .most = 4096},
    {"werror", SWITCH, AT(werror)},
};

_Static_assert(sizeof(bmc_optimize) == sizeof(int), "WORD options are stored as int");

typedef struct setter {
    bmc_options *options;
    bmc_arena *arena;
    bmc_log *log;
    const option *option;
    void *field;
} setter;

static bmc_status refuse(const setter *s, const char *value, const char *wanted)
{
    bmc_error(s->log, BMC_NOWHERE, "option-invalid", "--%s cannot be \"%.80s\"; give %s",
              s->option->name, value, wanted);
    return BMC_ERR_OPTION;
}

static bmc_status parse_number(const setter *s, const char *text, int32_t *number)
{
    int64_t value;
    if (bmc_text_to_integer(text, &value) && value >= s->option->least &&
        value <= s->option->most) {
        *number = (int32_t)value;
        return BMC_OK;
    }
    char wanted[64];
    snprintf(wanted, sizeof wanted, "a whole number from %d to %d", s->option->least,
             s->option->most);
    return refuse(s, text, wanted);
}

static bmc_status set_number(const setter *s, const char *text)
{
    int32_t number = 0;
    BMC_TRY(parse_number(s, text, &number));
    *(bmc_optional *)s->field = bmc_some(number);
    return BMC_OK;
}

static bmc_status set_depth(const setter *s, const char *text)
{
    int64_t depth;
    if (!bmc_text_to_integer(text, &depth) || !bmc_is_bit_depth(depth))
        return refuse(s, text, "1, 2, 4, 8 or 32");
    *(bmc_optional *)s->field = bmc_some((int32_t)depth);
    return BMC_OK;
}

static bmc_status set_string(const setter *s, const char *text)
{
    if (!*text)
        return refuse(s, text, "it a value");
    uint32_t code_point;
    for (const char *c = text, *end = c + strlen(c); s->option->kind == TEXT && c < end;) {
        if (!bmc_utf8_next(&c, end, &code_point)) {
            bmc_error(s->log, BMC_NOWHERE, "option-invalid", "--%s is not valid UTF-8; convert it",
                      s->option->name);
            return BMC_ERR_OPTION;
        }
    }
    *(const char **)s->field = bmc_arena_string(s->arena, text);
    return *(const char **)s->field ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status set_switch(const setter *s, const char *text)
{
    static const char *const words[] = {"false", "true"};
    int value = bmc_text_choose(text, words, BMC_COUNT(words));
    if (value < 0)
        return refuse(s, text, "true or false");
    if (s->option->kind == SWITCH)
        *(bool *)s->field = value;
    else
        *(bmc_optional *)s->field = bmc_some(value);
    return BMC_OK;
}

static bmc_status set_word(const setter *s, const char *text)
{
    const char *const *words = s->option->words;
    int last = s->option->most;
    int value = bmc_text_choose(text, words, (size_t)last + 1);
    if (value > 0) {
        memcpy(s->field, &value, sizeof value);
        return BMC_OK;
    }
    char wanted[96] = "";
    for (int i = 1; i <= last; i++)
        snprintf(wanted + strlen(wanted), sizeof wanted - strlen(wanted), "%s%s",
                 i == 1      ? ""
                 : i == last ? " or "
                             : ", ",
                 words[i]);
    return refuse(s, text, wanted);
}

static bmc_status add_table(const setter *s, const char *item)
{
    bmc_table table = bmc_table_named(item);
    s->options->settings.tables |= table;
    return table ? BMC_OK : refuse(s, item, "some of CBDT, sbix, EBDT and bdat");
}

static bmc_status add_strike(const setter *s, const char *item)
{
    int32_t ppem = 0;
    BMC_TRY(parse_number(s, item, &ppem));
    bool repeated = false;
    for (size_t i = 0; i < s->options->strikes.count; i++)
        repeated |= s->options->strikes.items[i] == (uint32_t)ppem;
    if (repeated || s->options->strikes.count == BMC_MAX_STRIKES)
        return refuse(s, item, "each ppem once, and at most 256 of them");
    uint32_t *added = BMC_PUSH(s->arena, &s->options->strikes);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = (uint32_t)ppem;
    return BMC_OK;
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

static bmc_status set_value(const setter *s, const char *value)
{
    switch (s->option->kind) {
    case TEXT:
    case PATH:
        return set_string(s, value);
    case SWITCH:
    case OPTIONAL_SWITCH:
        return set_switch(s, value);
    case NUMBER:
        return set_number(s, value);
    case DEPTH:
        return set_depth(s, value);
    case WORD:
        return set_word(s, value);
    case TABLES:
        s->options->settings.tables = 0;
        return set_list(s, value, add_table);
    case STRIKES:
        memset(s->field, 0, sizeof s->options->strikes);
        return set_list(s, value, add_strike);
    case BYTE_COUNT:
        return bmc_parse_byte_count(value, s->field)
                   ? BMC_OK
                   : refuse(s, value, "a size such as 900000, 900kB or 1.5MiB");
    case RANGES:
        return bmc_subset_add_ranges(s->arena, s->log, BMC_NOWHERE, value, s->field);
    }
    return BMC_ERR_INTERNAL;
}

bmc_status bmc_options_set(bmc_options *options, bmc_arena *arena, bmc_log *log, const char *name,
                           const char *value)
{
    const char *names[BMC_COUNT(all_options)];
    for (size_t i = 0; i < BMC_COUNT(all_options); i++)
        names[i] = all_options[i].name;
    int index = bmc_text_choose(name, names, BMC_COUNT(names));
    if (index < 0) {
        const char *guess = bmc_text_suggest(name, names, BMC_COUNT(names));
        bmc_error(log, BMC_NOWHERE, "option-unknown", "there is no option --%.80s; %s%s", name,
                  guess ? "try --" : "see --help", guess ? guess : "");
        return BMC_ERR_OPTION;
    }
    /* A value that is refused halfway must leave the options as they were. */
    bmc_options changed = *options;
    const option *found = &all_options[index];
    bmc_status status =
        set_value(&(setter){&changed, arena, log, found, (char *)&changed + found->offset}, value);
    if (status == BMC_OK)
        *options = changed;
    return status == BMC_ERR_INPUT ? BMC_ERR_OPTION : status;
}
