#include "verify/source.h"

#include <string.h>

#include "format/line.h"
#include "format/placed_bitmap.h"
#include "plan/layout/result.h"

/* A picture's raw pixels, and where they lie. Rows may run on from one another without padding. */
typedef struct raster {
    bmc_bytes bytes;
    size_t row_bits;
    int32_t left, top, width, height; /* `left` and `width` are in bits */
    uint8_t padded[8];
} raster;

/* Pixels are read eight bytes at a time, so a picture of fewer is copied. */
static void pad(raster *r)
{
    if (r->bytes.size >= sizeof r->padded)
        return;
    if (r->bytes.size)
        memcpy(r->padded, r->bytes.data, r->bytes.size);
    else
        r->height = 0;
    r->bytes = (bmc_bytes){r->padded, sizeof r->padded};
}

/* The 32 bits of a row from `x` on, which are 0 outside the picture. */
static inline uint32_t bits_at(const raster *r, int32_t x, int32_t y)
{
    int32_t row = r->top - y;
    int32_t from = BMC_MAX(x - r->left, 0), to = BMC_MIN(x - r->left + 32, r->width);
    if ((uint32_t)row >= (uint32_t)r->height || from >= to)
        return 0;
    size_t start = (size_t)row * r->row_bits + (size_t)from;
    size_t first_byte = BMC_MIN(start / 8, r->bytes.size - 8);
    const uint8_t *p = r->bytes.data + first_byte;
    uint64_t bits = (uint64_t)p[0] << 56 | (uint64_t)p[1] << 48 | (uint64_t)p[2] << 40 |
                    (uint64_t)p[3] << 32 | (uint64_t)p[4] << 24 | (uint64_t)p[5] << 16 |
                    (uint64_t)p[6] << 8 | p[7];
    bits = bits << (start - 8 * first_byte) >> (64 - (to - from));
    return (uint32_t)(bits << (x - r->left + 32 - to));
}

/* Raw pixels may have been cropped, padded and packed, so they are compared where they lie. */
static bool has_pixels_of(const bmc_stored_picture *stored, int32_t left, int32_t top,
                          const bmc_placed_bitmap *meant)
{
    const bmc_metrics *m = &meant->metrics;
    int32_t depth = stored->depth;
    size_t row_bytes = bmc_row_bytes((uint32_t)m->width, stored->depth);
    raster a = {.bytes = {meant->pixels, meant->pixels ? row_bytes * (size_t)m->height : 0},
                .row_bits = 8 * row_bytes,
                .left = m->bearing_x * depth,
                .top = m->bearing_y,
                .width = m->width * depth,
                .height = m->height};
    raster b = {.bytes = stored->bytes,
                .row_bits = stored->packed ? (size_t)stored->width * stored->depth
                                           : 8 * bmc_row_bytes(stored->width, stored->depth),
                .left = left * depth,
                .top = top,
                .width = stored->width * depth,
                .height = stored->height};
    int32_t right = BMC_MAX(a.left + a.width, b.left + b.width);
    int32_t bottom = BMC_MIN(a.top - a.height, b.top - b.height);
    pad(&a);
    pad(&b);
    for (int32_t x = BMC_MIN(a.left, b.left); x < right; x += 32)
        for (int32_t y = BMC_MAX(a.top, b.top); y > bottom; y--)
            if (bits_at(&a, x, y) != bits_at(&b, x, y))
                return false;
    return true;
}

/* The top left corner that a record gives its picture. sbix counts from the outline's corner, and
 * the small metrics of a vertical strike from the vertical origin. */
static bmc_metrics position_of(const bmc_verifier *verifier, const bmc_planned_strike *strike,
                               const bmc_placed_bitmap *found, const bmc_metrics *meant)
{
    bmc_metrics m = found->metrics;
    const bmc_font *font = verifier->opened.font;
    if (bmc_table_can(strike->table, BMC_PLACES_BY_ORIGIN)) {
        const bmc_glyph *glyph = &font->glyphs.items[found->glyph];
        bmc_line line = {.units_per_em = bmc_or(font->info.units_per_em, 1)};
        m.bearing_x = found->detail->origin_x.value +
                      bmc_line_shift(line, glyph->outline_shift_x, strike->ppem_y);
        m.bearing_y = found->detail->origin_y.value + meant->height +
                      bmc_line_shift(line, glyph->outline_shift_y, strike->ppem_y);
    } else if (strike->vertical && !found->needs_big_metrics) {
        m.bearing_x = meant->bearing_x + m.vertical_bearing_x - meant->vertical_bearing_x;
        m.bearing_y = meant->bearing_y - m.vertical_bearing_y + meant->vertical_bearing_y;
    }
    return m;
}

static bool has_advances_of(const bmc_planned_strike *strike, const bmc_placed_bitmap *found,
                            const bmc_placed_bitmap *meant)
{
    bool is_big = found->needs_big_metrics;
    return !(strike->table & BMC_INDEXED_TABLES) ||
           ((found->metrics.advance == meant->metrics.advance || (strike->vertical && !is_big)) &&
            (found->metrics.vertical_advance == meant->metrics.vertical_advance ||
             !(strike->vertical || meant->needs_big_metrics)));
}

