/* The working state of adding one model, the addition, to a base font. */
#ifndef BMC_RESOLVE_BASE_UNION_H
#define BMC_RESOLVE_BASE_UNION_H

#include "model/font.h"

/* What becomes of one glyph of the addition. */
typedef struct bmc_attachment {
    uint32_t glyph; /* in the union; BMC_NONE until it is appended */
    bool has_art;
    bool by_name;
    bool art_left_out;
    uint32_t
        displaced; /* the base's glyph for its text, where that would hide the art or be lost */
    uint32_t emoji_form_of; /* a character that is to draw it only before U+FE0F, or 0 */
} bmc_attachment;

typedef struct bmc_base_union {
    bmc_run *run;
    bmc_font *addition;
    bmc_font *font; /* starts as the base, and takes in the addition */
    /* The addition is a font with a glyph order of its own, so its IDs, and names that were made up
     * from them, mean nothing in the base. */
    bool foreign;
    unsigned tables;             /* those that the addition is for */
    bmc_attachment *attachments; /* by the addition's glyph */
    bool *has_picture;           /* by the base's glyph, before any is added */
    bool *was_drawn;             /* likewise: some text leads to it */
    uint32_t *vector_table;      /* by the base's glyph: COLR or 'SVG ', if one draws it */
    bool *is_symbol;             /* by the base's glyph: a picture would change its advance */
    int32_t usual_advance;       /* for new colour pictures, or 0 */
    uint32_t old_placeholder;    /* for unknown flags, if both sides have one; else BMC_NONE */
} bmc_base_union;

/* The steps, in their order. The first takes over the names and metrics that are stated. */
void bmc_base_info_merge(const bmc_base_union *u);
bmc_status bmc_base_spellings_add(const bmc_base_union *u);
/* Fills in the attachments. No two glyphs with art get the same one. */
bmc_status bmc_base_match(bmc_base_union *u);
bmc_status bmc_base_advances_find(bmc_base_union *u);
void bmc_base_foreign_adapt(const bmc_base_union *u);
/* Gives matched glyphs their art and advances, and appends the rest. */
bmc_status bmc_base_glyphs_merge(const bmc_base_union *u);
bmc_status bmc_base_displaced_keep(const bmc_base_union *u);
/* Imported strikes replace the base's table. Others join its strike of their size, or are added. */
bmc_status bmc_base_strikes_merge(bmc_base_union *u);

/* By glyph: whether any text of the font leads to it. NULL when memory is short. */
bool *bmc_base_drawn_glyphs(const bmc_base_union *u);
/* The addition's glyph that has art for the text, or BMC_NONE. */
uint32_t bmc_base_new_art(const bmc_base_union *u, bmc_sequence text);
/* Says which advances the union's glyph inherits, given one of the addition that goes into it. */
void bmc_base_advances_settle(const bmc_base_union *u, uint32_t index);

/* A length in the addition's font units, in those of the base. */
bmc_optional bmc_base_units(const bmc_base_union *u, bmc_optional units);
#endif
