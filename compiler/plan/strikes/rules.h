/* What makes a valid font draw wrongly in common readers, whatever its index formats. Build and
 * check both warn through these. */
#ifndef BMC_PLAN_STRIKES_RULES_H
#define BMC_PLAN_STRIKES_RULES_H

#include "model/settings.h"

enum { BMC_FREETYPE_DUPE_HOPS = 4 };

/* The glyphs that break one rule: how many, and a label for the first. A rule warns only when
 * `count` is not 0. */
typedef struct bmc_offenders {
    size_t count;
    const char *first;
    bmc_place place;
} bmc_offenders;

/* `graphic_type` is an sbix record's tag. Silent for 'png ', which every reader draws. */
void bmc_rule_sbix_type(bmc_log *log, const bmc_offenders *glyphs, uint32_t graphic_type);

/* Glyphs that another strike of the table draws and this one lacks. */
void bmc_rule_sparse_strike(bmc_log *log, const bmc_offenders *glyphs, bmc_table table,
                            uint32_t ppem);

/* Whether a bitmap's advance is what hmtx gives at its size: to the nearest pixel for masks, which
 * are drawn unscaled, and within a pixel for colour. */
bool bmc_advances_agree(int32_t pixels, int32_t units, uint32_t ppem, int32_t units_per_em,
                        unsigned depth);

/* The widths are the first offender's, in pixels. */
void bmc_rule_advance_mismatch(bmc_log *log, const bmc_offenders *glyphs, bmc_table table,
                               uint32_t ppem, int32_t bitmap_advance, int32_t hmtx_advance);

/* Whether a colour image runs into the next glyph. An advance of 0 is taken as meant. */
bool bmc_image_overlaps(int32_t width, int32_t advance, unsigned depth);

void bmc_rule_overlap(bmc_log *log, const bmc_offenders *glyphs, uint32_t ppem, int32_t width,
                      int32_t advance);

/* Tables that hide one another or the outlines, or that browsers refuse in a web font. */
void bmc_rule_table_mix(bmc_log *log, bmc_place place, unsigned tables, bool has_contours,
                        bool is_woff2);

#endif
