/* Lowers the manifest's "font" object. */
#include <string.h>

#include "input/manifest/lowering.h"
#include "model/date.h"
#include "support/text.h"
#include "tables/face_fields.h"

enum { LAST_NAME_ID = 32767 };

static bmc_status add_name(bmc_lowering *l, const bmc_node *node, int64_t id, uint8_t *seen)
{
    if (seen[id / 8] >> id % 8 & 1)
        return bmc_lowering_error(l, node, "key-repeated",
                                  "name %d is given twice; keep one of them", (int)id);
    seen[id / 8] |= (uint8_t)(1 << id % 8);
    const char *text = bmc_lowering_text(l, node);
    bmc_name *name = text ? BMC_PUSH(&l->run->arena, &l->font->info.names) : NULL;
    if (!name)
        return BMC_ERR_MEMORY;
    *name = (bmc_name){(uint16_t)id, text};
    bmc_lowering_state(l, node,
                       (bmc_statement){.text = text, .id = name->id, .subject = BMC_STATES_NAME});
    return BMC_OK;
}

static bmc_status lower_names(bmc_lowering *l, const bmc_node *object)
{
    static const char *const keys[] = {
        [0] = "copyright",    [7] = "trademark",  [8] = "manufacturer", [9] = "designer",
        [10] = "description", [11] = "vendorUrl", [12] = "designerUrl", [13] = "license",
        [14] = "licenseUrl",  [19] = "sampleText"};
    uint8_t seen[LAST_NAME_ID / 8 + 1] = {0};
    for (int64_t id = 0; id < (int64_t)BMC_COUNT(keys); id++) {
        const bmc_node *member = keys[id] ? bmc_node_get(object, keys[id]) : NULL;
        if (member)
            BMC_GATHER(add_name(l, member, id, seen));
    }
    for (const bmc_node *member = bmc_node_first(bmc_node_get(object, "names")); member;
         member = member->next) {
        int64_t id;
        if (bmc_text_to_integer(member->key, &id) && id >= 0 && id <= LAST_NAME_ID)
            BMC_GATHER(add_name(l, member, id, seen));
        else
            BMC_GATHER(bmc_lowering_error(l, member, "value-invalid",
                                          "\"%.60s\" is not a name ID; use a number from 0 to %d",
                                          member->key, LAST_NAME_ID));
    }
    return BMC_OK;
}

/* Reads exactly `digits` digits and the byte `then`, unless that is 0. Fails with -1. */
static int read_field(const char **text, int digits, char then)
{
    int value = 0;
    for (; digits > 0; digits--) {
        if (!bmc_ascii_is_digit(**text))
            return -1;
        value = value * 10 + *(*text)++ - '0';
    }
    if (then && **text != then)
        return -1;
    *text += then != 0;
    return value;
}

static bool parse_date(const char *text, int64_t *seconds)
{
    int year = read_field(&text, 4, '-');
    int month = read_field(&text, 2, '-');
    int day = read_field(&text, 2, 0);
    if (year < 1970 || month < 1 || month > 12 || day < 1)
        return false;
    int64_t days = bmc_days_before_month(year, month - 1) + day - 1;
    if (days >= bmc_days_before_month(year, month))
        return false;
    *seconds = days * BMC_SECONDS_PER_DAY;
    if (*text != 'T' && *text != ' ')
        return *text == '\0';
    text++;
    int hour = read_field(&text, 2, ':');
    int minute = read_field(&text, 2, ':');
    int second = read_field(&text, 2, 0);
    *seconds += hour * 3600 + minute * 60 + second;
    return hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60 &&
           (!*text || strcmp(text, "Z") == 0 || strcmp(text, "+00:00") == 0);
}

static bmc_status lower_date(bmc_lowering *l, const bmc_node *node)
{
    bmc_font_info *info = &l->font->info;
    if (node->kind == BMC_NODE_INTEGER)
        info->date = node->integer;
    else if (!parse_date(node->text, &info->date))
        return bmc_lowering_error(l, node, "value-invalid",
                                  "\"%.60s\" is not a date from 1970 on; write it in UTC like "
                                  "\"2025-03-01\" or \"2025-03-01T12:00:00Z\"",
                                  node->text);
    info->has_date = true;
    bmc_lowering_state(
        l, node,
        (bmc_statement){.value = (int32_t)(uint32_t)info->date, .subject = BMC_STATES_DATE});
    return BMC_OK;
}

