#include "input/manifest/document.h"

#include <stdio.h>
#include <string.h>

void bmc_document_release(bmc_document *document)
{
    bmc_arena_release(&document->arena);
    document->root = NULL;
}

void bmc_node_append(bmc_node *parent, bmc_node *child)
{
    child->parent = parent;
    child->next = NULL;
    if (parent->last)
        parent->last->next = child;
    else
        parent->first = child;
    parent->last = child;
}

bmc_node *bmc_document_add(bmc_document *document, bmc_node *parent, const char *key,
                           bmc_node_kind kind, uint32_t line)
{
    bmc_node *node = BMC_NEW(&document->arena, bmc_node, 1);
    const char *copy = key ? bmc_arena_string(&document->arena, key) : NULL;
    if (!node || (key && !copy))
        return NULL;
    node->key = copy;
    node->kind = kind;
    node->line = line;
    if (!parent)
        return document->root = node;
    node->index = parent->last ? parent->last->index + 1 : 0;
    bmc_node_append(parent, node);
    return node;
}

bmc_node *bmc_document_add_string(bmc_document *document, bmc_node *parent, const char *key,
                                  const char *text, size_t size, uint32_t line)
{
    const char *copy = bmc_arena_text(&document->arena, text, size);
    bmc_node *node = copy ? bmc_document_add(document, parent, key, BMC_NODE_STRING, line) : NULL;
    if (node)
        node->text = copy;
    return node;
}

const bmc_node *bmc_node_get(const bmc_node *object, const char *key)
{
    for (const bmc_node *member = bmc_node_first(object); member; member = member->next)
        if (member->key && member->key[0] == key[0] && strcmp(member->key, key) == 0)
            return member;
    return NULL;
}

/* Returns the length so far. A path too long for the buffer is cut. */
static size_t write_path(const bmc_node *node, bmc_node_path *path)
{
    if (!node->parent)
        return 0;
    size_t used = write_path(node->parent, path);
    size_t room = sizeof path->text - used;
    int added = 0;
    if (node->key)
        added = snprintf(path->text + used, room, "%s%s", used ? "." : "", node->key);
    else if (!node->implicit)
        added = snprintf(path->text + used, room, "[%u]", node->index);
    return used + BMC_MIN((size_t)BMC_MAX(added, 0), room - 1);
}

bmc_place bmc_node_place(const bmc_document *document, const bmc_node *node, bmc_node_path *buffer)
{
    const char *path = write_path(node, buffer) ? buffer->text : NULL;
    return (bmc_place){.file = document->file, .path = path, .line = node->line};
}
