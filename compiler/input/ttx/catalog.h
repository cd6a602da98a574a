/* Which table each child of <ttFont> is, and what can be done with it. */
#ifndef BMC_INPUT_TTX_CATALOG_H
#define BMC_INPUT_TTX_CATALOG_H

#include "input/ttx/ttx.h"

typedef enum bmc_ttx_role {
    BMC_TTX_FOREIGN, /* taken only as hexdata */
    BMC_TTX_COMPILED,
    BMC_TTX_GLYPH_ORDER,
    BMC_TTX_GLYF,
    BMC_TTX_LOCA,
    BMC_TTX_SBIX,
    BMC_TTX_BITMAP_DATA,
    BMC_TTX_BITMAP_LOCATOR,
    BMC_TTX_SCALED_STRIKES
} bmc_ttx_role;

typedef struct bmc_ttx_table_kind {
    const char *tag;
    bmc_ttx_role role;
    bool names_glyphs; /* it means nothing without a glyph order */
    void (*compile)(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
} bmc_ttx_table_kind;

/* In an order fit for compiling. */
extern const bmc_ttx_table_kind bmc_ttx_table_kinds[];
extern const size_t bmc_ttx_table_kind_count;

/* The `user` of a table's element. */
typedef struct bmc_ttx_table {
    uint32_t tag; /* 0 for the glyph order */
    const bmc_ttx_table_kind *kind;
    bool skipped; /* it has elements that were not read */
} bmc_ttx_table;

/* Returns false when the name is not a table's. */
bool bmc_ttx_table_identify(const char *element, bmc_ttx_table *table);

typedef struct bmc_ttx_element_name {
    char text[10];
} bmc_ttx_element_name;

/* The opposite: the element for a tag. */
bmc_ttx_element_name bmc_ttx_table_element(uint32_t tag);

static inline const bmc_ttx_table *bmc_ttx_table_of(const bmc_xml_node *node)
{
    return node->user;
}

/* The first table of that tag among the root's children, or NULL. */
bmc_xml_node *bmc_ttx_find_table(const bmc_xml_node *root, uint32_t tag);

/* The table's bytes if it is given as hexdata; otherwise `data` is NULL. */
bmc_bytes bmc_ttx_raw_content(bmc_xml_node *table);

#endif
