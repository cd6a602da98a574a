/* A light tree of XML elements, whose names match in any letter case. Each element and attribute
 * remembers whether it was asked for, so that whatever nobody read can be reported. */
#ifndef BMC_INPUT_TTX_XML_TREE_H
#define BMC_INPUT_TTX_XML_TREE_H

#include "support/log.h"

typedef struct bmc_xml_attribute {
    const char *name, *value;
    bool used;
} bmc_xml_attribute;

typedef struct bmc_xml_node {
    const char *name;
    const char *file; /* lasts as long as the run */
    struct bmc_xml_node *parent, *first, *last, *next;
    bmc_xml_attribute *attributes;
    bmc_bytes content; /* trimmed text with a closing NUL, or decoded hex */
    void *user;
    uint32_t line;
    uint16_t attribute_count;
    bool used, content_used;
} bmc_xml_node;

static inline bmc_place bmc_xml_place(const bmc_xml_node *node)
{
    return (bmc_place){.file = node->file, .line = node->line};
}

bool bmc_xml_is(const bmc_xml_node *node, const char *name);

/* The rest accept a NULL node, and mark what they return as used. */

/* The first child of that name, and the next sibling named like `node`. */
bmc_xml_node *bmc_xml_first(bmc_xml_node *parent, const char *name);
bmc_xml_node *bmc_xml_next(bmc_xml_node *node);
size_t bmc_xml_count(bmc_xml_node *parent, const char *name);

#define BMC_XML_EACH(child, parent, name)                                                          \
    /* NOLINTNEXTLINE(bugprone-macro-parentheses) */                                               \
    for (bmc_xml_node *child = bmc_xml_first(parent, name); child; child = bmc_xml_next(child))

/* NULL when absent. */
const char *bmc_xml_get(bmc_xml_node *node, const char *name);

/* `data` is never NULL. */
bmc_bytes bmc_xml_content(bmc_xml_node *node);

/* Marks the element and all within it as used. */
void bmc_xml_dismiss(bmc_xml_node *node);

/* Logs each element, attribute and text from `node` down that nothing has used. */
void bmc_xml_report_unused(bmc_log *log, const bmc_xml_node *node);

#endif
