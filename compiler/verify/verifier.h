/* What the rules share. They judge a font by its bytes alone, whether `check` has read them or a
 * build has just made them. Findings are logged, so callers go on after BMC_ERR_INPUT. */
#ifndef BMC_VERIFY_VERIFIER_H
#define BMC_VERIFY_VERIFIER_H

#include "input/existing/opened_font.h"
#include "sfnt/loca.h"
#include "tables/bitmaps/stored.h"
#include "tables/cmap/cmap.h"
#include "tables/gsub/read.h"

/* What the picture tables hold for one glyph. */
typedef struct bmc_glyph_pictures {
    unsigned inked_in;              /* a set of tables */
    bool listed;                    /* has a record, be it empty */
    uint32_t blank_ppem;            /* of the first strike where its picture has no ink, */
    const bmc_placed_bitmap *blank; /* and that picture, or NULL */
} bmc_glyph_pictures;

typedef struct bmc_verifier {
    bmc_run *run;
    bmc_log *log;
    const struct bmc_plan *plan; /* of a font that is being built, else NULL */
    bmc_opened_font opened;
    bmc_character_map cmap;
    bmc_gsub gsub;
    bmc_ligatures ligatures;
    bmc_stored_bitmaps stored;
    bmc_outlines outlines;
    bool has_cff;
    unsigned tables; /* the set of bitmap tables */
    /* Rules that would only echo an earlier error are passed over unless these hold. */
    bool text_is_sound, bitmaps_are_sound;
    bmc_glyph_pictures *glyphs; /* by ID */
} bmc_verifier;

/* Applies every rule. Set `run`, `log`, `plan`, opened.file and an empty opened.font, and release
 * `stored` afterwards, whatever the outcome. */
bmc_status bmc_verify_font(bmc_verifier *verifier);

/* ---- The rules, in the order that they run ---- */

bmc_status bmc_verify_directory(const bmc_verifier *verifier);
/* Fills in `glyphs`, and the sizes of sbix bitmaps. */
bmc_status bmc_verify_pictures(bmc_verifier *verifier, bmc_stored_table *table);
void bmc_verify_strikes(const bmc_verifier *verifier, const bmc_stored_table *table,
                        bool *overlap_reported);
void bmc_verify_sbix(const bmc_verifier *verifier, const bmc_stored_table *table);
void bmc_verify_formats(const bmc_verifier *verifier, const bmc_stored_table *table);
bmc_status bmc_verify_traced(const bmc_verifier *verifier);
bmc_status bmc_verify_text(const bmc_verifier *verifier);
bmc_status bmc_verify_blanks(const bmc_verifier *verifier);
bmc_status bmc_verify_emojicompat(const bmc_verifier *verifier);
bmc_status bmc_verify_table_set(const bmc_verifier *verifier);
bmc_status bmc_verify_hidden(const bmc_verifier *verifier);

/* ---- For the rules ---- */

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

/* NULL when the font has no pictures in that table. */
bmc_stored_table *bmc_verifier_stored_table(const bmc_verifier *verifier, bmc_table table);

/* The left one from hmtx, or the top one from vmtx. */
int32_t bmc_verifier_side_bearing(const bmc_verifier *verifier, uint32_t glyph, bool vertical);

static inline bool bmc_verifier_is_colour(const bmc_verifier *verifier)
{
    return verifier->tables & BMC_COLOUR_TABLES;
}

/* Whether it has a picture with ink in some strike. `glyph` may be beyond the font's. */
static inline bool bmc_verifier_is_drawn(const bmc_verifier *verifier, uint32_t glyph)
{
    return glyph < verifier->opened.font->fixed_glyphs && verifier->glyphs[glyph].inked_in;
}

/* Charstrings are not read, so in a CFF font every glyph may have one. */
static inline bool bmc_verifier_has_outline(const bmc_verifier *verifier, uint32_t glyph)
{
    return verifier->has_cff || bmc_outline_draws(bmc_outline_of(&verifier->outlines, glyph));
}

/* Whether a build took the glyph over, unchanged, from this strike of an existing font. Its
 * oddities are not the user's to mend, so only `check` warns of them. */
bool bmc_verifier_is_inherited(const bmc_verifier *verifier, const bmc_planned_strike *strike,
                               uint32_t glyph);

/* The glyphs that break one rule: how many, and the first. Start from {0}. */
typedef struct bmc_glyph_tally {
    size_t count;
    uint32_t glyph;
    bmc_place place;
} bmc_glyph_tally;

/* Counts the glyph unless it is inherited, and returns whether it is the first. */
bool bmc_glyph_tally_add(bmc_glyph_tally *tally, const bmc_verifier *verifier,
                         const bmc_planned_strike *strike, uint32_t glyph, bmc_place place);

typedef struct bmc_tally_text {
    char text[sizeof(bmc_glyph_label) + 32];
} bmc_tally_text;

/* "U+1F600 and 3 more". */
bmc_tally_text bmc_glyph_tally_name(const bmc_glyph_tally *tally, const bmc_verifier *verifier);

#endif
