/* Compiles the TTX tables that are little more than a record or a list. */
#ifndef BMC_INPUT_TTX_SIMPLE_TABLES_H
#define BMC_INPUT_TTX_SIMPLE_TABLES_H

#include "input/ttx/ttx.h"

/* What depends on other tables is left to recalculate.h. */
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

#endif
