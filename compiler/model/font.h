/* The model that every front end produces: plain data in the run's arena, holding only what the
 * source states. */
#ifndef BMC_MODEL_FONT_H
#define BMC_MODEL_FONT_H

#include "model/compound.h"
#include "model/decisions.h"
#include "model/emojicompat.h"
#include "model/statements.h"
#include "model/strike.h"
#include "model/text_index.h"
#include "support/run.h"

typedef struct bmc_glyph {
    const char *name; /* NULL to derive one; ".notdef" becomes glyph 0 */
    bmc_place place;
    bmc_image *master; /* art for every strike that has no image of its own, or NULL */
    /* In pixels of the largest strike, and scaled for the others; or NULL, as for most glyphs. */
    const bmc_stated_metrics *metrics;
    bmc_optional advance, vertical_advance; /* font units, for hmtx and vmtx */
    /* The advance that a base font gives new pictures, which are centred on it; or 0. */
    int32_t usual_advance;
    /* A simple glyph for glyf, in place of the one that is carried or of none; or empty. */
    bmc_bytes outline;
    /* Where sbix readers put the origin of a glyph that has contours: (lsb, yMin), font units. */
    int16_t outline_shift_x, outline_shift_y;
    bool left_out; /* by a subset; the planner brings it back if a kept bitmap draws it */
} bmc_glyph;

/* Text that draws a glyph. A glyph may have any number. The planner reports two glyphs for one
 * sequence, except that files with equal art may spell it with and without U+FE0F. */
typedef struct bmc_mapping {
    bmc_sequence sequence; /* as spelled, with any U+FE0F */
    uint32_t glyph;
    bool carried;        /* already in the carried cmap or GSUB */
    bool needs_selector; /* a character and U+FE0F, whose plain form keeps another glyph */
    bool replaced;       /* cmap leads to `glyph`, but a compound says what is drawn instead */
    bmc_place place;
} bmc_mapping;

typedef struct bmc_name {
    uint16_t id;
    const char *text; /* UTF-8 */
} bmc_name;

/* Metrics are in font units. Where the largest strike states its line metrics, the em, ascender
 * and descender that are left out follow from those, so pixel fonts leave them out. */
typedef struct bmc_font_info {
    const char *family, *style;
    const char *version;      /* "1.000" */
    const char *vendor;       /* up to four ASCII characters */
    BMC_LIST(bmc_name) names; /* added to the derived ones, or in their place */
    bmc_optional units_per_em, ascender, descender, line_gap;
    bmc_optional vertical_advance; /* the default for glyphs; else ascender minus descender */
    bmc_optional x_height, cap_height, underline_position, underline_thickness;
    bmc_optional weight;      /* 1 to 1000; else from the style's words */
    bmc_optional width_class; /* 1 to 9 */
    bmc_optional italic;      /* switch; else from the style's words */
    bmc_optional space_width; /* of U+0020, which is added if the source has none */
    bmc_optional space;       /* switch: whether to add that */
    bool was_fixed_pitch;     /* an existing font was, before its glyphs were renumbered */
    bool has_date;
    int64_t date;                   /* seconds since 1970 */
    bmc_optional earlier_strikeout; /* its position, in any existing font that has OS/2 */
    struct {
        const char *style, *style_file; /* of the first BDF or PCF file; the others must share it */
    } pixels;
    bmc_place place;
} bmc_font_info;

/* A finished table. It takes the place of the one that the planner would derive. */
typedef struct bmc_carried_table {
    uint32_t tag;
    bmc_bytes content;
    bmc_place place;
} bmc_carried_table;

typedef enum bmc_source_kind {
    BMC_FROM_ART = 1, /* pictures or folders that no manifest lists */
    BMC_FROM_PIXEL_FILE = 2,
    BMC_FROM_MANIFEST = 4,
    BMC_FROM_FONT_FILE = 8,
    BMC_FROM_TTX = 16
} bmc_source_kind;

