/* The style sheet of a web kit. */
#ifndef BMC_REPORT_KIT_STYLE_SHEET_H
#define BMC_REPORT_KIT_STYLE_SHEET_H

#include "format/face.h"

enum { BMC_KIT_FORMATS = 3 };

typedef struct bmc_font_source {
    bmc_table table; /* 0 for a font of outlines, which is its rule's only source */
    const char *path;
} bmc_font_source;

/* One @font-face rule. */
typedef struct bmc_face_rule {
    const char *family;
    const bmc_face *face;
    const bmc_font *only_text_of;             /* for unicode-range, or NULL */
    bmc_font_source sources[BMC_KIT_FORMATS]; /* the preferred one first; beside the style sheet */
} bmc_face_rule;

void bmc_face_rule_write(bmc_writer *w, bmc_arena *arena, const bmc_face_rule *rule);

#endif
