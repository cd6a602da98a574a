/* Adds the glyphs that text needs and the source has no art for. */
#ifndef BMC_PLAN_TEXT_BLANKS_H
#define BMC_PLAN_TEXT_BLANKS_H

#include "plan/state.h"

/* Gives every character of every sequence an entry, and adds the space and U+FE0F. Warns about
 * characters that will be blank where a reader expects a picture. */
bmc_status bmc_blanks_add(bmc_planner *planner);

/* The entry that stands for a character in a ligature: its own, or else the one with U+FE0F. */
bmc_text_entry *bmc_component_find(const bmc_planner *planner, uint32_t code_point);

/* The tags that spell a subdivision's code: digits, then small letters. */
enum { BMC_FLAG_TAGS = 36 };

static inline uint32_t bmc_flag_tag(uint32_t index)
{
    return BMC_TAG_BASE + (index < 10 ? '0' + index : 'a' + index - 10);
}

#endif
