/* https://learn.microsoft.com/typography/opentype/spec/svg */
#include "image/svg/scan.h"
#include "support/map.h"
#include "support/xml_errors.h"

#include <libxml/parser.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input/vector/svg_table.h"

typedef struct named_element {
    const xmlNode *element;
    uint32_t excerpt; /* the number of the last one that needed it */
} named_element;

typedef BMC_LIST(const xmlNode *) element_list;

struct bmc_svg_source {
    xmlDoc *document;
    bmc_arena arena;
    bmc_map index_by_id;
    BMC_LIST(named_element) named;
    element_list style_sheets;
    /* Of the excerpt in hand. */
    uint32_t excerpt;
    element_list needed;
    bmc_writer *out;
};

static bool is(const xmlChar *name, const char *expected)
{
    return xmlStrEqual(name, (const xmlChar *)expected);
}

/* With entities expanded, an attribute has one text node or none. */
static const char *text_of(const xmlNode *node)
{
    bool is_text = node && (node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE);
    return is_text && node->content ? (const char *)node->content : "";
}

static const char *attribute_of(const xmlNode *element, const char *name)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (!attribute->ns && is(attribute->name, name))
            return text_of(attribute->children);
    return NULL;
}

/* OpenType forbids some elements in a glyph, and editors keep notes in other namespaces. */
static bool is_drawn(const xmlNode *node)
{
    return node->type == XML_ELEMENT_NODE &&
           (!node->ns || is(node->ns->href, "http://www.w3.org/2000/svg")) &&
           !is(node->name, "text") && !is(node->name, "script") && !is(node->name, "foreignObject");
}

static bmc_status append(bmc_svg_source *s, element_list *list, const xmlNode *element)
{
    const xmlNode **added = BMC_PUSH(&s->arena, list);
    if (added)
        *added = element;
    return added ? BMC_OK : BMC_ERR_MEMORY;
}

/* The scan has bounded the depth. */
static bmc_status index_elements(bmc_svg_source *s, const xmlNode *node)
{
    for (; node; node = node->next) {
        if (!is_drawn(node))
            continue;
        if (is(node->name, "style"))
            BMC_TRY(append(s, &s->style_sheets, node));
        const char *id = attribute_of(node, "id");
        uint32_t index = (uint32_t)s->named.count;
        if (id) {
            named_element *added = BMC_PUSH(&s->arena, &s->named);
            BMC_TRY(added ? bmc_map_intern(&s->arena, &s->index_by_id, id, strlen(id), &index)
                          : BMC_ERR_MEMORY);
            added->element = node;
        }
        BMC_TRY(index_elements(s, node->children));
    }
    return BMC_OK;
}

static void ignore_error(void *user, bmc_xml_error error)
{
    (void)user, (void)error;
}

bmc_status bmc_svg_source_open(bmc_bytes text, bmc_svg_source **source, bmc_image_fault *fault)
{
    bmc_svg_source *s = *source = calloc(1, sizeof **source);
    BMC_TRY(s ? bmc_svg_vet(text, fault) : BMC_ERR_MEMORY);
    bmc_xml_error_handler earlier =
        bmc_xml_swap_error_handler((bmc_xml_error_handler){ignore_error, NULL});
    /* Vetting has refused bad XML, and every entity but small internal ones. */
    s->document =
        xmlReadMemory((const char *)text.data, (int)text.size, NULL, NULL,
                      XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE | XML_PARSE_COMPACT);
    bmc_xml_swap_error_handler(earlier);
    return s->document ? index_elements(s, xmlDocGetRootElement(s->document)) : BMC_ERR_MEMORY;
}

void bmc_svg_source_close(bmc_svg_source *source)
{
    if (!source)
        return;
    xmlFreeDoc(source->document);
    bmc_arena_release(&source->arena);
    free(source);
}

static named_element *find_id(const bmc_svg_source *s, const char *id, size_t length)
{
    uint32_t index = bmc_map_find(&s->index_by_id, id, length);
    return index == BMC_NONE ? NULL : &s->named.items[index];
}

/* Takes any "#name" for a reference. A colour that happens to be an ID only costs some bytes. */
static void follow_references(bmc_svg_source *s, const char *text)
{
    while ((text = strchr(text, '#'))) {
        text++;
        named_element *target = find_id(s, text, strcspn(text, ")'\"# \t\r\n"));
        if (!target || target->excerpt == s->excerpt)
            continue;
        target->excerpt = s->excerpt;
        if (append(s, &s->needed, target->element) != BMC_OK)
            bmc_writer_fail(s->out, BMC_ERR_MEMORY);
    }
}

