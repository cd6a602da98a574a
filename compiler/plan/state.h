/* The planner's working state for one font file. Until glyphs are ordered, a glyph is its index
 * here: the model's glyphs, then the blank ones that the planner adds. */
#ifndef BMC_PLAN_STATE_H
#define BMC_PLAN_STATE_H

#include "format/line.h"
#include "plan/plan.h"
#include "resolve/strike_choice.h"

/* One distinct piece of text, without U+FE0F, and its glyph. */
typedef struct bmc_text_entry {
    bmc_sequence key;
    uint32_t glyph;
    uint32_t mapping; /* in the model, or BMC_NONE for one that the planner added */
    bool carried;
    bool wants_selector; /* a character that U+FE0F may follow */
    bool is_component;   /* a character that is part of some sequence */
} bmc_text_entry;

typedef struct bmc_planner_glyph {
    uint32_t same_as; /* the glyph that stands for it; itself unless merged */
    uint32_t id;      /* BMC_NONE until ordered, and for one that is left out */
    uint32_t entry;   /* its first text, a character if it has one; or BMC_NONE */
    bool kept;
    bool stands_alone; /* something depends on its having an ID of its own */
    bool repeats;      /* draws the same as an earlier glyph */
    bool has_new_art;  /* some picture of it is not an existing font's own */
    /* The strike that hmtx and vmtx go by, which is NULL if none has the glyph, and its pixels
     * there. Each number has a value, and is set only if that is new: stated, or of new art. */
    const bmc_planned_strike *strike;
    bmc_optional advance, vertical_advance, top_gap;
    int32_t top;
} bmc_planner_glyph;

typedef struct bmc_planner_strike {
    const bmc_chosen_strike *chosen;
    bmc_planned_strike *planned;
} bmc_planner_strike;

/* A glyph's picture in the largest colour strike that has one; see strikes/fallbacks.c. */
typedef struct bmc_fallback_bitmap {
    const bmc_bitmap *bitmap; /* NULL when there is none that can be scaled */
    const bmc_strike *home;
    bool has_new_art; /* in any such strike */
} bmc_fallback_bitmap;

typedef struct bmc_planner {
    bmc_run *run;
    const bmc_font *font;
    const bmc_decisions *decided;
    const bmc_strike_choice *choice;
    bmc_plan *plan;
    bmc_table only_table; /* these two as in the request */
    struct bmc_rendered *rendered;
    bool is_one_size; /* by --split-strikes, or --strikes with one ppem */
    unsigned tables;
    bool is_colour;
    bmc_line line;
    int32_t line_gap;
    int32_t source_em; /* that of the model's units, which tracing may have replaced in `line` */
    uint32_t space;    /* the model's glyph for U+0020, or BMC_NONE */

    BMC_LIST(bmc_planner_strike) strikes; /* the chosen ones that go into this file */
    const bmc_chosen_strike *largest;     /* NULL when there are none */
    BMC_LIST(bmc_scaled_strike) scaled_strikes;
    const bmc_fallback_bitmap *fallbacks; /* by the model's glyph, or NULL */
    BMC_LIST(bmc_planner_glyph) glyphs;
    BMC_LIST(bmc_text_entry) entries; /* by key */
    uint32_t unknown_flag;            /* or BMC_NONE */
    uint32_t *glyph_of_id;            /* BMC_NONE for a .notdef that the planner added */
} bmc_planner;

/* NULL for a blank glyph that the planner added. */
static inline const bmc_glyph *bmc_planner_source(const bmc_planner *planner, uint32_t glyph)
{
    return glyph < planner->font->glyphs.count ? &planner->font->glyphs.items[glyph] : NULL;
}

/* The ppem in whose pixels the glyph states its own metrics, or 0. They go with its master art,
 * unless the settings resize that. */
static inline uint32_t bmc_planner_metrics_ppem(const bmc_planner *planner, const bmc_glyph *glyph)
{
    bool follows_art = glyph->master && !planner->font->settings->size.set;
    return follows_art ? planner->choice->master_ppem : planner->choice->listed_ppem;
}

/* A length of the model in the units of the font being written. A traced font has whole pixels of
 * its strike, except where the user states a length in its own em. */
static inline bmc_optional bmc_planner_units(const bmc_planner *planner, bmc_optional length,
                                             bool is_vertical)
{
    const bmc_planned_strike *traced = planner->plan->traced;
    int32_t em = planner->line.units_per_em;
    if (!traced || (length.statement && em == planner->source_em))
        return length;
    int32_t ppem = (int32_t)(is_vertical ? traced->ppem_y : traced->ppem_x);
    int32_t most = INT16_MAX / (em / ppem);
    int32_t pixels = bmc_scale(length.value, ppem, planner->source_em);
    length.value = BMC_MAX(-most, BMC_MIN(pixels, most)) * (em / ppem);
    return length;
}

/* NULL when the font has no such text. */
bmc_text_entry *bmc_planner_find(const bmc_planner *planner, bmc_sequence key);
bmc_text_entry *bmc_planner_find_character(const bmc_planner *planner, uint32_t code_point);

/* The glyph's text or name, for messages. */
const char *bmc_planner_label(const bmc_planner *planner, uint32_t glyph);

/* The glyphs that one message is about: how many, and a label for the first. */
typedef struct bmc_offenders {
    size_t count;
    const char *first;
    bmc_place place;
} bmc_offenders;

/* Counts the glyph, and keeps its label and place if it is the first. */
void bmc_planner_blame(const bmc_planner *planner, bmc_offenders *offenders, uint32_t glyph,
                       bmc_place place);

#endif
