#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "input/manifest/manifest.h"
#include "input/manifest/shape.h"
#include "input/text_file.h"
#include "support/map.h"
#include "support/text.h"

typedef struct checker {
    bmc_log *log;
    bmc_document *document;
} checker;

/* Each function below gives BMC_ERR_INPUT for a node that has to go. */
#define refuse(c, node, ...)                                                                       \
    bmc_error((c)->log, bmc_node_place((c)->document, node, &(bmc_node_path){""}), __VA_ARGS__)

static bmc_status conform(checker *c, bmc_node *node, const bmc_shape *shape);

typedef struct word_list {
    char text[900];
} word_list;

static word_list list_words(const char *const *words, size_t count)
{
    word_list list = {""};
    size_t used = 0;
    for (size_t i = 0; i < count && used < sizeof list.text; i++)
        used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s%s",
                                 used ? ", " : "", words[i]);
    return list;
}

static bool takes(const bmc_shape *shape, bmc_node_kind kind)
{
    switch (shape->kind) {
    case BMC_SHAPE_BOOLEAN:
        return kind == BMC_NODE_BOOLEAN;
    case BMC_SHAPE_INTEGER:
        return kind == BMC_NODE_INTEGER;
    case BMC_SHAPE_DECIMAL:
        return kind == BMC_NODE_INTEGER || kind == BMC_NODE_FRACTION;
    case BMC_SHAPE_LIST:
        return kind == BMC_NODE_ARRAY || (kind == BMC_NODE_STRING && takes(shape->item, kind));
    case BMC_SHAPE_MAP:
    case BMC_SHAPE_RECORD:
        return kind == BMC_NODE_OBJECT;
    default:
        return kind == BMC_NODE_STRING;
    }
}

static const char *remedy_for_type(const checker *c, const bmc_node *node, const bmc_shape *shape)
{
    int64_t number;
    bool is_number = node->kind == BMC_NODE_INTEGER || node->kind == BMC_NODE_FRACTION;
    if (c->document->loose)
        return "correct it";
    if (node->kind == BMC_NODE_NULL)
        return "give a value or leave it out";
    if (is_number && takes(shape, BMC_NODE_STRING))
        return "put it in quotes";
    if (node->kind == BMC_NODE_STRING && shape->kind == BMC_SHAPE_INTEGER &&
        bmc_text_to_integer(node->text, &number))
        return "remove the quotes";
    if (node->kind == BMC_NODE_OBJECT && shape->kind == BMC_SHAPE_LIST)
        return "put it in [ ]";
    return "correct it";
}

static bmc_status refuse_type(checker *c, const bmc_node *node, const bmc_shape *shape)
{
    static const char *const wanted[] = {
        [BMC_SHAPE_BOOLEAN] = "true or false", [BMC_SHAPE_INTEGER] = "a whole number",
        [BMC_SHAPE_DECIMAL] = "a number",      [BMC_SHAPE_TEXT] = "a string",
        [BMC_SHAPE_STRING] = "a string",       [BMC_SHAPE_PATH] = "a path",
        [BMC_SHAPE_IMAGE] = "an image's path", [BMC_SHAPE_CHOICE] = "a word",
        [BMC_SHAPE_LIST] = "a list",           [BMC_SHAPE_MAP] = "an object",
        [BMC_SHAPE_RECORD] = "an object"};
    static const char *const found[] = {
        [BMC_NODE_NULL] = "null",        [BMC_NODE_BOOLEAN] = "a boolean",
        [BMC_NODE_INTEGER] = "a number", [BMC_NODE_FRACTION] = "a number that is not whole",
        [BMC_NODE_ARRAY] = "a list",     [BMC_NODE_OBJECT] = "an object"};
    char quoted[80];
    if (node->kind == BMC_NODE_STRING)
        snprintf(quoted, sizeof quoted, "the string \"%.60s\"", node->text);
    const char *remedy = remedy_for_type(c, node, shape);
    char advice[128];
    if (node->kind == BMC_NODE_INTEGER && node->integer >= 0 &&
        (shape->kind == BMC_SHAPE_LIST ? shape->item : shape)->is_hexadecimal) {
        snprintf(advice, sizeof advice,
                 "code points are hexadecimal strings, so write \"%04" PRIX64
                 "\" for the decimal %" PRId64,
                 (uint64_t)node->integer, node->integer);
        remedy = advice;
    }
    const bmc_shape *other = shape->otherwise;
    bool wants_number = takes(shape, BMC_NODE_INTEGER);
    return refuse(c, node, "type-wrong", "expected %s%s%s, found %s; %s", wanted[shape->kind],
                  other ? " or " : "", other ? wanted[other->kind] : "",
                  node->kind == BMC_NODE_STRING                      ? quoted
                  : node->kind == BMC_NODE_FRACTION && !wants_number ? "a number"
                                                                     : found[node->kind],
                  remedy);
}

