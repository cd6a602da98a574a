/* The figures that inspect reports, in the run's arena. */
#ifndef BMC_REPORT_INSPECT_SURVEY_H
#define BMC_REPORT_INSPECT_SURVEY_H

#include "input/existing/opened_font.h"
#include "tables/bitmaps/stored.h"

enum { BMC_SURVEY_TOP = 10, BMC_SURVEY_EXAMPLES = 4 };

typedef struct bmc_format_use {
    bmc_formats formats; /* 0 in sbix */
    const char *content; /* "png", "raw", "composite", "dupe" and so on */
    uint32_t glyphs;
} bmc_format_use;

typedef struct bmc_strike_survey {
    const bmc_stored_strike *stored;
    uint64_t image_bytes; /* of the pictures that no earlier strike uses */
    uint32_t max_width, max_height;
    BMC_LIST(bmc_format_use) formats; /* in order of first use */
} bmc_strike_survey;

typedef struct bmc_table_survey {
    const bmc_stored_table *stored;
    bmc_strike_survey *strikes;
    /* These three add up to the size of the data table and its locator, unless pictures overlap. */
    uint64_t image_bytes, index_bytes, other_bytes;
} bmc_table_survey;

typedef struct bmc_glyph_weight {
    uint32_t glyph;
    uint64_t bytes; /* of the pictures that it is the first to use, in all strikes */
} bmc_glyph_weight;

/* One picture that a table stores several times. */
typedef struct bmc_repeat {
    bmc_table table;
    uint32_t ppem; /* of the first copy */
    uint32_t copies;
    uint64_t wasted_bytes;
    uint32_t glyphs[BMC_SURVEY_EXAMPLES]; /* those of the first copies */
} bmc_repeat;

typedef struct bmc_survey {
    const bmc_opened_font *opened;
    const bmc_stored_bitmaps *stored;
    bmc_table_survey tables[BMC_TABLE_KINDS];
    uint32_t traced_ppem; /* of the strike that the outlines follow, or 0 */

    /* Glyphs that have a bitmap in some strike, or are traced from one, and the text that leads to
     * them. */
    uint32_t drawn_glyphs, characters, sequences;
    BMC_LIST(bmc_range) ranges;

    bmc_glyph_weight *largest; /* heaviest first */
    size_t largest_count;

    uint64_t shared_images, shared_bytes;     /* further uses of a stored picture */
    uint64_t repeated_images, repeated_bytes; /* further copies of one */
    BMC_LIST(bmc_repeat) repeats;             /* the most wasteful first */
} bmc_survey;

bmc_status bmc_survey_take(bmc_run *run, const bmc_opened_font *opened,
                           const bmc_stored_bitmaps *stored, bmc_survey *survey);

/* "ttf", "otf", "ttc" or "woff2". */
const char *bmc_survey_container(const bmc_survey *survey);

/* survey_text.c writes a survey for a terminal. */
bmc_status bmc_survey_print_text(bmc_run *run, const bmc_survey *survey);

/* survey_json.c writes a survey as the JSON that docs/reports.md describes. */
bmc_status bmc_survey_print_json(bmc_run *run, const bmc_survey *survey);

#endif
