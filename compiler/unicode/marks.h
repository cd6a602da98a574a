/* Unicode's combining marks. */
#ifndef BMC_UNICODE_MARKS_H
#define BMC_UNICODE_MARKS_H

#include "support/base.h"

/* The general categories Mn, Mc and Me. */
typedef enum bmc_mark_kind {
    BMC_NO_MARK,
    BMC_MARK_NONSPACING,
    BMC_MARK_SPACING,
    BMC_MARK_ENCLOSING,
    BMC_MARK_PRECEDING /* a spacing one that shapers move before its letter, as Devanagari's i */
} bmc_mark_kind;

bmc_mark_kind bmc_mark_kind_of(uint32_t code_point);

/* Whether it lies in a range that Unicode keeps for scripts that run from right to left. */
bool bmc_is_right_to_left(uint32_t code_point);

#endif
