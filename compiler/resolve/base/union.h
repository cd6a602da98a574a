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
    bool *advance_is_stated;     /* by the base's glyph: the addition gives it in font units */
    uint32_t old_placeholder;    /* for unknown flags, if both sides have one; else BMC_NONE */
} bmc_base_union;

#endif
