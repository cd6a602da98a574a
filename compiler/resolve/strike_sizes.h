/* Every decision about how large a strike is, and how large art is in it. */
#ifndef BMC_RESOLVE_STRIKE_SIZES_H
#define BMC_RESOLVE_STRIKE_SIZES_H

#include "format/line.h"
#include "resolve/strike_choice.h"

/* Gives each strike of the source its ppem, before a base is merged. Needs the images' sizes.
 * Afterwards only a strike with neither a size nor pictures lacks a ppem: it describes whichever
 * strikes are built. */
void bmc_strikes_resolve(bmc_font *font);

/* The commonest height of the master art, or 0 when it is all SVG. The taller wins a tie. */
uint32_t bmc_usual_master_height(const bmc_font *font);
/* Likewise of a strike's own pictures. */
uint32_t bmc_usual_height(const bmc_strike *strike);

/* The largest ppem that --strikes lists, or 0. */
uint32_t bmc_largest_wanted_ppem(const bmc_font *font);

/* ---- While strike_choice.c chooses the strikes ---- */

typedef struct bmc_chooser {
    bmc_run *run;
    const bmc_font *font;
    const bmc_settings *settings;
    bmc_strike_choice *choice;
    bmc_line line;
    unsigned requested, built; /* sets of tables; a base's are built without being requested */
    bool has_masters;
    bool picks_listed;         /* --strikes names a ppem that the source has */
    const bmc_strike *largest; /* of the source's strikes that take master art, or NULL */
} bmc_chooser;

static inline unsigned bmc_strike_built_tables(const bmc_font *font, const bmc_strike *strike)
{
    return strike->only_lends ? 0 : bmc_strike_tables(font, strike);
}

/* Whether --strikes names this strike of the source. */
bool bmc_strike_is_picked(const bmc_chooser *c, const bmc_strike *strike);

/* Whether what a strike states holds for other sizes too. That is so if it states no ppem, or if it
 * has to match a strike of the source that is built. */
static inline bool bmc_strike_sets_pattern(const bmc_chooser *c, const bmc_strike *strike)
{
    return strike->ppem_is_derived || c->picks_listed;
}

/* The ppem at which master art is as tall as the line. If that line is too tall for CBDT, the ppem
 * for 128 px. */
uint32_t bmc_default_ppem(const bmc_chooser *c, const bmc_strike *strike);

/* Once the strikes are chosen: fills in the sizes of art in the choice. */
void bmc_art_sizes_choose(bmc_chooser *c);

#endif
