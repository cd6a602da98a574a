/* Decides which strikes each table gets, their ppem and depth, and how large master art is. */
#ifndef BMC_RESOLVE_STRIKE_CHOICE_H
#define BMC_RESOLVE_STRIKE_CHOICE_H

#include "model/font.h"

typedef struct bmc_chosen_strike {
    bmc_table table;
    const bmc_strike *source; /* never NULL; made up if the source lists no such strike */
    const bmc_strike *donor;  /* for one made up, the strike that it is scaled from; or NULL */
    uint32_t ppem_x, ppem_y;
    /* The usual height of an existing font's pictures, if the strike's "size" is to scale them,
     * there being no master art for it to mean. Else 0. */
    uint32_t own_height;
    uint8_t depth;
    bool moved; /* from another table, whose formats mean nothing here */
    bool takes_masters;
} bmc_chosen_strike;

/* Whether it comes from a font or TTX file and stays in its table. */
static inline bool bmc_chosen_is_imported(const bmc_chosen_strike *strike)
{
    return strike->source->imported && !strike->moved;
}

static inline uint32_t bmc_chosen_ppi(const bmc_chosen_strike *strike)
{
    return (uint32_t)bmc_or(strike->source->ppi, BMC_DEFAULT_PPI);
}

/* The strike whose bitmaps it shows. */
static inline const bmc_strike *bmc_chosen_art(const bmc_chosen_strike *strike)
{
    return strike->donor ? strike->donor : strike->source;
}

typedef struct bmc_strike_choice {
    BMC_LIST(bmc_chosen_strike) strikes; /* by table, then in the order to write them */
    unsigned tables;
    bool is_selection, is_one_size; /* the settings list ppems; just one */
    uint32_t master_ppem;           /* where master art is unscaled; 0 without strikes */
    uint32_t master_height;         /* that all master art is scaled to there, or 0 */
    bool height_is_stated;
    uint32_t usual_height; /* of the master art's files; 0 when it is all SVG */
    uint32_t line_height;  /* there, for SVG */
    bool shrinks_to_fit;   /* masters too large for byte-sized metrics go to the line's height */
    uint32_t listed_ppem;  /* of the source's largest strike, in whose pixels it states metrics */
    /* These are from resolve/resize.c. Everything above is as without --scale. */
    double scale;         /* as it comes out */
    unsigned relabelled;  /* the tables that get other ppems; the others are resampled */
    bool all_glyphs_grow; /* also those without pictures */
} bmc_strike_choice;

/* The font's strikes must be resolved. */
bmc_status bmc_strikes_choose(bmc_run *run, const bmc_font *font, bmc_strike_choice *choice);

#endif
