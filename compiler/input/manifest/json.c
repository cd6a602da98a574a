/* jansson judges the syntax and decodes escapes and fractions. It keeps neither lines nor repeated
 * keys, so the tree is laid out by a scan of the text that it has accepted. */
#include <errno.h>
#include <jansson.h>
#include <string.h>

#include "input/manifest/manifest.h"
#include "input/text_file.h"
#include "support/text.h"

static bmc_status refuse_nesting(bmc_log *log, bmc_place place)
{
    return bmc_error(log, place, "nesting-too-deep",
                     "lists and objects nest deeper than the limit of %u; no manifest needs that, "
                     "so check the brackets",
                     BMC_MAX_NESTING);
}

/* What people most often have done when jansson stops after `position` bytes. */
static const char *remedy_for_syntax(const json_error_t *error, bmc_bytes text)
{
    size_t position = BMC_MIN((size_t)BMC_MAX(error->position, 1), text.size);
    uint8_t last = text.data[position - 1];
    bmc_bytes before = bmc_text_file_trim((bmc_bytes){text.data, position - 1});
    if (strstr(error->text, "invalid escape"))
        return "write / or \\\\ between the folders of a path";
    if (json_error_code(error) == json_error_null_character)
        return "write U+0000 as \"unicode\": \"0\"";
    if (json_error_code(error) == json_error_numeric_overflow)
        return "use a smaller number";
    if (json_error_code(error) == json_error_premature_end_of_input)
        return "the file is cut short, or a bracket or quote is not closed";
    if (last == '/' || last == '#')
        return "JSON has no comments, so remove it";
    if (last == '\'' || strstr(error->text, "\u201C") || strstr(error->text, "\u201D"))
        return "use straight double quotes";
    if (strstr(error->text, "\u00A0"))
        return "replace the no-break space with a plain one";
    if ((last == '}' || last == ']') && before.size && before.data[before.size - 1] == ',')
        return "remove the comma before the bracket";
    return "look for a missing comma, quote or bracket just before";
}

/* jansson does not always say when it ran out of memory. */
static bool ran_out_of_memory(const json_error_t *error)
{
    return errno == ENOMEM || !error->text[0] || json_error_code(error) == json_error_out_of_memory;
}

static bmc_status check_syntax(bmc_log *log, const char *path, bmc_bytes text)
{
    if (bmc_text_file_trim(text).size == 0)
        return bmc_error(log, BMC_IN_FILE(path), "json-syntax",
                         "the file is empty; start from { \"sources\": [\"art\"] }");
    json_error_t error;
    errno = 0;
    json_t *value = json_loadb((const char *)text.data, text.size, JSON_DECODE_ANY, &error);
    if (value) {
        json_decref(value);
        return BMC_OK;
    }
    if (ran_out_of_memory(&error))
        return BMC_ERR_MEMORY;
    bmc_place place = {.file = path, .line = (uint32_t)BMC_MAX(error.line, 0)};
    if (json_error_code(&error) == json_error_stack_overflow)
        return refuse_nesting(log, place);
    bool has_null = json_error_code(&error) == json_error_null_character;
    return bmc_error(log, place, "json-syntax", "not valid JSON at column %d: %s; %s", error.column,
                     has_null ? "a string cannot hold \\u0000" : error.text,
                     remedy_for_syntax(&error, text));
}

typedef struct scanner {
    bmc_log *log;
    bmc_document *document;
    const char *next, *end;
    uint32_t line;
} scanner;

/* Steps over space and punctuation to a value or a closing bracket, and returns its first byte. */
static char peek(scanner *s)
{
    for (; s->next < s->end; s->next++) {
        if (!bmc_ascii_is_space(*s->next) && *s->next != ',' && *s->next != ':')
            return *s->next;
        s->line += *s->next == '\n';
    }
    return '}';
}

/* For a token that is known to be valid, so NULL means that memory is short. */
static json_t *decode(const char *token, const char *end)
{
    errno = 0;
    json_t *value = json_loadb(token, (size_t)(end - token), JSON_DECODE_ANY, NULL);
    if (errno != ENOMEM)
        return value;
    json_decref(value);
    return NULL;
}

