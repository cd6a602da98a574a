/* Compiles TTX's name table. */
#ifndef BMC_INPUT_TTX_NAME_H
#define BMC_INPUT_TTX_NAME_H

#include "input/ttx/ttx.h"
#include "tables/name/write.h"

void bmc_ttx_compile_name(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

/* Whether ttx takes the record's string to be UTF-16. */
static inline bool bmc_ttx_name_is_utf16(const bmc_name_record *record)
{
    return (record->platform == 0 && record->encoding <= 6) ||
           (record->platform == 2 && record->encoding == 1) ||
           (record->platform == 3 && (record->encoding <= 1 || record->encoding == 10));
}

#endif
