#include "input/ttx/xml_tree.h"

#include "support/text.h"

bool bmc_xml_is(const bmc_xml_node *node, const char *name)
{
    return node && bmc_text_equal_folded(node->name, name);
}

static bmc_xml_node *find_from(bmc_xml_node *node, const char *name)
{
    while (node && !bmc_text_equal_folded(node->name, name))
        node = node->next;
    if (node)
        node->used = true;
    return node;
}

bmc_xml_node *bmc_xml_first(bmc_xml_node *parent, const char *name)
{
    return parent ? find_from(parent->first, name) : NULL;
}

bmc_xml_node *bmc_xml_next(bmc_xml_node *node)
{
    return node ? find_from(node->next, node->name) : NULL;
}

size_t bmc_xml_count(bmc_xml_node *parent, const char *name)
{
    size_t count = 0;
    BMC_XML_EACH (child, parent, name)
        count++;
    return count;
}

const char *bmc_xml_get(bmc_xml_node *node, const char *name)
{
    for (size_t i = 0; node && i < node->attribute_count; i++) {
        if (bmc_text_equal_folded(node->attributes[i].name, name)) {
            node->attributes[i].used = true;
            return node->attributes[i].value;
        }
    }
    return NULL;
}

bmc_bytes bmc_xml_content(bmc_xml_node *node)
{
    if (!node || !node->content.data)
        return (bmc_bytes){(const uint8_t *)"", 0};
    node->content_used = true;
    return node->content;
}

void bmc_xml_dismiss(bmc_xml_node *node)
{
    if (!node)
        return;
    node->used = node->content_used = true;
    for (size_t i = 0; i < node->attribute_count; i++)
        node->attributes[i].used = true;
    for (bmc_xml_node *child = node->first; child; child = child->next)
        bmc_xml_dismiss(child);
}

void bmc_xml_report_unused(bmc_log *log, const bmc_xml_node *node)
{
    bmc_place place = bmc_xml_place(node);
    if (!node->used) {
        bmc_log_add(log, BMC_ERROR, place, "xml-unknown",
                    "<%s> does not belong in <%s>; correct or remove it", node->name,
                    node->parent ? node->parent->name : "");
        return;
    }
    for (size_t i = 0; i < node->attribute_count; i++)
        if (!node->attributes[i].used)
            bmc_log_add(log, BMC_ERROR, place, "xml-unknown",
                        "<%s> takes no attribute \"%s\"; correct or remove it", node->name,
                        node->attributes[i].name);
    if (node->content.size && !node->content_used)
        bmc_log_add(log, BMC_ERROR, place, "xml-unknown", "<%s> holds stray text; remove it",
                    node->name);
    for (const bmc_xml_node *child = node->first; child; child = child->next)
        bmc_xml_report_unused(log, child);
}
