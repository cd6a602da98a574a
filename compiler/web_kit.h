/* A web kit: a style sheet, the fonts that it lists, and a page that shows them. */
#ifndef BMC_WEB_KIT_H
#define BMC_WEB_KIT_H

#include "products.h"
#include "resolve/strike_choice.h"

/* Whether this output, which may be NULL, asks for one. */
bool bmc_path_is_web_kit(const char *path);

/* Gives a font that has just been read the settings of a kit. */
void bmc_web_kit_settle(bmc_run *run, bmc_font *font);

/* Frees an existing font's glyph IDs, so that each file can have the glyphs and tables that suit
 * it. Comes after any subset. */
bmc_status bmc_web_kit_free_glyphs(bmc_run *run, bmc_font *font);

bmc_status bmc_web_kit_write(bmc_products *products, const bmc_font *font,
                             const bmc_strike_choice *choice, const char *path);

#endif