/* head keeps the number as 16.16; the name table keeps whatever follows it too. */
static bool is_version(const char *text)
{
    int32_t whole = 0;
    const char *c = text;
    for (; bmc_ascii_is_digit(*c) && whole <= INT16_MAX; c++)
        whole = whole * 10 + *c - '0';
    return c > text && whole <= INT16_MAX && *c != ',';
}

static bool is_vendor(const char *text)
{
    size_t length = 0;
    while (text[length] >= ' ' && text[length] <= '~')
        length++;
    return length <= 4 && !text[length];
}

static bmc_status lower_string(bmc_lowering *l, const bmc_node *node, bmc_subject subject,
                               bool (*is_valid)(const char *), const char *remedy,
                               const char **field)
{
    if (!node)
        return BMC_OK;
    if (is_valid && !is_valid(node->text))
        return bmc_lowering_error(l, node, "value-invalid", "\"%.60s\" is not a valid %s; %s",
                                  node->text, node->key, remedy);
    *field = bmc_lowering_text(l, node);
    bmc_lowering_state(l, node, (bmc_statement){.text = *field, .subject = subject});
    return BMC_OK;
}

static void lower_numbers(bmc_lowering *l, const bmc_node *object, bmc_font_info *info)
{
    for (const bmc_face_field *f = bmc_face_fields; f < bmc_face_fields + BMC_FACE_FIELDS; f++)
        bmc_lower_number(l, object, f->key, bmc_info_field(info, f));
    bmc_lower_number(l, object, "italic", &info->italic);
    bmc_lower_number(l, object, "verticalAdvance", &info->vertical_advance);
    bmc_lower_number(l, object, "spaceWidth", &info->space_width);
    bmc_lower_number(l, object, "space", &info->space);
    /* The tables of a TTX file are measured in their own em. The proof reports another one. */
    bmc_optional own_em = info->units_per_em;
    bmc_lower_number(l, object, "unitsPerEm", &info->units_per_em);
    info->units_per_em.value = bmc_or(own_em, info->units_per_em.value);
}

static bmc_status check_line(bmc_lowering *l, const bmc_node *object)
{
    const bmc_node *ascender = bmc_node_get(object, "ascender");
    const bmc_node *descender = bmc_node_get(object, "descender");
    if (!ascender || !descender || ascender->integer > descender->integer)
        return BMC_OK;
    /* Later passes would only find that nothing fits such a line. */
    l->font->info.ascender = l->font->info.descender = (bmc_optional){0};
    return bmc_lowering_error(
        l, descender, "value-invalid",
        "it is not below the ascender; give a negative number for a depth below the baseline");
}

bmc_status bmc_lower_font_info(bmc_lowering *l, const bmc_node *object)
{
    bmc_font_info *info = &l->font->info;
    if (!object) {
        if (!info->place.file)
            info->place = BMC_IN_FILE(l->document->file);
        return BMC_OK;
    }
    info->place = bmc_lowering_place(l, object);
    lower_numbers(l, object, info);
    BMC_GATHER(lower_string(l, bmc_node_get(object, "family"), BMC_STATES_FAMILY, NULL, NULL,
                            &info->family));
    BMC_GATHER(
        lower_string(l, bmc_node_get(object, "style"), BMC_STATES_STYLE, NULL, NULL, &info->style));
    BMC_GATHER(lower_string(l, bmc_node_get(object, "version"), BMC_STATES_VERSION, is_version,
                            "start with a number below 32768, like \"1.000\"", &info->version));
    BMC_GATHER(lower_string(l, bmc_node_get(object, "vendor"), BMC_STATES_VENDOR, is_vendor,
                            "use up to four ASCII characters", &info->vendor));
    const bmc_node *date = bmc_node_get(object, "date");
    const bmc_node *space_width = bmc_node_get(object, "spaceWidth");
    if (date)
        BMC_GATHER(lower_date(l, date));
    if (space_width && !bmc_or(info->space, true))
        BMC_GATHER(bmc_lowering_error(l, space_width, "keys-conflict",
                                      "there is no space to have this width; remove "
                                      "\"spaceWidth\" or \"space\""));
    BMC_GATHER(check_line(l, object));
    return lower_names(l, object);
}
