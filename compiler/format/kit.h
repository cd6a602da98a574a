/* What a web kit's style sheet says: https://www.w3.org/TR/css-fonts-4/#font-face-rule */
#ifndef BMC_FORMAT_KIT_H
#define BMC_FORMAT_KIT_H

#include "model/settings.h"
#include "support/map.h"

/* A kit's style sheet and demo page have this in a comment, by which --subset-text knows them. */
#define BMC_KIT_MARK "Written by bitmapc; do not edit."

enum { BMC_KIT_FORMATS = 3 };

typedef BMC_LIST(bmc_range) bmc_ranges;

/* A font file of the kit. */
typedef struct bmc_kit_font {
    bmc_table table;           /* 0 for a font of outlines, which is its rule's only one */
    const char *path;          /* beside the style sheet */
    const char *query;         /* for its address, or "" */
    bmc_map characters;        /* those in cmap */
    bmc_map glyph_by_spelling; /* what it draws, as glyphs of the whole font's model */
} bmc_kit_font;

/* One @font-face rule. */
typedef struct bmc_face_rule {
    bmc_ranges ranges;                          /* sorted; none for a rule without unicode-range */
    const bmc_kit_font *fonts[BMC_KIT_FORMATS]; /* the preferred one first */
    size_t font_count;
    bool is_for_chromium_only;
} bmc_face_rule;

typedef BMC_LIST(bmc_face_rule) bmc_face_rules;

#endif