static const char *scan_string(scanner *s)
{
    const char *quote = s->next++;
    bool escaped = false;
    for (; *s->next != '"'; s->next++) {
        escaped |= *s->next == '\\';
        s->next += *s->next == '\\';
    }
    s->next++;
    if (!escaped)
        return bmc_arena_text(&s->document->arena, quote + 1, (size_t)(s->next - quote) - 2);
    json_t *value = decode(quote, s->next);
    const char *text =
        value ? bmc_arena_string(&s->document->arena, json_string_value(value)) : NULL;
    json_decref(value);
    return text;
}

/* A number, true, false or null. */
static bmc_status scan_word(scanner *s, bmc_node *node)
{
    const char *start = s->next;
    while (s->next < s->end && !bmc_ascii_is_space(*s->next) && !strchr(",]}", *s->next))
        s->next++;
    if (bmc_ascii_is_letter(*start)) {
        node->kind = *start == 'n' ? BMC_NODE_NULL : BMC_NODE_BOOLEAN;
        node->integer = *start == 't';
        return BMC_OK;
    }
    char digits[24] = "";
    if ((size_t)(s->next - start) < sizeof digits)
        memcpy(digits, start, (size_t)(s->next - start));
    node->kind = BMC_NODE_INTEGER;
    if (bmc_text_to_integer(digits, &node->integer))
        return BMC_OK;
    json_t *value = decode(start, s->next);
    if (!value)
        return BMC_ERR_MEMORY;
    /* Scripts write 109.0 for 109. */
    double number = BMC_MAX(-1e18, BMC_MIN(json_number_value(value), 1e18));
    json_decref(value);
    node->integer = (int64_t)number;
    if ((double)node->integer != number) {
        node->kind = BMC_NODE_FRACTION;
        node->integer =
            (int64_t)BMC_MAX(-1e18, BMC_MIN(number * 1e6 + (number < 0 ? -0.5 : 0.5), 1e18));
    }
    return BMC_OK;
}

static bmc_status scan_value(scanner *s, bmc_node *parent, unsigned depth)
{
    peek(s);
    bmc_node *node = bmc_document_add(s->document, parent, NULL, BMC_NODE_STRING, s->line);
    if (!node || (parent && parent->kind == BMC_NODE_OBJECT && !(node->key = scan_string(s))))
        return BMC_ERR_MEMORY;
    char first = peek(s);
    if (first == '"')
        return (node->text = scan_string(s)) ? BMC_OK : BMC_ERR_MEMORY;
    if (first != '[' && first != '{')
        return scan_word(s, node);
    if (depth == BMC_MAX_NESTING)
        return refuse_nesting(s->log, (bmc_place){.file = s->document->file, .line = s->line});
    node->kind = first == '[' ? BMC_NODE_ARRAY : BMC_NODE_OBJECT;
    for (s->next++; (first = peek(s)) != ']' && first != '}';)
        BMC_TRY(scan_value(s, node, depth + 1));
    s->next++;
    return BMC_OK;
}

static bmc_status parse(bmc_run *run, const bmc_source *source, bmc_writer *file,
                        bmc_writer *decoded, bmc_document *document)
{
    bmc_bytes text;
    BMC_TRY(bmc_source_read(run, source, BMC_MAX_JSON_BYTES, file, &text));
    BMC_TRY(bmc_text_file_decode(run, source->path, text, BMC_LEGACY_REFUSE, decoded, &text));
    BMC_TRY(check_syntax(&run->log, source->path, text));
    const char *start = (const char *)text.data;
    return scan_value(&(scanner){&run->log, document, start, start + text.size, 1}, NULL, 0);
}

bmc_status bmc_json_manifest_read(bmc_run *run, const bmc_source *source, bmc_settings *settings,
                                  bmc_font *font)
{
    bmc_writer file = {0};
    bmc_writer decoded = {0};
    bmc_document document = {.file = source->path};
    bmc_status status = parse(run, source, &file, &decoded, &document);
    bmc_writer_release(&file);
    bmc_writer_release(&decoded);
    if (status == BMC_OK)
        status = bmc_manifest_lower(run, &document, settings, font);
    bmc_document_release(&document);
    return status;
}
