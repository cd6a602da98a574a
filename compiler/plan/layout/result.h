/* A finished index layout, as the planner leaves it for the writer and for --explain. */
#ifndef BMC_PLAN_LAYOUT_RESULT_H
#define BMC_PLAN_LAYOUT_RESULT_H

#include <string.h>

#include "format/rules.h"
#include "plan/layout/index_layout.h"

/* The pixels that a record covers, from the horizontal origin with y upward. */
typedef struct bmc_frame {
    int8_t left, top;
    uint8_t width, height;
} bmc_frame;

static inline bool bmc_frames_equal(bmc_frame a, bmc_frame b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

/* One range record and the index subtable it points at. */
typedef struct bmc_subtable {
    uint32_t first, count; /* bitmaps of the strike */
    bmc_formats formats;
    bool borrows;        /* its image records are those of earlier glyphs */
    bmc_frame frame;     /* of every record, under a uniform index format */
    uint32_t image_size; /* likewise */
    uint32_t offset;     /* from the strike's first range record */
    uint64_t data_offset, data_size;
    const struct bmc_subtable *reuses; /* an earlier one that its range record points at, or NULL */
} bmc_subtable;

typedef struct bmc_line_metrics {
    int32_t horizontal[BMC_LINE_FIELDS], vertical[BMC_LINE_FIELDS];
} bmc_line_metrics;

typedef struct bmc_strike_layout {
    bmc_planned_strike strike; /* as requested, but for flattened composites */
    bmc_frame *frames;         /* each bitmap's own, cropped where it may be */
    bmc_subtable *subtables;
    size_t subtable_count;
    /* An earlier strike with the same glyphs and images, whose list this one points at, or NULL. */
    const struct bmc_strike_layout *twin;
    uint64_t list_offset, list_size; /* the range records and subtables */
    bmc_line_metrics lines;
} bmc_strike_layout;

typedef struct bmc_scale_layout {
    const bmc_scaled_strike *scaled;
    bmc_line_metrics lines;
} bmc_scale_layout;

struct bmc_index_layout {
    bmc_table table;
    int32_t version;
    bmc_layout layout;
    bmc_strike_layout *strikes;
    size_t strike_count;
    bmc_scale_layout *scales;
    size_t scale_count;
    uint64_t locator_size, data_size;
    uint64_t shared_bytes; /* of image records that were not stored again */
};

static inline bool bmc_placed_is_empty(const bmc_placed_bitmap *placed)
{
    return placed->kind != BMC_BITMAP_COMPOSITE &&
           (placed->metrics.width == 0 || placed->metrics.height == 0);
}

/* PNG has no empty image, so an empty bitmap is always stored as pixels. */
static inline bmc_content bmc_bitmap_content(const bmc_placed_bitmap *placed)
{
    if (placed->kind == BMC_BITMAP_COMPOSITE)
        return BMC_CONTENT_COMPONENTS;
    return placed->image_kind == BMC_IMAGE_PNG && !bmc_placed_is_empty(placed) ? BMC_CONTENT_PNG
                                                                               : BMC_CONTENT_PIXELS;
}

/* The bytes of a bitmap's PNG or components; 0 for pixels, whose size depends on the frame. */
static inline uint64_t bmc_placed_payload_size(const bmc_placed_bitmap *placed)
{
    if (placed->kind == BMC_BITMAP_COMPOSITE)
        return (uint64_t)placed->detail->component_count * BMC_COMPONENT_SIZE;
    return bmc_bitmap_content(placed) == BMC_CONTENT_PNG ? placed->payload->size : 0;
}

static inline uint64_t bmc_record_size(const bmc_image_format *format, unsigned depth,
                                       bmc_frame frame, uint64_t payload_size)
{
    if (format->content != BMC_CONTENT_PIXELS)
        return format->header_size + payload_size;
    return format->header_size +
           (uint64_t)bmc_pixel_bytes(frame.width, frame.height, depth, format->byte_aligned);
}

/* The box that the source gave a valid bitmap. */
static inline bmc_frame bmc_placed_frame(const bmc_placed_bitmap *placed)
{
    const bmc_metrics *metrics = &placed->metrics;
    return (bmc_frame){(int8_t)metrics->bearing_x, (int8_t)metrics->bearing_y,
                       (uint8_t)metrics->width, (uint8_t)metrics->height};
}

/* The bitmap's metrics when it is stored in `frame`. Vertical ones that no field can hold, which
 * validation lets pass only if nobody asked for them, become 0 as under small metrics. */
bmc_metrics bmc_placed_metrics_in(const bmc_placed_bitmap *placed, bmc_frame frame);

/* These take the index of a bitmap within the strike, which the subtable must cover. */
bmc_frame bmc_stored_frame(const bmc_strike_layout *laid, const bmc_subtable *subtable,
                           uint32_t bitmap);
bmc_metrics bmc_stored_metrics(const bmc_strike_layout *laid, const bmc_subtable *subtable,
                               uint32_t bitmap);
uint64_t bmc_stored_size(const bmc_strike_layout *laid, const bmc_subtable *subtable,
                         uint32_t bitmap);

const bmc_subtable *bmc_subtable_of_bitmap(const bmc_strike_layout *laid, uint32_t bitmap);

/* Glyph IDs in its range, gaps included. */
uint32_t bmc_subtable_span(const bmc_strike_layout *laid, const bmc_subtable *subtable);

/* What it adds to the locator table, with its range record. */
uint32_t bmc_subtable_index_size(const bmc_strike_layout *laid, const bmc_subtable *subtable);

/* pixels.c finds the ink of a raw bitmap and packs its pixels for a record. */

/* The smallest frame around the bitmap's ink whose bearings still fit their fields, counting the
 * vertical ones if `with_vertical`. It is 0 by 0 when there is no ink. */
bmc_frame bmc_placed_crop(const bmc_placed_bitmap *placed, unsigned depth, bool with_vertical);

/* Fills the bmc_pixel_bytes of `frame` at `target`. Ink outside the frame is left out, except
 * that it may land in the spare bits of byte-aligned rows. */
void bmc_placed_pack(const bmc_placed_bitmap *placed, unsigned depth, bmc_frame frame,
                     bool byte_aligned, uint8_t *target);

/* explain.c: the --explain text of one bitmap table. Savings are counted against the plain layout:
 * for each strike one subtable of index format 1, every glyph in its source's box, byte-aligned and
 * with its own metrics, and nothing shared. `glyph_names` is indexed by glyph ID. */
void bmc_layout_explain(const bmc_index_layout *layout, const char *const *glyph_names,
                        bmc_writer *text);

#endif