typedef struct bmc_font {
    bmc_font_info info;
    const bmc_settings *settings;
    const bmc_decisions *decided; /* all zero until the inputs are read, and outside a build */
    bmc_statements *statements;   /* shared with its base; NULL outside a build */
    unsigned sources;             /* the set of bmc_source_kind that it was read from */
    /* What an existing font's picture tables said beside their strikes. */
    struct {
        bool draw_outlines;
        bool is_cbdt_version_2;
        uint32_t traced_ppem; /* of the strike that its outlines were traced from, or 0 */
    } inherited;
    struct bmc_font *base; /* read from settings.base, until it is merged; or NULL */
    struct bmc_font_file *base_file;

    BMC_LIST(bmc_glyph) glyphs;
    /* The first `fixed_glyphs` come from a font or TTX file. Their index is their glyph ID, the
     * carried tables describe them, and the planner neither moves, merges nor drops them. */
    uint32_t fixed_glyphs;
    bool is_monospaced;       /* a base font whose pictures must all fit their usual advance */
    BMC_LIST(uint32_t) order; /* glyphs that come first, after .notdef and any fixed ones */
    BMC_LIST(bmc_mapping) mappings;
    const uint8_t *in_subset;    /* by code point, not 0 for one that a subset keeps; or NULL */
    uint32_t unknown_flag;       /* the glyph for flags without art, or BMC_NONE */
    bmc_compat_list compat_list; /* empty unless meta's entry for Android is to be written anew */
    /* What the carried rules draw besides the mappings. */
    BMC_LIST(bmc_compound) compounds;
    bool has_unlisted_text; /* they draw more than could be listed */
    bool skips_shaping;     /* set before reading, to take ligatures as they stand, unshaped */

    BMC_LIST(bmc_strike) strikes;
    BMC_LIST(bmc_scaled_strike) scaled_strikes;
    BMC_LIST(bmc_image *) images; /* for intake; a merge does not add those of the source */

    uint32_t sfnt_version;               /* 0 for TrueType's */
    BMC_LIST(bmc_carried_table) carried; /* never bitmap tables, which become strikes */
    const struct bmc_font *earlier;      /* the tables from before it was renumbered, or NULL */

    bmc_map glyph_by_name;
    bmc_text_index glyph_by_text;
} bmc_font;

/* NULL when memory is short. */
bmc_font *bmc_font_create(bmc_run *run);

/* `name`, which may be NULL, must last as long as the run. Logs a name used twice (and still adds
 * the glyph). At the glyph limit it logs and sets *glyph to BMC_NONE: stop reading then. */
bmc_status bmc_font_add_glyph(bmc_run *run, bmc_font *font, const char *name, bmc_place place,
                              uint32_t *glyph);
/* Names a glyph that has no name yet. Logs a name used twice. */
bmc_status bmc_font_name_glyph(bmc_run *run, bmc_font *font, uint32_t glyph, const char *name,
                               bmc_place place);

/* As "glyph00007" or "cid00007", which say only where a glyph stands in its font. */
bool bmc_glyph_name_is_made_up(const char *name);

/* Both copy the sequence. */
bmc_status bmc_font_add_mapping(bmc_run *run, bmc_font *font, bmc_mapping mapping);
bmc_status bmc_font_map(bmc_run *run, bmc_font *font, bmc_sequence sequence, uint32_t glyph,
                        bmc_place place);
/* Makes look-ups follow the mappings again, after some were changed or removed. */
bmc_status bmc_font_reindex(bmc_run *run, bmc_font *font);

/* Each gives a glyph or BMC_NONE. A sequence matches with or without U+FE0F; the first wins. */
uint32_t bmc_font_find_name(const bmc_font *font, const char *name);
uint32_t bmc_font_find_sequence(const bmc_font *font, bmc_sequence sequence);
uint32_t bmc_font_find_character(const bmc_font *font, uint32_t code_point);

/* The glyph of a sequence, added at `place` if there is none. Fails at the glyph limit. */
bmc_status bmc_font_find_or_add(bmc_run *run, bmc_font *font, bmc_sequence sequence,
                                bmc_place place, uint32_t *glyph);

/* Each returns a zeroed entry at `place`, or NULL when memory is short. Images never move. */
bmc_image *bmc_font_add_image(bmc_run *run, bmc_font *font, bmc_place place);
bmc_bitmap *bmc_strike_add_bitmap(bmc_run *run, bmc_strike *strike, uint32_t glyph,
                                  bmc_place place);

/* Logs at the strike limit. *strike lasts until the next one is added. */
bmc_status bmc_font_add_strike(bmc_run *run, bmc_font *font, bmc_place place, bmc_strike **strike);

/* Replaces any table of the same tag. `content` must last as long as the run. */
bmc_status bmc_font_carry(bmc_run *run, bmc_font *font, uint32_t tag, bmc_bytes content,
                          bmc_place place);
void bmc_font_drop_carried(bmc_font *font, uint32_t tag);
/* NULL when the table is not carried. */
const bmc_carried_table *bmc_font_carried(const bmc_font *font, uint32_t tag);

/* As stated, or else a placeholder. */
const char *bmc_font_family(const bmc_font *font);

/* Whether CFF or CFF2 is carried. */
bool bmc_font_has_cff(const bmc_font *font);

/* By glyph, whether it has master art or art in some strike. NULL when memory is short. */
bool *bmc_font_find_pictures(bmc_arena *arena, const bmc_font *font);

/* 0 when no strike states one. */
uint32_t bmc_font_largest_ppem(const bmc_font *font);

/* The set of tables that strikes name as theirs, as imported ones do. */
unsigned bmc_font_strike_tables(const bmc_font *font);

static inline unsigned bmc_strike_tables(const bmc_font *font, const bmc_strike *strike)
{
    return strike->tables ? strike->tables : font->decided->tables;
}

#endif
