/* A build proves its font: before the file is put in place, its tables are read back and judged
 * with the rules of `check`, and held against the source. */
#ifndef BMC_VERIFY_PROOF_H
#define BMC_VERIFY_PROOF_H

#include "format/kit.h"
#include "plan/plan.h"
#include "sfnt/container.h"

/* `size` is what bmc_sfnt_measure gave. Errors and warnings are logged at their source; notes on
 * the limits of a kind of font are left to `check`. */
bmc_status bmc_prove_font(const bmc_plan *plan, const bmc_sfnt *sfnt, uint64_t size);

/* Decodes a WOFF or WOFF2 file again, and holds its tables against those of the whole file `sfnt`.
 */
bmc_status bmc_prove_web_font(bmc_run *run, bmc_bytes sfnt, bmc_bytes packed);

/* unmet.c reports what the user stated and no file of the build has. */

/* What a plan has that settings may need: a set of BMC_HAS_. */
unsigned bmc_plan_facts(const bmc_plan *plan);

/* Once every file is proved. A value that the font contradicts gets a warning, and one that nothing
 * in the font takes a note. An option may be meant for any font of a collection, so it is
 * called unused only after the last. */
void bmc_unmet_statements_report(bmc_run *run, const bmc_font *font, bool is_last);

/* style_sheet.c: the proof of a web kit's style sheet. Each font has been proved to draw its own
 * texts; this shows that a browser, choosing among the rules in its own way, takes each text from
 * such a font. */

/* Records in `font` the characters and texts that the plan gives it. */
bmc_status bmc_kit_font_record(bmc_arena *arena, const bmc_plan *plan, bmc_kit_font *font);

/* The name of a browser that would not draw `text` as that glyph of the whole font, or NULL. */
const char *bmc_find_misled_browser(const bmc_face_rules *rules, bmc_sequence text, uint32_t glyph);

/* Does that for every text, and warns of those that Chromium takes apart whatever the rules. */
bmc_status bmc_prove_style_sheet(bmc_run *run, const bmc_plan *whole, const bmc_face_rules *rules);

#endif
