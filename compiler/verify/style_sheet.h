/* The proof of a web kit's style sheet. Each font has been proved to draw its own texts; this shows
 * that a browser, choosing among the rules in its own way, takes each text from such a font. */
#ifndef BMC_VERIFY_STYLE_SHEET_H
#define BMC_VERIFY_STYLE_SHEET_H

#include "format/kit.h"
#include "plan/plan.h"

/* Records in `font` the characters and texts that the plan gives it. */
bmc_status bmc_kit_font_record(bmc_arena *arena, const bmc_plan *plan, bmc_kit_font *font);

/* The name of a browser that would not draw `text` as that glyph of the whole font, or NULL. */
const char *bmc_find_misled_browser(const bmc_face_rules *rules, bmc_sequence text, uint32_t glyph);

/* Does that for every text, and warns of those that Chromium takes apart whatever the rules. */
bmc_status bmc_prove_style_sheet(bmc_run *run, const bmc_plan *whole, const bmc_face_rules *rules);

#endif
