/* The planner's passes over text. */
#ifndef BMC_PLAN_TEXT_TEXT_H
#define BMC_PLAN_TEXT_TEXT_H

#include "plan/state.h"

/* Settles which glyph each piece of text draws.
 * Fills the planner's glyphs and entries from the model, and logs two glyphs for one sequence. */
bmc_status bmc_text_map_gather(bmc_planner *planner);

/* Once the entries are final: sorts them and points each glyph at its first. */
void bmc_text_map_index(bmc_planner *planner);

/* Once glyphs have their IDs, lists the texts in the plan, for the proof to confirm. */
bmc_status bmc_text_map_record(bmc_planner *planner);

/* Adds the glyphs that text needs and the source has no art for.
 * Gives every character of every sequence an entry, and adds the space and U+FE0F. Warns about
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

/* Plans cmap: single characters, alone or with a variation selector.
 * Fills plan->cmap, once glyphs have their IDs. Ligatures never mention U+FE0F. Instead cmap makes
 * it vanish into the character before it, which is the one arrangement that shapes every spelling
 * in every reader. */
bmc_status bmc_character_map_plan(bmc_planner *planner);

/* Plans GSUB: a ligature for each sequence, and the rules for unknown flags.
 * Fills plan->ligatures, once glyphs have their IDs. Logs sequences that GSUB cannot tell apart. */
bmc_status bmc_ligature_lookups_plan(bmc_planner *planner);

/* Lists the emoji whose id has a picture in this file, each with its size in the largest strike. */
bmc_status bmc_compat_list_plan(bmc_planner *planner);

#endif