/* The paints of the text around a glyph are its colour, and no stroke. */
static void write_value(bmc_svg_source *s, const char *text)
{
    static const char *const replacements[][2] = {{"context-fill-opacity", "1"},
                                                  {"context-stroke-opacity", "1"},
                                                  {"context-fill", "currentColor"},
                                                  {"context-stroke", "none"},
                                                  {"&", "&amp;"},
                                                  {"<", "&lt;"},
                                                  {">", "&gt;"},
                                                  {"\"", "&quot;"},
                                                  {"c", "c"}};
    follow_references(s, text);
    while (*text) {
        size_t plain = strcspn(text, "&<>\"c");
        bmc_write_bytes(s->out, text, plain);
        text += plain;
        for (size_t i = 0; *text && i < BMC_COUNT(replacements); i++) {
            size_t length = strlen(replacements[i][0]);
            if (strncmp(text, replacements[i][0], length) == 0) {
                bmc_write_text(s->out, replacements[i][1]);
                text += length;
                break;
            }
        }
    }
}

static void write_attribute(bmc_svg_source *s, const char *prefix, const xmlChar *name,
                            const char *value)
{
    bmc_write_format(s->out, " %s%s=\"", prefix, (const char *)name);
    write_value(s, value);
    bmc_write_text(s->out, "\"");
}

/* Those that act on a group as a whole, unlike the ones that its children inherit. */
static bool acts_on_group(const xmlChar *name)
{
    return is(name, "transform") || is(name, "opacity") || is(name, "clip-path") ||
           is(name, "mask") || is(name, "filter") || is(name, "display");
}

static void write_attributes(bmc_svg_source *s, const xmlNode *element, bool only_inherited)
{
    for (const xmlAttr *a = element->properties; a; a = a->next) {
        if (a->ns && is(a->ns->href, "http://www.w3.org/1999/xlink"))
            write_attribute(s, "xlink:", a->name, text_of(a->children));
        else if (!a->ns && !(only_inherited && (acts_on_group(a->name) || is(a->name, "id"))))
            write_attribute(s, "", a->name, text_of(a->children));
    }
}

/* The root becomes a group, since its size means nothing in a font. */
static void write_element(bmc_svg_source *s, const xmlNode *element)
{
    bool is_root = element->parent->type != XML_ELEMENT_NODE;
    const char *name = is_root ? "g" : (const char *)element->name;
    const char *id = attribute_of(element, "id");
    named_element *own = id ? find_id(s, id, strlen(id)) : NULL;
    if (own && own->element == element)
        own->excerpt = s->excerpt;
    bmc_write_format(s->out, "<%s", name);
    write_attributes(s, element, false);
    bmc_write_text(s->out, ">");
    for (const xmlNode *child = element->children; child; child = child->next) {
        if (is(element->name, "style"))
            write_value(s, text_of(child));
        else if (is_drawn(child) && !is(child->name, "style"))
            write_element(s, child);
    }
    bmc_write_format(s->out, "</%s>", name);
}

/* Opens a group for each ancestor, from which the glyph inherits its style. Returns how many. */
static unsigned open_ancestors(bmc_svg_source *s, const xmlNode *element)
{
    const xmlNode *parent = element->parent;
    if (parent->type != XML_ELEMENT_NODE)
        return 0;
    unsigned count = 1 + open_ancestors(s, parent);
    bmc_write_text(s->out, "<g");
    write_attributes(s, parent, true);
    bmc_write_text(s->out, ">");
    return count;
}

/* A viewBox on the root is fitted into the em square, and clips nothing. */
static void open_viewport(bmc_svg_source *s, uint32_t units_per_em)
{
    static const char *const names[] = {"viewBox", "preserveAspectRatio"};
    bmc_write_format(s->out, "<svg overflow=\"visible\" width=\"%u\" height=\"%u\"", units_per_em,
                     units_per_em);
    for (size_t i = 0; i < BMC_COUNT(names); i++) {
        const char *value = attribute_of(xmlDocGetRootElement(s->document), names[i]);
        if (value)
            write_attribute(s, "", (const xmlChar *)names[i], value);
    }
    bmc_write_text(s->out, ">");
}

bmc_status bmc_svg_source_excerpt(bmc_svg_source *s, uint32_t glyph, uint32_t units_per_em,
                                  bmc_writer *into)
{
    char id[sizeof "glyph4294967295"];
    const named_element *own = find_id(s, id, (size_t)snprintf(id, sizeof id, "glyph%u", glyph));
    if (!own)
        return BMC_OK;
    s->excerpt++;
    s->needed.count = 0;
    s->out = into;
    open_viewport(s, units_per_em);
    unsigned groups = open_ancestors(s, own->element);
    write_element(s, own->element);
    while (groups--)
        bmc_write_text(into, "</g>");
    bmc_write_text(into, "<defs>");
    for (size_t i = 0; i < s->style_sheets.count; i++)
        write_element(s, s->style_sheets.items[i]);
    for (size_t i = 0; i < s->needed.count; i++) /* which grows on the way */
        write_element(s, s->needed.items[i]);
    bmc_write_text(into, "</defs></svg>");
    return into->status;
}
