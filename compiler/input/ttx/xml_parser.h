/* Streams an XML file, and the files that ttx split off from it, into a tree. The bulk of a large
 * file passes through as records and is never held all at once. Nothing else is ever loaded:
 * declarations of entities are refused, and a document type is not fetched. */
#ifndef BMC_INPUT_TTX_XML_PARSER_H
#define BMC_INPUT_TTX_XML_PARSER_H

#include "input/source.h"
#include "input/ttx/xml_tree.h"

/* How to treat an element. With none of these it joins the tree. */
enum {
    BMC_XML_HEX = 1,    /* its text is decoded */
    BMC_XML_RECORD = 2, /* it goes to `take` once complete, and is then forgotten */
    BMC_XML_SKIP = 4,   /* it is dropped unread */
    BMC_XML_INCLUDE = 8 /* with a "src" attribute, that file's elements of its depth replace it */
};

typedef struct bmc_xml_client {
    /* `node` has its name, place and parent, which is NULL for the root. Its `user` is kept. */
    unsigned (*classify)(void *user, bmc_xml_node *node);
    /* Any status but BMC_OK ends the parse. */
    bmc_status (*take)(void *user, bmc_xml_node *record);
    void *user;
    const char *root; /* the name that the outermost element must have */
    const char *kind; /* of file, for the message when it has another: "a TTX file" */
} bmc_xml_client;

/* The tree lives in `arena`. On BMC_OK it is complete, though bad hex may have been logged. */
bmc_status bmc_xml_parse(bmc_run *run, const bmc_source *source, const bmc_xml_client *client,
                         bmc_arena *arena, bmc_xml_node **root);

#endif
