/* A GSUB subtable as a list of rules, which can be cut wherever 16-bit offsets run out: a lookup
 * tries its subtables in order, as a subtable does its rules. */
#ifndef BMC_INPUT_TTX_GSUB_RULES_H
#define BMC_INPUT_TTX_GSUB_RULES_H

#include "input/ttx/ttx.h"

typedef enum bmc_rule_shape {
    BMC_RULES_SINGLE,     /* a substitute glyph for each glyph */
    BMC_RULES_ONE_EACH,   /* a table for each glyph */
    BMC_RULES_GLYPH_SETS, /* a set of tables for each glyph */
    BMC_RULES_CLASS_SETS  /* a set of tables for each class */
} bmc_rule_shape;

typedef struct bmc_rule {
    uint32_t key; /* its first glyph, or that glyph's class */
    uint32_t order;
    bmc_bytes content; /* `data` is NULL to list the key with no rule */
    const bmc_xml_node *node;
} bmc_rule;

typedef struct bmc_rules {
    bmc_rule_shape shape;
    BMC_LIST(bmc_rule) list;
    /* For class sets: the coverage, then one or three class definitions. */
    bmc_bytes shared[4];
    size_t shared_count;
} bmc_rules;

/* Finished subtables, each complete in itself. */
typedef BMC_LIST(bmc_bytes) bmc_subtables;

/* Passes over a key of BMC_NONE. */
void bmc_rules_add(bmc_ttx *ttx, bmc_rules *rules, uint32_t key, bmc_bytes content,
                   const bmc_xml_node *node);

/* Appends as many subtables as the rules need. */
void bmc_rules_pack(bmc_ttx *ttx, const bmc_xml_node *node, bmc_rules *rules, bmc_subtables *into);

/* Appends the subtable in `w`, or logs that it did not fit. Releases the writer. */
void bmc_subtables_add(bmc_ttx *ttx, const bmc_xml_node *node, bool fits, bmc_writer *w,
                       bmc_subtables *into);

#endif
