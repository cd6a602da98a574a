/* Maps the short, hand-written form of XML onto the manifest's tree: attributes and child elements
 * become keys, and each item of a list or map is an element named in the singular. */
#ifndef BMC_INPUT_TTX_SHORT_FORM_H
#define BMC_INPUT_TTX_SHORT_FORM_H

#include "input/manifest/document.h"
#include "input/ttx/ttx.h"

/* An element that gives one item of the manifest key `key`. For a map, two of its attributes hold
 * the item's own key and its value. */
typedef struct bmc_item_element {
    const char *element, *key;
    const char *key_attribute, *value_attribute;
} bmc_item_element;

extern const bmc_item_element bmc_item_elements[]; /* ends with zeros */

/* Adds a child of <ttFont> to the document's root, which must exist. */
void bmc_short_form_add(bmc_ttx *ttx, bmc_document *document, bmc_xml_node *node);

/* Adds those attributes of `node` that nothing has used yet to `object`. */
void bmc_short_form_add_attributes(bmc_ttx *ttx, bmc_document *document, bmc_xml_node *node,
                                   bmc_node *object);

#endif
