/* What a build is to make. Each value is decided once, by resolve/decide.c, in one order: as the
 * user stated it, else as the input or base font had it, else the default. Later passes read the
 * value here, and turn to the settings only for one that nothing else can influence. */
#ifndef BMC_MODEL_DECISIONS_H
#define BMC_MODEL_DECISIONS_H

#include "model/settings.h"

typedef enum bmc_container {
    BMC_CONTAINER_SFNT,
    BMC_CONTAINER_COLLECTION,
    BMC_CONTAINER_WOFF,
    BMC_CONTAINER_WOFF2
} bmc_container;

/* What becomes of 'dupe' records in sbix, which Chromium draws blank. */
typedef enum bmc_dupes {
    BMC_DUPES_DISSOLVED, /* each gets a copy of its image */
    BMC_DUPES_KEPT,      /* those of the source stay, and no more are made */
    BMC_DUPES_MADE       /* repeated images become dupes too */
} bmc_dupes;

typedef struct bmc_decisions {
    /* The files. */
    bmc_container container;
    bool is_for_browsers;
    bool is_kit;
    uint32_t slices; /* 1 unless a kit is divided */
    bool splits_strikes;

    /* The glyphs. */
    bool is_pixel_font;
    bool is_foreign;   /* the input is a font with other glyph IDs than its base has */
    bool has_outlines; /* the font whose tables are kept has outlines that draw */
    bool renumbers;    /* that font gives up its glyph IDs */
    bool cuts;         /* HarfBuzz renumbers it instead, which keeps its layout and outlines */
    /* A copy of the font whose kerning and features must survive either, or NULL. */
    struct bmc_font *layout_source;
    bool corrects_advances; /* plan/metrics/advance_corrections.c */
    bmc_digits digits;      /* 0 leaves an existing font's digits alone, and else means emoji */
    bmc_dedupe dedupe;
    bmc_dupes dupes;

    /* The pictures. */
    unsigned tables; /* those for the input's pictures; a base keeps its others too */
    bmc_layout layout;
    bool replans; /* an existing font's strikes get new formats */
    bool shares_index_maps;
    int32_t cbdt_version;
    bool resizes;        /* by one of these two */
    double scale, raise; /* as a factor, and in ems */
    bool lists_strikes;  /* the input is a manifest, so the ppems of its strikes are stated */
    bool draw_outlines;  /* the flag in sbix */

    /* A font of COLR or SVG drawings: the input, or else its base. */
    bool draws_vectors;  /* it gets pictures of its glyphs */
    bool keeps_drawings; /* beside those */
    bool drops_outlines;

    /* What goes into glyf. */
    bool traces;
    uint32_t trace_ppem; /* the strike to prefer, or 0 for the largest */
    bool windows;        /* empty outlines beside CBDT */
    bool corner_points;  /* for CoreText, beside sbix */
} bmc_decisions;

#endif
