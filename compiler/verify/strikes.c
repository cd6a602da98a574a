#include "verify/strikes.h"

/* How far above the baseline the bottom of a picture may have been meant to be. */
enum { WRAP_MARGIN = 16 };

static bool has_ink(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed)
{
    return strike->table == BMC_TABLE_SBIX || (placed->metrics.width && placed->metrics.height);
}

static void check_coverage(const bmc_verifier *verifier, const bmc_planned_strike *strike,
                           const bool *drawn)
{
    /* Masks only stand in for outlines, which readers draw where a strike has no bitmap. */
    bool falls_back = strike->table & BMC_MASK_TABLES;
    bmc_glyph_tally missing = {0};
    size_t next = 0;
    for (uint32_t glyph = 0; glyph < verifier->opened.font->fixed_glyphs; glyph++) {
        if (next < strike->bitmap_count && strike->bitmaps[next].glyph == glyph)
            next++;
        else if (drawn[glyph] && !(falls_back && bmc_verifier_has_outline(verifier, glyph)))
            bmc_glyph_tally_add(&missing, verifier, glyph, strike->place);
    }
    bmc_rule_sparse_strike(verifier->log, &missing.glyphs, strike->table, strike->ppem_y);
}

static bool has_horizontal_metrics(const bmc_planned_strike *strike,
                                   const bmc_placed_bitmap *placed)
{
    return strike->table != BMC_TABLE_SBIX && (!strike->vertical || placed->needs_big_metrics);
}

static void check_advances(const bmc_verifier *verifier, const bmc_planned_strike *strike)
{
    const bmc_font *font = verifier->opened.font;
    int32_t em = font->info.units_per_em.value;
    bmc_glyph_tally mismatched = {0};
    bmc_glyph_tally overlapping = {0};
    int32_t first_advance = 0;
    int32_t first_hmtx = 0;
    bmc_metrics first_overlap = {0};
    for (size_t i = 0; em && i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        bmc_optional units = font->glyphs.items[placed->glyph].advance;
        if (!units.set)
            continue;
        int32_t hmtx = bmc_scale(units.value, strike->ppem_x, em);
        bmc_metrics m = placed->metrics;
        if (!has_horizontal_metrics(strike, placed))
            m.advance = hmtx;
        else if (!bmc_advances_agree(m.advance, units.value, strike->ppem_x, em, strike->depth) &&
                 bmc_glyph_tally_add(&mismatched, verifier, placed->glyph, *placed->place)) {
            first_advance = m.advance;
            first_hmtx = hmtx;
        }
        /* sbix has only hmtx, whose one advance is rounded differently in each strike. */
        bool fits_hmtx =
            !has_horizontal_metrics(strike, placed) &&
            bmc_advances_agree(m.width, units.value, strike->ppem_x, em, strike->depth);
        if (!fits_hmtx && bmc_image_overlaps(m.width, m.advance, strike->depth) &&
            bmc_glyph_tally_add(&overlapping, verifier, placed->glyph, *placed->place))
            first_overlap = m;
    }
    bmc_rule_advance_mismatch(verifier->log, &mismatched.glyphs, strike->table, strike->ppem_y,
                              first_advance, first_hmtx);
    bmc_rule_overlap(verifier->log, &overlapping.glyphs, strike->ppem_y, first_overlap.width,
                     first_overlap.advance);
}

/* A value above 127 that is written to a signed byte reads back 256 lower. */
static void check_wrapping(const bmc_verifier *verifier, const bmc_planned_strike *strike)
{
    bmc_optional ascender = strike->lines.horizontal[BMC_LINE_ASCENDER];
    if (ascender.value < 0)
        bmc_warn(verifier->log, strike->place, "metrics-wrapped",
                 "its ascender is %d, probably %d wrapped in a signed byte, so FreeType's line "
                 "height is wrong; keep it at or below 127, or use sbix",
                 ascender.value, ascender.value + 256);
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        int32_t top = placed->metrics.bearing_y;
        if (top < 0 && top + 256 - placed->metrics.height <= WRAP_MARGIN)
            bmc_warn(verifier->log, *placed->place, "metrics-wrapped",
                     "the top of %s is at %d, probably %d wrapped in a signed byte, so every "
                     "reader draws it below the line; keep it at or below 127, or use sbix",
                     bmc_opened_font_label(&verifier->opened, placed->glyph).text, top, top + 256);
    }
}

static void check_size_is_new(const bmc_verifier *verifier, const bmc_stored_table *table,
                              size_t index)
{
    const bmc_planned_strike *strike = &table->strikes[index].content;
    for (size_t i = 0; i < index; i++) {
        const bmc_planned_strike *earlier = &table->strikes[i].content;
        if (earlier->ppem_x == strike->ppem_x && earlier->ppem_y == strike->ppem_y &&
            earlier->ppi == strike->ppi && earlier->depth == strike->depth &&
            earlier->vertical == strike->vertical) {
            bmc_warn(verifier->log, strike->place, "strike-repeated",
                     "strike %zu is also of %u ppem, and readers choose only one of them; merge "
                     "the two",
                     i, strike->ppem_y);
            return;
        }
    }
}

bmc_status bmc_verify_strikes(bmc_verifier *verifier, const bmc_stored_table *table)
{
    bool *drawn = BMC_NEW(&verifier->stored.arena, bool, verifier->opened.font->fixed_glyphs);
    if (!drawn)
        return BMC_ERR_MEMORY;
    for (size_t s = 0; s < table->strike_count; s++) {
        const bmc_planned_strike *strike = &table->strikes[s].content;
        for (size_t i = 0; i < strike->bitmap_count; i++) {
            uint32_t glyph = strike->bitmaps[i].glyph;
            drawn[glyph] |= has_ink(strike, &strike->bitmaps[i]);
            verifier->drawn[glyph] |= drawn[glyph];
            verifier->listed[glyph] = true;
        }
    }
    for (size_t s = 0; s < table->strike_count; s++) {
        const bmc_planned_strike *strike = &table->strikes[s].content;
        if (table->strikes[s].damaged)
            continue;
        check_size_is_new(verifier, table, s);
        check_coverage(verifier, strike, drawn);
        check_advances(verifier, strike);
        check_wrapping(verifier, strike);
    }
    return BMC_OK;
}
