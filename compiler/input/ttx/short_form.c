#include "input/ttx/short_form.h"

#include <string.h>

const bmc_item_element bmc_item_elements[] = {
    {"glyph", "glyphs", NULL, NULL},
    {"strike", "strikes", NULL, NULL},
    {"scaledStrike", "scaledStrikes", NULL, NULL},
    {"sheet", "sheets", NULL, NULL},
    {"component", "components", NULL, NULL},
    {"source", "sources", NULL, NULL},
    {"flag", "flags", NULL, NULL},
    {"order", "glyphOrder", NULL, NULL},
    {"range", "ranges", NULL, NULL},
    {"sequence", "sequences", NULL, NULL},
    {"image", "images", "strike", "file"},
    {"alias", "aliases", "from", "to"},
    {"name", "names", "id", "value"},
    {"extraTable", "extraTables", "tag", "file"},
    {0},
};

enum { MAP_COUNT_BOUND = BMC_COUNT(bmc_item_elements) };

typedef struct mapper {
    bmc_ttx *ttx;
    bmc_document *document;
} mapper;

static void add_element(const mapper *m, bmc_xml_node *node, bmc_node *parent);

static void add_string(const mapper *m, bmc_node *parent, const char *key, const char *text,
                       uint32_t line)
{
    bmc_ttx_allocated(m->ttx,
                      bmc_document_add_string(m->document, parent, key, text, strlen(text), line));
}

static bmc_node *add_object(const mapper *m, bmc_node *parent, const char *key, uint32_t line)
{
    return bmc_ttx_allocated(m->ttx,
                             bmc_document_add(m->document, parent, key, BMC_NODE_OBJECT, line));
}

void bmc_short_form_add_attributes(bmc_ttx *ttx, bmc_document *document, bmc_xml_node *node,
                                   bmc_node *object)
{
    for (size_t i = 0; i < node->attribute_count; i++) {
        bmc_xml_attribute *attribute = &node->attributes[i];
        if (!attribute->used)
            add_string(&(mapper){ttx, document}, object, attribute->name, attribute->value,
                       node->line);
        attribute->used = true;
    }
}

static bool has_more_to_say(const bmc_xml_node *node)
{
    for (size_t i = 0; i < node->attribute_count; i++)
        if (!node->attributes[i].used)
            return true;
    return node->first != NULL;
}

/* A string when the element has a value and nothing else, and otherwise an object. */
static void add_value(const mapper *m, bmc_xml_node *node, bmc_node *parent, const char *key,
                      const char *value_attribute)
{
    const char *value = bmc_xml_get(node, value_attribute);
    bool plain = !has_more_to_say(node);
    if (!value && plain && node->content.size)
        value = (const char *)bmc_xml_content(node).data;
    if (value && plain) {
        add_string(m, parent, key, value, node->line);
        return;
    }
    bmc_node *object = add_object(m, parent, key, node->line);
    if (!object)
        return;
    if (value)
        add_string(m, object, bmc_xml_is(node, "image") ? "image" : value_attribute, value,
                   node->line);
    bmc_short_form_add_attributes(m->ttx, m->document, node, object);
    for (bmc_xml_node *child = node->first; child; child = child->next)
        add_element(m, child, object);
}

/* Maps stand first among their object's members, so that finding one takes no long search. */
static bmc_node *find_map(const mapper *m, bmc_node *parent, const char *key, uint32_t line)
{
    size_t looked = 0;
    for (bmc_node *member = parent->first; member && looked++ < MAP_COUNT_BOUND;
         member = member->next)
        if (member->kind == BMC_NODE_OBJECT && strcmp(member->key, key) == 0)
            return member;
    bmc_node *last = parent->last;
    bmc_node *map = add_object(m, parent, key, line);
    if (map && last) {
        last->next = NULL;
        parent->last = last;
        map->next = parent->first;
        parent->first = map;
    }
    return map;
}

static void add_element(const mapper *m, bmc_xml_node *node, bmc_node *parent)
{
    node->used = true;
    const bmc_item_element *item = NULL;
    for (size_t i = 0; !item && bmc_item_elements[i].key; i++)
        item = bmc_xml_is(node, bmc_item_elements[i].element) ? &bmc_item_elements[i] : NULL;
    if (!item || !item->key_attribute) {
        add_value(m, node, parent, item ? item->key : node->name, "value");
        return;
    }
    const char *key = bmc_ttx_text(m->ttx, node, item->key_attribute);
    bmc_node *map = key ? find_map(m, parent, item->key, node->line) : NULL;
    if (map)
        add_value(m, node, map, key, item->value_attribute);
    else
        bmc_xml_dismiss(node);
}

void bmc_short_form_add(bmc_ttx *ttx, bmc_document *document, bmc_xml_node *node)
{
    add_element(&(mapper){ttx, document}, node, document->root);
}
