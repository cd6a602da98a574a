#include "unicode/marks.h"

#include <stdlib.h>

typedef struct run {
    uint32_t first, last;
} run;

#include "unicode/mark_table.inc"

static int compare_with_run(const void *key, const void *item)
{
    uint32_t code_point = *(const uint32_t *)key;
    const run *r = item;
    return code_point < r->first ? -1 : code_point > r->last;
}

#define IS_IN(runs, code_point)                                                                    \
    (bsearch(&(code_point), runs, BMC_COUNT(runs), sizeof(run), compare_with_run) != NULL)

bmc_mark_kind bmc_mark_kind_of(uint32_t code_point)
{
    if (IS_IN(nonspacing, code_point))
        return BMC_MARK_NONSPACING;
    if (IS_IN(spacing, code_point))
        return BMC_MARK_SPACING;
    return IS_IN(enclosing, code_point) ? BMC_MARK_ENCLOSING : BMC_NO_MARK;
}

bool bmc_is_right_to_left(uint32_t code_point)
{
    static const run blocks[] = {
        {0x590, 0x8FF}, {0xFB1D, 0xFDFF}, {0xFE70, 0xFEFF}, {0x10800, 0x10FFF}, {0x1E800, 0x1EFFF}};
    return IS_IN(blocks, code_point);
}
