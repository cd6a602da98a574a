/* Every decision about one font file. The serializer only transcribes it. */
#ifndef BMC_PLAN_PLAN_H
#define BMC_PLAN_PLAN_H

#include "format/advance_corrections.h"
#include "format/character_map.h"
#include "format/face.h"
#include "format/ligatures.h"
#include "format/mark_shifts.h"
#include "format/planned_outline.h"
#include "format/sbix_records.h"
#include "format/svg_records.h"
#include "plan/layout/index_layout.h"

/* Font units. For a fixed glyph they matter only where its table is not carried. */
typedef struct bmc_planned_glyph {
    const bmc_glyph *source; /* NULL for a blank one that the planner added */
    int32_t advance, vertical_advance, top_side_bearing;
    /* For the proof: the statements that those three come from, or 0. */
    uint32_t advance_statement, vertical_statement, top_statement;
    int32_t outline_shift_x, outline_shift_y;
    bool has_new_art; /* some picture of it is not an existing font's own */
} bmc_planned_glyph;

/* A text of the source, and its glyph ID. */
typedef struct bmc_planned_text {
    const bmc_mapping *source;
    uint32_t glyph;
    bool carried; /* the carried tables hold it already */
} bmc_planned_text;

typedef struct bmc_planned_table {
    bmc_table table;
    bmc_planned_strike *strikes;
    size_t strike_count;
    const bmc_index_layout *layout; /* NULL unless the table is indexed */
    bmc_sbix_layout sbix;
    bmc_svg_layout svg;
} bmc_planned_table;

typedef struct bmc_plan {
    const bmc_font *font;
    bmc_face face;
    /* Indexed by glyph ID. Those from font->fixed_glyphs on are new to the carried tables. */
    uint32_t glyph_count;
    bmc_planned_glyph *glyphs;
    const bmc_planned_outline *outlines; /* NULL when glyf is carried, empty or absent */
    const bmc_planned_strike *traced;    /* the strike that they follow, or NULL */
    const char **glyph_names; /* NULL unless post, a carried table or --explain needs them */
    bool names_in_post;       /* the source chose some of the names */

    bmc_planned_text *texts;
    size_t text_count;
    bmc_compat_list compat_list;         /* of the font's, those that this file draws */
    bmc_character_map cmap;              /* beyond any carried one, whose entries these replace */
    bmc_ligature_plan ligatures;         /* beyond those of any carried GSUB */
    bmc_mark_plan marks;                 /* for GPOS, unless that is carried */
    bmc_advance_corrections corrections; /* for a carried GPOS */

    bmc_planned_table tables[BMC_TABLE_KINDS];
    size_t table_count;
    bool has_new_strikes; /* some are not imported, or are moved to another table */
    bool wants_glyf;      /* glyf and loca, unless outlines are carried */
    bool wants_vertical;  /* vhea and vmtx, unless they are carried */

    uint32_t grouped_glyphs, merged_glyphs, sbix_dupes;
    uint64_t bytes_saved_by_images, bytes_saved_by_merging, bytes_saved_by_dupes;
    uint64_t bytes_saved_by_documents; /* that glyphs share in SVG */
} bmc_plan;

/* The left side bearing. Chromium moves an sbix image by it, so it is 0 for an empty glyph. */
static inline int16_t bmc_plan_side_bearing(const bmc_plan *plan, size_t id)
{
    return (int16_t)(plan->outlines ? plan->outlines[id].box.x_min : 0);
}

#endif
