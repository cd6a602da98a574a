/* The compilers of single TTX tables, which catalog.c lists. */
#ifndef BMC_INPUT_TTX_COMPILERS_H
#define BMC_INPUT_TTX_COMPILERS_H

#include "input/ttx/ttx.h"
#include "tables/name/name.h"

/* simple_tables.c compiles the TTX tables that are little more than a record or a list. What
 * depends on other tables is left to recalculate.c. */
void bmc_ttx_compile_head(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
void bmc_ttx_compile_hhea(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
void bmc_ttx_compile_vhea(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
void bmc_ttx_compile_maxp(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
void bmc_ttx_compile_os2(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
void bmc_ttx_compile_meta(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
void bmc_ttx_compile_gasp(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
void bmc_ttx_compile_cvt(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
/* fpgm and prep. */
void bmc_ttx_compile_program(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

/* The bytecode within `node`, which may be NULL. Assembly that is not empty is an obstacle. */
bmc_bytes bmc_ttx_program(bmc_ttx *ttx, bmc_xml_node *node, bmc_ttx_obstacle *obstacle);

/* cmap.c compiles TTX's cmap. Also notes the first and last character in `ttx`. */
void bmc_ttx_compile_cmap(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

/* metrics.c compiles TTX's hmtx and vmtx. Unless the font carries hhea or vhea by now, these write
 * nothing and state the glyphs' advances. */
void bmc_ttx_compile_hmtx(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
void bmc_ttx_compile_vmtx(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

/* name.c compiles TTX's name table. */
void bmc_ttx_compile_name(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

/* Whether ttx takes the record's string to be UTF-16. */
static inline bool bmc_ttx_name_is_utf16(const bmc_name_record *record)
{
    return (record->platform == 0 && record->encoding <= 6) ||
           (record->platform == 2 && record->encoding == 1) ||
           (record->platform == 3 && (record->encoding <= 1 || record->encoding == 10));
}

/* post.c compiles TTX's post, whose glyph names come from the glyph order. */
void bmc_ttx_compile_post(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

/* gsub/gsub.c compiles TTX's GSUB. Where 16-bit offsets would overflow, subtables are divided and
 * lookups become extensions. */
void bmc_ttx_compile_gsub(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

#endif