static bmc_status trim(checker *c, const char **text)
{
    size_t length = strlen(*text);
    bmc_bytes inner = bmc_text_file_trim((bmc_bytes){(const uint8_t *)*text, length});
    if (inner.size < length)
        *text = bmc_arena_text(&c->document->arena, (const char *)inner.data, inner.size);
    return *text ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status convert_loose_string(checker *c, bmc_node *node, const bmc_shape *shape)
{
    static const char *const truths[] = {"false", "true", "0", "1"};
    int64_t value = 0;
    if (shape->kind == BMC_SHAPE_BOOLEAN) {
        BMC_TRY(trim(c, &node->text));
        value = bmc_text_choose(node->text, truths, BMC_COUNT(truths));
        if (value >= 0) {
            node->kind = BMC_NODE_BOOLEAN;
            node->integer = value % 2;
        }
    } else if (shape->kind == BMC_SHAPE_INTEGER && bmc_text_to_integer(node->text, &value)) {
        node->kind = BMC_NODE_INTEGER;
        node->integer = value;
    }
    return BMC_OK;
}

static bmc_status conform_choice(checker *c, bmc_node *node, const bmc_shape *shape)
{
    int index = bmc_text_choose(node->text, shape->choices, shape->count);
    if (index < 0 && shape->choices == bmc_table_names && bmc_table_named(node->text))
        index = __builtin_ctz(bmc_table_named(node->text));
    if (index < 0)
        return refuse(c, node, "value-invalid", "\"%.60s\" is not a choice here; use one of %s",
                      node->text, list_words(shape->choices, shape->count).text);
    node->kind = BMC_NODE_INTEGER;
    node->integer = index;
    return BMC_OK;
}

static bmc_status conform_string(checker *c, bmc_node *node, const bmc_shape *shape)
{
    BMC_TRY(trim(c, &node->text));
    if (shape->kind == BMC_SHAPE_CHOICE)
        return conform_choice(c, node, shape);
    if (!node->text[0])
        return refuse(c, node, "value-invalid", "it is empty; give a value or leave it out");
    if (shape->highest && strlen(node->text) > (size_t)shape->highest)
        return refuse(c, node, "value-invalid",
                      "it is longer than the limit of %" PRId64 " bytes; shorten it",
                      shape->highest);
    /* What JSON makes of "art\new.png" or "art\flags". */
    if (shape->kind != BMC_SHAPE_STRING && strpbrk(node->text, "\b\f\n\r\t"))
        return refuse(c, node, "value-invalid",
                      "the path holds a control character, probably from a single backslash; "
                      "write / or \\\\ between folders");
    return BMC_OK;
}

/* Empties a node and returns what it held. */
static bmc_node *take_children(bmc_node *node)
{
    bmc_node *first = node->first;
    node->first = node->last = NULL;
    return first;
}

static bmc_status keep_if_sound(bmc_node *parent, bmc_node *child, bmc_status status)
{
    if (status == BMC_OK)
        bmc_node_append(parent, child);
    parent->faulty |= status != BMC_OK || child->faulty;
    return status == BMC_ERR_INPUT ? BMC_OK : status;
}

/* Turns a string into a list of itself, or of its words. */
static bmc_status wrap_string(checker *c, bmc_node *node, bool words)
{
    const char *separators = words ? ", \t\r\n" : "";
    const char *text = node->text + strspn(node->text, separators);
    node->kind = BMC_NODE_ARRAY;
    take_children(node);
    do {
        size_t length = strcspn(text, separators);
        bmc_node *item = bmc_document_add_string(c->document, node, NULL, text, length, node->line);
        if (!item)
            return BMC_ERR_MEMORY;
        item->implicit = true;
        text += length + strspn(text + length, separators);
    } while (*text);
    return BMC_OK;
}

static bmc_status conform_list(checker *c, bmc_node *node, const bmc_shape *shape)
{
    if (node->kind == BMC_NODE_STRING)
        BMC_TRY(wrap_string(c, node, shape->words));
    if (shape->lowest && !node->first)
        return refuse(c, node, "value-invalid", "the list is empty; add to it or leave it out");
    for (bmc_node *item = take_children(node), *next; item; item = next) {
        next = item->next;
        BMC_TRY(keep_if_sound(node, item, conform(c, item, shape->item)));
    }
    return BMC_OK;
}

static bmc_status refuse_repeat(checker *c, const bmc_node *member, uint32_t first_line)
{
    return refuse(c, member, "key-repeated",
                  "this key is already given on line %u; keep one of them", first_line);
}

static bmc_status conform_map(checker *c, bmc_node *node, const bmc_shape *shape)
{
    bmc_map lines = {0};
    /* Most maps are a glyph's few `images`, for which a hash table each would be a waste. */
    bool is_short = !node->last || node->last->index < 16;
    for (bmc_node *member = take_children(node), *next; member; member = next) {
        next = member->next;
        BMC_TRY(trim(c, &member->key));
        if (bmc_key_is_comment(member->key))
            continue;
        size_t count = lines.count;
        uint32_t line = member->line;
        const bmc_node *twin = is_short ? bmc_node_get(node, member->key) : NULL;
        if (!is_short)
            BMC_TRY(bmc_map_intern(&c->document->arena, &lines, member->key, strlen(member->key),
                                   &line));
        bool repeated = is_short ? twin != NULL : lines.count == count;
        bmc_status status = repeated ? refuse_repeat(c, member, twin ? twin->line : line)
                                     : conform(c, member, shape->item);
        BMC_TRY(keep_if_sound(node, member, status));
    }
    return BMC_OK;
}

static const bmc_key *find_key(const checker *c, const bmc_shape *shape, const char *name)
{
    for (const bmc_key *key = shape->keys; key < shape->keys + shape->count; key++)
        if (c->document->loose ? bmc_text_equal_folded(key->name, name)
                               : key->name[0] == name[0] && strcmp(key->name, name) == 0)
            return key;
    return NULL;
}

/* The key of `shape` whose object takes `name`, for a key that stands one level too high. */
static const char *find_home(const checker *c, const bmc_shape *shape, const char *name)
{
    for (const bmc_key *key = shape->keys; key < shape->keys + shape->count; key++) {
        const bmc_shape *inner = key->shape->kind == BMC_SHAPE_LIST ? key->shape->item : key->shape;
        if (inner->kind == BMC_SHAPE_RECORD && find_key(c, inner, name))
            return key->name;
    }
    return NULL;
}

static bmc_status refuse_key(checker *c, const bmc_node *member, const bmc_shape *shape)
{
    const char *names[BMC_MOST_KEYS];
    for (size_t i = 0; i < shape->count; i++)
        names[i] = shape->keys[i].name;
    const char *home = find_home(c, shape, member->key);
    const char *meant = bmc_text_suggest(member->key, names, shape->count);
    if (home)
        return refuse(c, member, "key-unknown", "unknown key \"%.60s\" here; move it into \"%s\"",
                      member->key, home);
    if (meant)
        return refuse(c, member, "key-unknown", "unknown key \"%.60s\"; did you mean \"%s\"?",
                      member->key, meant);
    return refuse(c, member, "key-unknown", "unknown key \"%.60s\"; use one of %s", member->key,
                  list_words(names, shape->count).text);
}

/* In a loose tree, makes `member` the next item of the list that its key names. */
static bmc_status gather(checker *c, bmc_node *member, bmc_node **list)
{
    if (!*list) {
        *list = BMC_NEW(&c->document->arena, bmc_node, 1);
        if (!*list)
            return BMC_ERR_MEMORY;
        **list = (bmc_node){.parent = member->parent,
                            .key = member->key,
                            .line = member->line,
                            .kind = BMC_NODE_ARRAY};
    }
    member->key = NULL;
    member->index = (*list)->last ? (*list)->last->index + 1 : 0;
    bmc_node_append(*list, member);
    return BMC_OK;
}

static bool is_list_item(const checker *c, const bmc_node *member, const bmc_shape *shape)
{
    return c->document->loose && shape->kind == BMC_SHAPE_LIST && member->kind != BMC_NODE_ARRAY &&
           !(shape->words && member->kind == BMC_NODE_STRING);
}

static bmc_status conform_record(checker *c, bmc_node *node, const bmc_shape *shape)
{
    uint32_t lines[BMC_MOST_KEYS] = {0}; /* plus one, where each key was met */
    bmc_node *gathered[BMC_MOST_KEYS] = {0};
    for (bmc_node *member = take_children(node), *next; member; member = next) {
        next = member->next;
        BMC_TRY(trim(c, &member->key));
        if (bmc_key_is_comment(member->key))
            continue;
        const bmc_key *key = find_key(c, shape, member->key);
        if (!key) {
            BMC_TRY(keep_if_sound(node, member, refuse_key(c, member, shape)));
            continue;
        }
        size_t i = (size_t)(key - shape->keys);
        member->key = key->name;
        if (is_list_item(c, member, key->shape) && (gathered[i] || !lines[i]))
            BMC_TRY(gather(c, member, &gathered[i]));
        else if (lines[i])
            BMC_TRY(keep_if_sound(node, member, refuse_repeat(c, member, lines[i] - 1)));
        else
            BMC_TRY(keep_if_sound(node, member, conform(c, member, key->shape)));
        lines[i] = lines[i] ? lines[i] : member->line + 1;
    }
    bmc_status status = BMC_OK;
    for (size_t i = 0; i < shape->count; i++) {
        const bmc_key *key = &shape->keys[i];
        if (gathered[i])
            BMC_TRY(keep_if_sound(node, gathered[i], conform(c, gathered[i], key->shape)));
        if (key->required && !lines[i])
            status = refuse(c, node, "key-missing", "\"%s\" is missing; add it", key->name);
        else if (key->required && !bmc_node_get(node, key->name))
            status = BMC_ERR_INPUT;
    }
    return status;
}

static bmc_status conform(checker *c, bmc_node *node, const bmc_shape *shape)
{
    if (c->document->loose && node->kind == BMC_NODE_STRING && shape->kind == BMC_SHAPE_DECIMAL)
        return trim(c, &node->text);
    if (c->document->loose && node->kind == BMC_NODE_STRING)
        BMC_TRY(convert_loose_string(c, node, shape));
    if (!takes(shape, node->kind)) {
        if (!shape->otherwise || !takes(shape->otherwise, node->kind))
            return refuse_type(c, node, shape);
        shape = shape->otherwise;
    }
    switch (shape->kind) {
    case BMC_SHAPE_BOOLEAN:
    case BMC_SHAPE_DECIMAL: /* its setting checks the range */
    case BMC_SHAPE_TEXT:
        return BMC_OK;
    case BMC_SHAPE_INTEGER:
        if (node->integer >= shape->lowest && node->integer <= shape->highest)
            return BMC_OK;
        return refuse(c, node, "value-out-of-range",
                      "%" PRId64 " is out of range; use %" PRId64 " to %" PRId64, node->integer,
                      shape->lowest, shape->highest);
    case BMC_SHAPE_LIST:
        return conform_list(c, node, shape);
    case BMC_SHAPE_MAP:
        return conform_map(c, node, shape);
    case BMC_SHAPE_RECORD:
        return conform_record(c, node, shape);
    default:
        node->names_image = shape->kind == BMC_SHAPE_IMAGE;
        return conform_string(c, node, shape);
    }
}

bmc_status bmc_manifest_conform(bmc_log *log, bmc_document *document)
{
    checker c = {log, document};
    bmc_status status = conform(&c, document->root, &bmc_manifest_shape);
    if (status != BMC_ERR_INPUT)
        return status;
    document->root = NULL;
    return BMC_OK;
}
