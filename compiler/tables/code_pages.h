/* The code pages that OS/2 claims, by which Windows offers a font for a language. */
#ifndef BMC_TABLES_CODE_PAGES_H
#define BMC_TABLES_CODE_PAGES_H

#include "plan/plan.h"

/* ulCodePageRange1, for a sorted map. */
uint32_t bmc_os2_code_pages(const bmc_character_map *map);

#endif
