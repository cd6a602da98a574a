/* The front end for finished fonts. */
#ifndef BMC_INPUT_EXISTING_EXISTING_FONT_H
#define BMC_INPUT_EXISTING_EXISTING_FONT_H

#include "format/character_map.h"
#include "model/font.h"
#include "sfnt/directory.h"

/* Whether the model holds the table as strikes, rather than carrying it. */
bool bmc_is_bitmap_table(uint32_t tag);

/* Fills an empty model: a named, fixed glyph for each glyph ID, imported strikes for the bitmap
 * tables, every other table carried, and then what bmc_existing_font_adopt_tables adds. */
bmc_status bmc_existing_font_read(bmc_run *run, const bmc_font_file *file, bmc_font *font);

/* The same without the strikes. After bad input the model holds what could be read; it has no
 * fixed glyphs when maxp is unusable. */
bmc_status bmc_existing_font_read_tables(bmc_run *run, const bmc_font_file *file, bmc_font *font);

/* Describes the fixed glyphs from whichever tables are carried: the font's info and metrics, each
 * glyph's advances and outline shift, and carried mappings from cmap and GSUB's ligatures. */
bmc_status bmc_existing_font_adopt_tables(bmc_run *run, bmc_font *font);

/* info.c finds the font's names and metrics, and those of its fixed glyphs, in the carried tables.
 * Fills in what the model does not state yet. Logs damage. */
bmc_status bmc_existing_info_adopt(bmc_run *run, bmc_font *font);

/* text.c finds what the carried tables draw for which text. */

/* Adds carried mappings: the characters of `cmap`, then its variation sequences, then the sequences
 * that HarfBuzz turns into one glyph; and compounds for the rest. Without HarfBuzz, or where the
 * font `skips_shaping`, the sequences are the spellings of the ligatures that apply by default. */
bmc_status bmc_existing_text_map(bmc_run *run, bmc_font *font, const bmc_character_map *cmap);

/* morx or its forerunner mort, which HarfBuzz prefers to GSUB; or NULL. */
const bmc_carried_table *bmc_existing_apple_rules(const bmc_font *font);

/* new_text.c reconciles new characters and sequences with those of the carried tables. Runs once,
 * after the last mapping is added. Drops the carried mappings and the compounds that new mappings
 * override. */
bmc_status bmc_existing_admit_text(bmc_run *run, bmc_font *font);

/* traced_font.c: a font whose outlines bitmapc traced from a strike. Both functions leave any other
 * alone. */

/* Gives a font that has only its outlines, as in WOFF2, the strike that they draw. */
bmc_status bmc_traced_font_recover_strike(bmc_run *run, bmc_font *font);

/* Does that too, and then takes the outlines away, to be traced anew from whatever becomes of the
 * strike. Sets inherited.traced_ppem. Outlines that someone has since redrawn stay. */
bmc_status bmc_traced_font_remove_outlines(bmc_run *run, bmc_font *font);

#endif
