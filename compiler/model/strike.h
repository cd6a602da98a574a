/* A strike as its source states it. Whatever is left out, the planner derives. */
#ifndef BMC_MODEL_STRIKE_H
#define BMC_MODEL_STRIKE_H

#include "model/heights.h"
#include "model/image.h"
#include "model/settings.h"

/* The members of bmc_stated_metrics, in their order. */
typedef enum bmc_metric {
    BMC_BEARING_X,
    BMC_BEARING_Y,
    BMC_ADVANCE,
    BMC_VERTICAL_BEARING_X,
    BMC_VERTICAL_BEARING_Y,
    BMC_VERTICAL_ADVANCE,
    BMC_INDEX_FORMAT,
    BMC_IMAGE_FORMAT,
    BMC_METRICS
} bmc_metric;

/* Their keys in a manifest. */
extern const char *const bmc_metric_keys[BMC_METRICS];

/* Where a picture sits, in pixels with y upward, and how it is stored. Front ends keep every value
 * within 16 bits. plan/metrics/metrics.h says which wins among a bitmap, a glyph and a strike. */
typedef union bmc_stated_metrics {
    struct {
        bmc_optional bearing_x; /* left edge */
        bmc_optional bearing_y; /* top edge */
        bmc_optional advance;
        /* Any of these asks for big metrics, unless the strike is vertical. */
        bmc_optional vertical_bearing_x, vertical_bearing_y, vertical_advance;
        bmc_optional index_format, image_format;
    };
    bmc_optional of[BMC_METRICS];
} bmc_stated_metrics;

/* EBLC index format and EBDT image format; 0 leaves the choice to the planner. */
typedef struct bmc_formats {
    uint8_t index, image;
} bmc_formats;

static inline void bmc_metrics_set_formats(bmc_stated_metrics *metrics, bmc_formats formats)
{
    metrics->index_format = bmc_some_if(formats.index, formats.index);
    metrics->image_format = bmc_some_if(formats.image, formats.image);
}

static inline void bmc_metrics_drop_inherited_formats(bmc_stated_metrics *metrics)
{
    metrics->index_format.set = metrics->index_format.statement;
    metrics->image_format.set = metrics->image_format.statement;
}

/* Takes each value of `upper` that bmc_prefer puts before its own. The two formats depend on each
 * other, so stating one drops both that were inherited. */
void bmc_metrics_overlay(bmc_stated_metrics *metrics, const bmc_stated_metrics *upper);

/* The fields of SbitLineMetrics, in their order there. */
typedef enum bmc_line_field {
    BMC_LINE_ASCENDER,
    BMC_LINE_DESCENDER,
    BMC_LINE_WIDTH_MAX,
    BMC_LINE_CARET_SLOPE_NUMERATOR,
    BMC_LINE_CARET_SLOPE_DENOMINATOR,
    BMC_LINE_CARET_OFFSET,
    BMC_LINE_MIN_ORIGIN_SB,
    BMC_LINE_MIN_ADVANCE_SB,
    BMC_LINE_MAX_BEFORE_BL,
    BMC_LINE_MIN_AFTER_BL,
    BMC_LINE_FIELDS
} bmc_line_field;

typedef struct bmc_stated_lines {
    bmc_optional horizontal[BMC_LINE_FIELDS], vertical[BMC_LINE_FIELDS];
} bmc_stated_lines;

typedef enum bmc_bitmap_kind {
    BMC_BITMAP_IMAGE,
    BMC_BITMAP_DUPE,     /* the image of glyph `target`: sbix 'dupe', a shared offset elsewhere */
    BMC_BITMAP_FLIP,     /* the same, mirrored; sbix only */
    BMC_BITMAP_COMPOSITE /* image formats 8 and 9 */
} bmc_bitmap_kind;

typedef struct bmc_component {
    uint32_t glyph;
    int32_t x, y; /* its top left corner from the composite's, y downward */
} bmc_component;

/* The second picture of an sbix 'mask' record. */
typedef struct bmc_mask {
    bmc_image *image;
    uint16_t blend_mode; /* multiply, darken, hard light, source atop, xor: 0 to 4 */
    int32_t origin_x, origin_y;
} bmc_mask;

/* The parts of a bitmap that few have. */
typedef struct bmc_bitmap_detail {
    uint32_t target; /* of a dupe or flip */
    bmc_component *components;
    uint32_t component_count;
    bmc_optional width, height; /* a composite's box; by default it just holds the components */
    const bmc_mask *mask;
    /* sbix originOffset as stored, which readers add to the glyph's outline shift. It takes the
     * place of the bearings. */
    bmc_optional origin_x, origin_y;
} bmc_bitmap_detail;

