/* The tables that hold pictures, and what each can do. Code asks for an ability, and names a table
 * only to read or write its bytes. */
#ifndef BMC_MODEL_TABLES_H
#define BMC_MODEL_TABLES_H

#include "support/base.h"

typedef enum bmc_ability {
    BMC_HOLDS_COLOUR = 1 << 0,
    BMC_HOLDS_ONLY_MASKS = 1 << 1,
    /* It has a locator table, index and image formats, depths, composites and line metrics. Each
     * picture has its own advance, and no metric is larger than a byte. */
    BMC_IS_INDEXED = 1 << 2,
    /* It places a picture by an offset from the corner of the glyph's outline, not by bearings, and
     * does not state the picture's size. */
    BMC_PLACES_BY_ORIGIN = 1 << 3,
    BMC_HOLDS_REFERENCES = 1 << 4,     /* 'dupe', 'flip' and 'mask' records */
    BMC_HOLDS_ANY_FILE = 1 << 5,       /* JPEG, TIFF and PDF besides PNG */
    BMC_HAS_PPI = 1 << 6,              /* strikes of one ppem may differ in it */
    BMC_HAS_ONE_STRIKE = 1 << 7,       /* readers scale that to every size */
    BMC_NEEDS_GLYF = 1 << 8,           /* browsers refuse the font without one, be it empty */
    BMC_HIDES_OUTLINES = 1 << 9,       /* FreeType draws no outline of a font that has the table */
    BMC_DRAWS_IN_FIREFOX = 1 << 10,    /* as a web font */
    BMC_ROUNDS_ADVANCE_DOWN = 1 << 11, /* FreeType takes it from hmtx, and drops the fraction */
    /* Its pictures are inside documents. A font may hold vector drawings there instead, so the
     * table is carried unchanged until pictures are found in it. */
    BMC_HOLDS_DOCUMENTS = 1 << 12
} bmc_ability;

/* Each row is ROW(argument, symbol, name, locator's tag, abilities). bdat is Apple's EBDT. */
#define BMC_EACH_TABLE(ROW, argument)                                                              \
    ROW(argument, CBDT, "CBDT", "CBLC", BMC_HOLDS_COLOUR | BMC_IS_INDEXED | BMC_HIDES_OUTLINES)    \
    ROW(argument, SBIX, "sbix", NULL,                                                              \
        BMC_HOLDS_COLOUR | BMC_PLACES_BY_ORIGIN | BMC_HOLDS_REFERENCES | BMC_HOLDS_ANY_FILE |      \
            BMC_HAS_PPI | BMC_NEEDS_GLYF | BMC_HIDES_OUTLINES | BMC_ROUNDS_ADVANCE_DOWN)           \
    ROW(argument, EBDT, "EBDT", "EBLC", BMC_HOLDS_ONLY_MASKS | BMC_IS_INDEXED)                     \
    ROW(argument, BDAT, "bdat", "bloc", BMC_HOLDS_ONLY_MASKS | BMC_IS_INDEXED)                     \
    ROW(argument, SVG, "SVG", NULL,                                                                \
        BMC_HOLDS_COLOUR | BMC_HAS_ONE_STRIKE | BMC_NEEDS_GLYF | BMC_DRAWS_IN_FIREFOX |            \
            BMC_HOLDS_DOCUMENTS)

#define BMC_TABLE_NUMBER(unused, symbol, ...) BMC_TABLE_NUMBER_##symbol,
enum { BMC_EACH_TABLE(BMC_TABLE_NUMBER, 0) BMC_TABLE_KINDS };

/* Bits, so that an unsigned holds a set of tables. */
#define BMC_TABLE_BIT(unused, symbol, ...) BMC_TABLE_##symbol = 1 << BMC_TABLE_NUMBER_##symbol,
typedef enum bmc_table { BMC_EACH_TABLE(BMC_TABLE_BIT, 0) } bmc_table;

/* The set of tables that have an ability. */
#define BMC_BIT_IF_ABLE(ability, symbol, name, locator, abilities)                                 \
    | (unsigned)(((abilities) & (ability)) != 0) << BMC_TABLE_NUMBER_##symbol
#define BMC_TABLES_WITH(ability) (0u BMC_EACH_TABLE(BMC_BIT_IF_ABLE, ability))

enum {
    BMC_COLOUR_TABLES = BMC_TABLES_WITH(BMC_HOLDS_COLOUR),
    BMC_MASK_TABLES = BMC_TABLES_WITH(BMC_HOLDS_ONLY_MASKS),
    BMC_INDEXED_TABLES = BMC_TABLES_WITH(BMC_IS_INDEXED)
};

/* Whether a table, or any of a set, has the ability. */
static inline bool bmc_table_can(unsigned tables, bmc_ability ability)
{
    return tables & BMC_TABLES_WITH(ability);
}

/* All colour tables if the set has one, and likewise both mask tables. */
static inline unsigned bmc_tables_kin(unsigned tables)
{
    return (tables & BMC_COLOUR_TABLES ? BMC_COLOUR_TABLES : 0u) |
           (tables & BMC_MASK_TABLES ? BMC_MASK_TABLES : 0u);
}

extern const char *const bmc_table_names[BMC_TABLE_KINDS]; /* by the number of the table's bit */

/* Of a set, that of its first table. */
const char *bmc_table_name(unsigned table);
/* Takes the data or the locator table's tag in any letter case; 0 for any other word. */
bmc_table bmc_table_named(const char *name);
uint32_t bmc_table_tag(bmc_table table);
/* "CBLC" for CBDT and so on; 0 for a table that is not indexed. */
uint32_t bmc_table_locator_tag(bmc_table table);

#endif
