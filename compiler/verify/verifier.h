/* What the parts of check share. Findings are logged, so callers go on after BMC_ERR_INPUT. */
#ifndef BMC_VERIFY_VERIFIER_H
#define BMC_VERIFY_VERIFIER_H

#include "input/existing/opened_font.h"
#include "plan/strikes/rules.h"
#include "sfnt/loca.h"
#include "tables/bitmaps/stored.h"

typedef struct bmc_verifier {
    bmc_run *run;
    bmc_log *log;
    bmc_opened_font opened;
    bmc_stored_bitmaps stored;
    bmc_outlines outlines;
    bool has_cff;
    unsigned tables; /* the set of bitmap tables */
    /* Rules that would only echo an earlier error are passed over unless these hold. */
    bool text_is_sound, bitmaps_are_sound;
    bool *drawn;  /* by glyph ID: has a picture with some width in some strike */
    bool *listed; /* by glyph ID: has a record, be it empty */
} bmc_verifier;

/* `path` may be NULL. */
static inline bmc_place bmc_verifier_place(const bmc_verifier *verifier, const char *path)
{
    return (bmc_place){.file = verifier->opened.file.path, .path = path};
}

static inline bmc_bytes bmc_verifier_table(const bmc_verifier *verifier, const char *tag)
{
    return bmc_font_file_table(&verifier->opened.file, bmc_tag(tag));
}

static inline bool bmc_verifier_has(const bmc_verifier *verifier, const char *tag)
{
    return bmc_verifier_table(verifier, tag).data != NULL;
}

static inline bool bmc_verifier_is_colour(const bmc_verifier *verifier)
{
    return verifier->tables & BMC_COLOUR_TABLES;
}

/* Charstrings are not read, so in a CFF font every glyph may have one. */
static inline bool bmc_verifier_has_outline(const bmc_verifier *verifier, uint32_t glyph)
{
    return bmc_outline_of(&verifier->outlines, glyph).size || verifier->has_cff;
}

/* Offenders that hold the label of their first. Start from {0}, and do not copy. */
typedef struct bmc_glyph_tally {
    bmc_offenders glyphs;
    bmc_glyph_label label;
} bmc_glyph_tally;

/* Counts the glyph, and returns whether it is the first. */
static inline bool bmc_glyph_tally_add(bmc_glyph_tally *tally, const bmc_verifier *verifier,
                                       uint32_t glyph, bmc_place place)
{
    if (tally->glyphs.count++)
        return false;
    tally->label = bmc_opened_font_label(&verifier->opened, glyph);
    tally->glyphs.first = tally->label.text;
    tally->glyphs.place = place;
    return true;
}

#endif
