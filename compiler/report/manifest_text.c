#include "report/manifest_text.h"

#include <inttypes.h>
#include <string.h>

#include "report/presentation.h"
#include "support/text.h"

static void write_quoted(bmc_writer *w, const char *text)
{
    bmc_write_json_string(w, (bmc_bytes){(const uint8_t *)text, strlen(text)}, "");
}

/* The space after an opening bracket or before a closing one. */
static void write_inner_space(bmc_manifest_text *json, unsigned indent)
{
    if (json->is_tall & 1)
        bmc_write_format(&json->text, "\n%*s", 2 * (int)indent, "");
    else if (!(json->is_list & 1))
        bmc_write_u8(&json->text, ' ');
}

static void start_member(bmc_manifest_text *json, const char *key)
{
    if (json->has_members & 1)
        bmc_write_text(&json->text, json->is_list & ~json->is_tall & 1 ? ", " : ",");
    if (json->depth)
        write_inner_space(json, json->depth);
    json->has_members |= 1;
    if (key) {
        write_quoted(&json->text, key);
        bmc_write_text(&json->text, ": ");
    }
}

static void open_bracket(bmc_manifest_text *json, const char *key, bmc_json_layout layout,
                         bool is_list)
{
    start_member(json, key);
    bmc_write_u8(&json->text, is_list ? '[' : '{');
    json->depth++;
    json->has_members <<= 1;
    json->is_tall = json->is_tall << 1 | (layout == BMC_JSON_TALL);
    json->is_list = json->is_list << 1 | is_list;
}

void bmc_manifest_text_object(bmc_manifest_text *json, const char *key, bmc_json_layout layout)
{
    open_bracket(json, key, layout, false);
}

void bmc_manifest_text_list(bmc_manifest_text *json, const char *key, bmc_json_layout layout)
{
    open_bracket(json, key, layout, true);
}

void bmc_manifest_text_close(bmc_manifest_text *json)
{
    json->depth--;
    if (json->has_members & 1)
        write_inner_space(json, json->depth);
    bmc_write_u8(&json->text, json->is_list & 1 ? ']' : '}');
    json->has_members >>= 1;
    json->is_tall >>= 1;
    json->is_list >>= 1;
    if (json->depth == 0)
        bmc_write_u8(&json->text, '\n');
}

void bmc_manifest_text_string(bmc_manifest_text *json, const char *key, const char *value)
{
    start_member(json, key);
    write_quoted(&json->text, value);
}

void bmc_manifest_text_integer(bmc_manifest_text *json, const char *key, int64_t value)
{
    start_member(json, key);
    bmc_write_format(&json->text, "%" PRId64, value);
}

void bmc_manifest_text_optional(bmc_manifest_text *json, const char *key, bmc_optional value)
{
    if (value.set)
        bmc_manifest_text_integer(json, key, value.value);
}

void bmc_manifest_text_switch(bmc_manifest_text *json, const char *key, bool value)
{
    if (value) {
        start_member(json, key);
        bmc_write_text(&json->text, "true");
    }
}

bool bmc_manifest_text_can_spell(const char *path)
{
    const char *end = path + strlen(path);
    uint32_t character;
    for (const char *c = path; c < end;)
        if (!bmc_utf8_next(&c, end, &character) || character < ' ' || character == '\\')
            return false;
    return end > path && path[0] != ' ' && end[-1] != ' ';
}
