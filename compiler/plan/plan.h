/* Every decision about one font file. The serializer only transcribes it. */
#ifndef BMC_PLAN_PLAN_H
#define BMC_PLAN_PLAN_H

#include "plan/index_layout.h"
#include "plan/ligatures.h"
#include "plan/sbix_records.h"

/* Font units. For a fixed glyph they matter only where its table is not carried. */
typedef struct bmc_planned_glyph {
    int32_t advance, vertical_advance, top_side_bearing;
    int32_t outline_shift_x, outline_shift_y;
} bmc_planned_glyph;

typedef struct bmc_character {
    uint32_t code_point, glyph;
} bmc_character;

typedef struct bmc_variation {
    uint32_t selector, code_point;
    uint32_t glyph; /* BMC_NONE for the character's usual glyph */
} bmc_variation;

/* What cmap must say beyond any carried one, whose entries these replace where they meet. */
typedef struct bmc_character_map {
    BMC_LIST(bmc_character) characters; /* by code point */
    BMC_LIST(bmc_variation) variations; /* by selector, then code point */
} bmc_character_map;

typedef struct bmc_box {
    int32_t x_min, y_min, x_max, y_max;
} bmc_box;

/* The font as a whole, in font units. */
typedef struct bmc_face {
    int32_t units_per_em, ascender, descender, line_gap;
    int32_t x_height, cap_height, underline_position, underline_thickness;
    int32_t weight, width_class;
    bool bold, italic, fixed_pitch;
    bmc_box ink;
    int32_t min_right_side_bearing;
    uint32_t lowest_ppem;
    int32_t revision; /* 16.16 */
    int64_t date;     /* seconds since 1970 */
    char vendor[5];
    BMC_LIST(bmc_name) names; /* one for each ID, in no order */
} bmc_face;

typedef struct bmc_planned_table {
    bmc_table table;
    bmc_planned_strike *strikes;
    size_t strike_count;
    const bmc_index_layout *layout; /* NULL for sbix */
    bmc_sbix_layout sbix;
} bmc_planned_table;

typedef struct bmc_plan {
    const bmc_font *font;
    bmc_face face;
    /* Indexed by glyph ID. Those from font->fixed_glyphs on are new to the carried tables. */
    uint32_t glyph_count;
    bmc_planned_glyph *glyphs;
    const char **glyph_names; /* NULL unless post, a carried table or --explain needs them */
    bool names_in_post;       /* the source chose some of the names */

    bmc_character_map cmap;
    bmc_ligature_plan ligatures; /* beyond those of any carried GSUB */

    bmc_planned_table tables[BMC_TABLE_KINDS];
    size_t table_count;
    bool wants_glyf;     /* empty glyf and loca, unless outlines are carried */
    bool wants_vertical; /* vhea and vmtx, unless they are carried */

    uint32_t grouped_glyphs, merged_glyphs, sbix_dupes;
    uint64_t bytes_saved_by_images, bytes_saved_by_merging, bytes_saved_by_dupes;
} bmc_plan;

#endif