/* One glyph in one strike. Its image is never scaled. */
typedef struct bmc_bitmap {
    uint32_t glyph; /* index into the font's glyphs, like every glyph reference in the model */
    bmc_bitmap_kind kind;
    bmc_image *image;          /* NULL to set only metrics or formats for the glyph's master art */
    bmc_bitmap_detail *detail; /* may be NULL for BMC_BITMAP_IMAGE */
    bmc_place place;
    bmc_stated_metrics metrics;
    bool is_original; /* it is the picture that an existing font had for this glyph and strike */
} bmc_bitmap;

/* False for one that only states something about other art of its glyph. */
static inline bool bmc_bitmap_has_art(const bmc_bitmap *bitmap)
{
    return bitmap->image || bitmap->kind != BMC_BITMAP_IMAGE;
}

/* Whether it is a colour picture that can be scaled, or refers to one. Needs intake. */
bool bmc_bitmap_is_scalable(const bmc_bitmap *bitmap);

/* A copy, with its components, whose references can be changed; NULL when memory is short. */
bmc_bitmap_detail *bmc_detail_copy(bmc_arena *arena, const bmc_bitmap_detail *detail);

/* Takes over the metrics, origin and mask that `stated` has, and keeps its own art. */
bmc_status bmc_bitmap_refine(bmc_arena *arena, bmc_bitmap *bitmap, const bmc_bitmap *stated);

enum { BMC_DEFAULT_PPI = 72 };

typedef struct bmc_strike {
    bmc_place place;
    /* The tables it belongs to, or 0 for all that the font has. A font or TTX file gives each
     * strike one table, and the planner moves them when the user asks for others. */
    unsigned tables;
    /* Read from a font or TTX file: its images keep their boxes and, unless the user asks for a
     * new plan, its formats are kept without warnings. */
    bool imported;
    /* Made only to hold what glyphs say of every strike, so it joins each one of a base font. */
    bool stands_for_all;
    bool only_lends; /* it is not built; its pictures are scaled into the strikes of a base font */
    bool ppem_is_derived; /* the source states none; see resolve/strike_sizes.h */
    uint32_t ppem;        /* vertical */
    uint32_t ppem_x;      /* 0 for the same */
    bmc_optional ppi;
    bmc_optional size; /* the height that master art is scaled to */
    /* 1, 2, 4, 8 or 32. By default 32 for colour tables; for EBDT, that of its raw art, or 1. */
    bmc_optional bit_depth;
    bmc_optional
        raw; /* a switch: depth 32 as BGRA instead of PNG; a forced raw image format implies it */
    bmc_optional vertical;      /* a switch: its small metrics are vertical ones */
    bmc_stated_metrics metrics; /* defaults for its glyphs */
    bmc_stated_lines lines;
    const bmc_claimed_heights *heights; /* of its first pixel font, or NULL */
    BMC_LIST(bmc_bitmap) bitmaps;       /* in any order; the planner reports a glyph given twice */
} bmc_strike;

static inline uint32_t bmc_strike_ppem_x(const bmc_strike *strike)
{
    return strike->ppem_x ? strike->ppem_x : strike->ppem;
}

/* If the strike now has another width or direction than `before`, its bitmaps' metrics mean
 * something else, and they cease to be original. */
void bmc_strike_note_change(bmc_strike *strike, const bmc_strike *before);

/* Whether it is for a colour table and its source does not call it a mask. `usual` is the set of
 * tables for a strike that names none. */
static inline bool bmc_strike_may_be_colour(const bmc_strike *strike, unsigned usual)
{
    return (strike->tables ? strike->tables : usual) & BMC_COLOUR_TABLES &&
           bmc_or(strike->bit_depth, 32) == 32;
}

/* A copy of a detail that is in pixels of the ppem `from`, in those of the strike. It is not scaled
 * while either ppem is 0. NULL when memory is short. */
bmc_bitmap_detail *bmc_detail_scale(bmc_arena *arena, const bmc_bitmap_detail *detail,
                                    const bmc_strike *strike, uint32_t from);

/* An EBSC record: a size that readers should make by scaling another. */
typedef struct bmc_scaled_strike {
    bmc_place place;
    uint32_t ppem_x, ppem_y, substitute_ppem_x, substitute_ppem_y;
    bmc_stated_lines lines;
    bool is_stated; /* by the user, and not taken over from a font */
} bmc_scaled_strike;

#endif
