/* A manifest as a tree, whatever its syntax. The JSON and XML front ends build one. */
#ifndef BMC_INPUT_MANIFEST_DOCUMENT_H
#define BMC_INPUT_MANIFEST_DOCUMENT_H

#include "support/arena.h"
#include "support/log.h"
#include "support/map.h"

typedef enum bmc_node_kind {
    BMC_NODE_NULL,
    BMC_NODE_BOOLEAN,
    BMC_NODE_INTEGER,
    BMC_NODE_FRACTION, /* any other number; `integer` has its millionths */
    BMC_NODE_STRING,
    BMC_NODE_ARRAY,
    BMC_NODE_OBJECT
} bmc_node_kind;

typedef struct bmc_node {
    struct bmc_node *parent, *next;
    const char *key; /* NULL unless the parent is an object */
    union {
        int64_t integer;  /* also a boolean */
        const char *text; /* UTF-8 */
        struct {
            struct bmc_node *first, *last;
        };
    };
    uint32_t line;
    uint32_t index;      /* among its siblings */
    bmc_optional stated; /* its number, once that is among the font's statements */
    bmc_node_kind kind;
    bool faulty;      /* something in it was reported and taken out */
    bool implicit;    /* an item written without its list, so its path has no index */
    bool names_image; /* set when the tree is checked */
} bmc_node;

/* Start from {.file = path}; the path must last as long as the run. */
typedef struct bmc_document {
    const char *file; /* also anchors relative paths */
    /* For XML. Strings convert to the type that their key wants, keys ignore letter case, and a key
     * that wants a list may be repeated, once for each item. */
    bool loose;
    bmc_node *root;
    bmc_map pictured_names; /* of the glyphs that the file's TTX tables will give art */
    bmc_arena arena;        /* holds the nodes and their text; the model keeps none of it */
} bmc_document;

void bmc_document_release(bmc_document *document);

/* Appends a node to `parent`, or makes the root when that is NULL. `key` is copied; pass NULL in an
 * array. Both return NULL when memory is short. */
bmc_node *bmc_document_add(bmc_document *document, bmc_node *parent, const char *key,
                           bmc_node_kind kind, uint32_t line);
bmc_node *bmc_document_add_string(bmc_document *document, bmc_node *parent, const char *key,
                                  const char *text, size_t size, uint32_t line);

/* Links a node that has no parent, or whose parent has let go of it. */
void bmc_node_append(bmc_node *parent, bmc_node *child);

/* An object's member, or NULL. `object` may be NULL. */
const bmc_node *bmc_node_get(const bmc_node *object, const char *key);

/* The first child of an array or object, or NULL. `node` may be NULL. */
static inline const bmc_node *bmc_node_first(const bmc_node *node)
{
    return node && node->kind >= BMC_NODE_ARRAY ? node->first : NULL;
}

typedef struct bmc_node_path {
    char text[256];
} bmc_node_path;

/* The node's file, line and path, such as "glyphs[7].image". The path lives in `buffer`. */
bmc_place bmc_node_place(const bmc_document *document, const bmc_node *node, bmc_node_path *buffer);

#endif
