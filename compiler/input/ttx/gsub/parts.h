/* The parts from which TTX's GSUB is compiled. */
#ifndef BMC_INPUT_TTX_GSUB_PARTS_H
#define BMC_INPUT_TTX_GSUB_PARTS_H

#include "input/ttx/ttx.h"

/* packer.c lays out OpenType Layout tables that refer to each other by offsets. Children are added
 * before their parents and come after them in the result. Equal tables are stored once. */

/* A table that has been added; 0 stands for a null offset. */
typedef uint32_t bmc_packed;

/* Start from {0}. */
typedef struct bmc_packer {
    bmc_arena arena;
    bmc_map known;
    bmc_writer reversed; /* the result, last byte first */
    bool overflowed;     /* a 16-bit offset or count did not fit */
} bmc_packer;

/* A table in the making. Start from {0} and write its fields to `w`. */
typedef struct bmc_packer_table {
    bmc_writer w;
    bmc_writer links;
} bmc_packer_table;

void bmc_packer_offset16(bmc_packer_table *open_table, bmc_packed child);
void bmc_packer_offset32(bmc_packer_table *open_table, bmc_packed child);
/* A 16-bit count; a larger one marks the packer as overflowed. */
void bmc_packer_count(bmc_packer_table *open_table, bmc_packer *packer, size_t count);

/* Releases the table. */
bmc_packed bmc_packer_add(bmc_packer *packer, bmc_packer_table *open_table);
/* For a table without offsets. Bytes whose `data` is NULL give 0. */
bmc_packed bmc_packer_add_leaf(bmc_packer *packer, bmc_bytes content);

/* Appends the result, in which the table added last comes first, and releases the packer. Returns
 * false, having written nothing, when it overflowed. Other failures become those of `w`. */
bool bmc_packer_finish(bmc_packer *packer, bmc_writer *w);

/* glyphs.c: the glyph sets of GSUB: Coverage and ClassDef tables, each in its smaller format. */
typedef BMC_LIST(uint32_t) bmc_ttx_glyphs;

/* Whether a Layout element stands for a null offset. Passes over its "index", which is for people.
 */
bool bmc_ttx_is_null(bmc_ttx *ttx, bmc_xml_node *node);

/* A coverage element's glyphs in the order written, with 0 for each unknown one. */
bmc_ttx_glyphs bmc_ttx_coverage_glyphs(bmc_ttx *ttx, bmc_xml_node *coverage);

/* `glyphs` rise strictly. */
void bmc_ttx_write_coverage(bmc_writer *w, const uint32_t *glyphs, size_t count);

/* Each gives the table in `ttx`'s arena. An absent element gives an empty table. */
bmc_bytes bmc_ttx_coverage(bmc_ttx *ttx, bmc_xml_node *coverage);
bmc_bytes bmc_ttx_class_def(bmc_ttx *ttx, bmc_xml_node *class_def);

/* rules.c: a GSUB subtable as a list of rules, which can be cut wherever 16-bit offsets run out: a
 * lookup tries its subtables in order, as a subtable does its rules. */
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

/* subtables.c compiles the subtables of GSUB lookup types 1 to 6. */
enum { BMC_GSUB_EXTENSION = 7, BMC_GSUB_REVERSE = 8 };

/* The lookup type that an element's name stands for, or 0. */
unsigned bmc_ttx_subtable_type(const bmc_xml_node *node);

/* Appends one subtable, or several where offsets would overflow. */
void bmc_ttx_compile_subtable(bmc_ttx *ttx, bmc_xml_node *node, unsigned type, bmc_subtables *into);

/* features.c compiles the script and feature lists of TTX's GSUB. Each gives a list that is
 * complete in itself; `data` is NULL when the table has none. */
bmc_bytes bmc_ttx_script_list(bmc_ttx *ttx, bmc_xml_node *table);
bmc_bytes bmc_ttx_feature_list(bmc_ttx *ttx, bmc_xml_node *table);

#endif