static bool is_as_meant(const bmc_verifier *verifier, const bmc_stored_strike *strike,
                        const bmc_placed_bitmap *found, const bmc_placed_bitmap *meant)
{
    if (found->glyph != meant->glyph || !has_advances_of(&strike->content, found, meant))
        return false;
    bmc_metrics at = position_of(verifier, &strike->content, found, &meant->metrics);
    bool is_in_place =
        at.bearing_x == meant->metrics.bearing_x && at.bearing_y == meant->metrics.bearing_y;
    if (meant->kind != BMC_BITMAP_IMAGE)
        return found->kind == meant->kind && is_in_place;
    unsigned hops;
    if (found->kind == BMC_BITMAP_DUPE)
        found = bmc_dupe_chain_end(&strike->content, found, &hops);
    const bmc_stored_picture *picture =
        found ? strike->records[found - strike->content.bitmaps].picture : NULL;
    return picture && (picture->kind == BMC_IMAGE_RAW
                           ? has_pixels_of(picture, at.bearing_x, at.bearing_y, meant)
                           : picture->payload == meant->payload && is_in_place);
}

static bmc_status compare_strike(const bmc_verifier *verifier, bmc_stored_strike *stored,
                                 const bmc_planned_strike *meant)
{
    bmc_planned_strike *strike = &stored->content;
    strike->place = meant->place;
    strike->imported = meant->imported;
    for (size_t i = 0; i < meant->bitmap_count; i++) {
        const bmc_placed_bitmap *source = &meant->bitmaps[i];
        if (i == strike->bitmap_count ||
            !is_as_meant(verifier, stored, &strike->bitmaps[i], source))
            return bmc_error(verifier->log, *source->place, "internal",
                             "the %u ppem %s strike was not written with the picture of %s; this "
                             "is a bug in bitmapc, please report it",
                             meant->ppem_y, bmc_table_name(meant->table),
                             bmc_opened_font_label(&verifier->opened, source->glyph).text);
        stored->records[i].place = *source->place;
        strike->bitmaps[i].file = source->file;
        strike->bitmaps[i].is_inherited = source->is_inherited;
        /* sbix and SVG have no field for it, but the rules can tell whether hmtx delivers it. */
        if (!(meant->table & BMC_INDEXED_TABLES))
            strike->bitmaps[i].metrics.advance = source->metrics.advance;
    }
    return BMC_OK;
}

static bmc_status compare_table(bmc_verifier *verifier, const bmc_planned_table *meant)
{
    if (bmc_table_can(meant->table, BMC_HOLDS_DOCUMENTS) &&
        meant->strikes->bitmap_count == 0) /* not written */
        return BMC_OK;
    bmc_stored_table *table = bmc_verifier_stored_table(verifier, meant->table);
    if (!table || table->strike_count != meant->strike_count)
        return BMC_ERR_INTERNAL;
    /* The layout's own copy of a strike has its composites flattened. */
    for (size_t i = 0; i < meant->strike_count; i++)
        BMC_TRY(
            compare_strike(verifier, &table->strikes[i],
                           meant->layout ? &meant->layout->strikes[i].strike : &meant->strikes[i]));
    /* One warning stands for all of EBSC. It points at a record that the user stated, if any. */
    for (size_t i = meant->layout ? meant->layout->scale_count : 0; i-- > 0;)
        if (meant->layout->scales[i].scaled->is_stated && verifier->stored.scaled_strikes.count)
            verifier->stored.scaled_strikes.items[0].place = meant->layout->scales[i].scaled->place;
    return BMC_OK;
}

bmc_status bmc_verify_source_pictures(bmc_verifier *verifier)
{
    for (size_t i = 0; i < verifier->plan->table_count; i++)
        BMC_TRY(compare_table(verifier, &verifier->plan->tables[i]));
    return BMC_OK;
}

/* Whether hmtx gives the glyph as many pixels in this strike as it did in the source. */
static bool keeps_advance(const bmc_verifier *verifier, const bmc_planned_strike *strike,
                          uint32_t glyph)
{
    const bmc_plan *plan = verifier->plan;
    bmc_optional earlier = plan->glyphs[glyph].source->advance;
    int32_t em = plan->face.units_per_em;
    return !earlier.set ||
           (!earlier.statement &&
            bmc_scale(earlier.value, strike->ppem_x, bmc_or(plan->font->info.units_per_em, em)) ==
                bmc_scale(plan->glyphs[glyph].advance, strike->ppem_x, em));
}

bool bmc_verifier_is_inherited(const bmc_verifier *verifier, const bmc_planned_strike *strike,
                               uint32_t glyph)
{
    if (!verifier->plan || !strike->imported)
        return false;
    const bmc_placed_bitmap *placed = bmc_planned_bitmap(strike, glyph);
    if (!placed) /* then it is the gap that may be inherited */
        return !verifier->plan->glyphs[glyph].has_new_art;
    return placed->is_inherited && keeps_advance(verifier, strike, glyph);
}
