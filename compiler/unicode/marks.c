#include "unicode/marks.h"

#include <stdlib.h>

enum {
    MN = BMC_MARK_NONSPACING,
    MC = BMC_MARK_SPACING,
    ME = BMC_MARK_ENCLOSING,
    LEFT = BMC_MARK_PRECEDING
};

typedef struct run {
    uint32_t first, last;
    int kind;
} run;

static const run marks[] = {
#include "unicode/mark_table.inc"
};

static int compare_with_run(const void *key, const void *item)
{
    uint32_t code_point = *(const uint32_t *)key;
    const run *r = item;
    return code_point < r->first ? -1 : code_point > r->last;
}

bmc_mark_kind bmc_mark_kind_of(uint32_t code_point)
{
    const run *found = bsearch(&code_point, marks, BMC_COUNT(marks), sizeof(run), compare_with_run);
    return found ? (bmc_mark_kind)found->kind : BMC_NO_MARK;
}

bool bmc_is_right_to_left(uint32_t code_point)
{
    static const uint32_t ranges[][2] = {
        {0x590, 0x8FF}, {0xFB1D, 0xFDFF}, {0xFE70, 0xFEFF}, {0x10800, 0x10FFF}, {0x1E800, 0x1EFFF}};
    for (size_t i = 0; i < BMC_COUNT(ranges); i++)
        if (code_point >= ranges[i][0] && code_point <= ranges[i][1])
            return true;
    return false;
}
