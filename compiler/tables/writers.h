/* Writes the tables of a plan. */
#ifndef BMC_TABLES_WRITERS_H
#define BMC_TABLES_WRITERS_H

#include "plan/plan.h"
#include "sfnt/container.h"

/* serializer.c writes every table of a plan. The caller releases the sfnt, whatever the outcome. */
bmc_status bmc_serialize(const bmc_plan *plan, bmc_sfnt *sfnt);

/* carried/carried.c copies the carried tables into the output, patched for the glyphs and text that
 * the plan adds. A table that needs no change keeps its bytes, as do all those of a font without
 * fixed glyphs. Runs first; the serializer then derives each table that the sfnt still lacks. */
bmc_status bmc_carried_write(bmc_run *run, const bmc_plan *plan, bmc_sfnt *sfnt);

/* maxp.c writes the maxp table. */
void bmc_maxp_write(bmc_writer *w, uint32_t glyph_count);

/* os2.c writes the OS/2 table. */

/* usMaxContext: the most glyphs that a ligature takes. */
uint32_t bmc_os2_max_context(const bmc_ligature_plan *plan);

bmc_status bmc_os2_write(bmc_run *run, const bmc_plan *plan, bmc_writer *w);

/* Makes the proportion in a table's PANOSE agree. */
void bmc_os2_patch_pitch(bmc_writer *os2, bool is_fixed);

/* unicode_ranges.c: which bit of OS/2's ulUnicodeRange stands for which blocks, as OpenType assigns
 * them. Sets the bits of ulUnicodeRange1 to 4 that the characters, which are sorted, call for. */
void bmc_os2_add_unicode_ranges(const bmc_character *characters, size_t count, uint32_t ranges[4]);

/* code_pages.c gives ulCodePageRange1 for a sorted map: the code pages that OS/2 claims, by which
 * Windows offers a font for a language. */
uint32_t bmc_os2_code_pages(const bmc_character_map *map);

/* glyf.c writes the plan's outlines as glyf and loca, and brings the sfnt's head and maxp into
 * step with them. Without outlines, it writes the empty glyphs that browsers, CoreText and Windows
 * want beside pictures. */
void bmc_glyf_write(const bmc_plan *plan, bmc_sfnt *sfnt);

/* gsub/write.c writes the whole GSUB table for a ligature plan: the lookups as
 * extensions under 'ccmp' for the default script. */
void bmc_gsub_write(bmc_writer *w, bmc_arena *arena, const bmc_ligature_plan *plan);

/* bitmaps/eblc_write.c writes CBLC and CBDT, EBLC and EBDT, or bloc and bdat, and EBSC where the
 * layout has one. BMC_ERR_INTERNAL unless the tables come out at exactly the planned sizes. */
bmc_status bmc_eblc_write(const bmc_index_layout *layout, bmc_sfnt *sfnt);

/* bitmaps/sbix_write.c writes the sbix table. BMC_ERR_INTERNAL unless the table comes out at
 * exactly the planned size. */
bmc_status bmc_sbix_write(const bmc_sbix_layout *layout, uint32_t glyph_count, bmc_sfnt *sfnt);

/* bitmaps/svg_write.c writes the 'SVG ' table, unless its strike has no bitmaps. */
bmc_status bmc_svg_write(const bmc_plan *plan, const bmc_planned_table *table, bmc_sfnt *sfnt);

#endif
