/* The parts of cutting a font. */
#ifndef BMC_RESOLVE_CUT_CUTTER_H
#define BMC_RESOLVE_CUT_CUTTER_H

#include "resolve/cut/cut.h"
#include "sfnt/directory.h"

typedef struct bmc_cut {
    bmc_run *run;
    const bmc_font *font;
    bool keeps_ids;      /* dropped glyphs leave gaps, for the sake of a table that names glyphs */
    bool *has_character; /* by code point */
    /* By fixed glyph. */
    bool *is_wanted;
    uint32_t *new_ids; /* BMC_NONE for one that is dropped */
    /* The result. */
    uint32_t glyph_count;
    bmc_font_file file;
} bmc_cut;

/* harfbuzz.c. Keeps the wanted glyphs, and those that the rules and outlines need with them. */
bmc_status bmc_cut_with_harfbuzz(bmc_cut *cut);

/* tables.c, for the tables that HarfBuzz does not cut. */
bool bmc_cut_must_keep_ids(const bmc_font *font);
/* Whether HarfBuzz is to see the table. */
bool bmc_cut_leaves_to_harfbuzz(const bmc_carried_table *table);
/* Makes the tables of `result`. */
bmc_status bmc_cut_tables(const bmc_cut *cut, bmc_font *result);

#endif
