#include "verify/strikes.h"

/* How far above the baseline the bottom of a picture may have been meant to be. */
enum { WRAP_MARGIN = 16 };

static bool has_ink(const bmc_planned_strike *strike, const bmc_cell *cell)
{
    return strike->table == BMC_TABLE_SBIX || (cell->metrics.width && cell->metrics.height);
}

static void check_coverage(const bmc_exam *exam, const bmc_planned_strike *strike,
                           const bool *drawn)
{
    /* Masks only stand in for outlines, which readers draw where a strike has no bitmap. */
    bool falls_back = strike->table & BMC_MASK_TABLES;
    bmc_tally missing = {0};
    size_t next = 0;
    for (uint32_t glyph = 0; glyph < exam->subject.font->fixed_glyphs; glyph++) {
        if (next < strike->cell_count && strike->cells[next].glyph == glyph)
            next++;
        else if (drawn[glyph] && !(falls_back && bmc_exam_has_outline(exam, glyph)))
            bmc_tally_add(&missing, exam, glyph, strike->place);
    }
    bmc_rule_sparse_strike(exam->log, &missing.glyphs, strike->table, strike->ppem_y);
}

static bool has_horizontal_metrics(const bmc_planned_strike *strike, const bmc_cell *cell)
{
    return strike->table != BMC_TABLE_SBIX && (!strike->vertical || cell->needs_big_metrics);
}

static void check_advances(const bmc_exam *exam, const bmc_planned_strike *strike)
{
    const bmc_font *font = exam->subject.font;
    int32_t em = font->info.units_per_em.value;
    bmc_tally mismatched = {0};
    bmc_tally overlapping = {0};
    int32_t first_advance = 0;
    int32_t first_hmtx = 0;
    bmc_metrics first_overlap = {0};
    for (size_t i = 0; em && i < strike->cell_count; i++) {
        const bmc_cell *cell = &strike->cells[i];
        bmc_optional units = font->glyphs.items[cell->glyph].advance;
        if (!units.set)
            continue;
        int32_t hmtx = bmc_scale(units.value, strike->ppem_x, em);
        bmc_metrics m = cell->metrics;
        if (!has_horizontal_metrics(strike, cell))
            m.advance = hmtx;
        else if (!bmc_advances_agree(m.advance, units.value, strike->ppem_x, em, strike->depth) &&
                 bmc_tally_add(&mismatched, exam, cell->glyph, *cell->place)) {
            first_advance = m.advance;
            first_hmtx = hmtx;
        }
        /* sbix has only hmtx, whose one advance is rounded differently in each strike. */
        bool fits_hmtx =
            !has_horizontal_metrics(strike, cell) &&
            bmc_advances_agree(m.width, units.value, strike->ppem_x, em, strike->depth);
        if (!fits_hmtx && bmc_image_overlaps(m.width, m.advance, strike->depth) &&
            bmc_tally_add(&overlapping, exam, cell->glyph, *cell->place))
            first_overlap = m;
    }
    bmc_rule_advance_mismatch(exam->log, &mismatched.glyphs, strike->table, strike->ppem_y,
                              first_advance, first_hmtx);
    bmc_rule_overlap(exam->log, &overlapping.glyphs, strike->ppem_y, first_overlap.width,
                     first_overlap.advance);
}

/* A value above 127 that is written to a signed byte reads back 256 lower. */
static void check_wrapping(const bmc_exam *exam, const bmc_planned_strike *strike)
{
    bmc_optional ascender = strike->lines.horizontal[BMC_LINE_ASCENDER];
    if (ascender.value < 0)
        bmc_warn(exam->log, strike->place, "metrics-wrapped",
                 "its ascender is %d, probably %d wrapped in a signed byte, so FreeType's line "
                 "height is wrong; keep it at or below 127, or use sbix",
                 ascender.value, ascender.value + 256);
    for (size_t i = 0; i < strike->cell_count; i++) {
        const bmc_cell *cell = &strike->cells[i];
        int32_t top = cell->metrics.bearing_y;
        if (top < 0 && top + 256 - cell->metrics.height <= WRAP_MARGIN)
            bmc_warn(exam->log, *cell->place, "metrics-wrapped",
                     "the top of %s is at %d, probably %d wrapped in a signed byte, so every "
                     "reader draws it below the line; keep it at or below 127, or use sbix",
                     bmc_subject_label(&exam->subject, cell->glyph).text, top, top + 256);
    }
}

static void check_size_is_new(const bmc_exam *exam, const bmc_stored_table *table, size_t index)
{
    const bmc_planned_strike *strike = &table->strikes[index].content;
    for (size_t i = 0; i < index; i++) {
        const bmc_planned_strike *earlier = &table->strikes[i].content;
        if (earlier->ppem_x == strike->ppem_x && earlier->ppem_y == strike->ppem_y &&
            earlier->ppi == strike->ppi && earlier->depth == strike->depth &&
            earlier->vertical == strike->vertical) {
            bmc_warn(exam->log, strike->place, "strike-repeated",
                     "strike %zu is also of %u ppem, and readers choose only one of them; merge "
                     "the two",
                     i, strike->ppem_y);
            return;
        }
    }
}

bmc_status bmc_exam_strikes(bmc_exam *exam, const bmc_stored_table *table)
{
    bool *drawn = BMC_NEW(&exam->stored.arena, bool, exam->subject.font->fixed_glyphs);
    if (!drawn)
        return BMC_ERR_MEMORY;
    for (size_t s = 0; s < table->strike_count; s++) {
        const bmc_planned_strike *strike = &table->strikes[s].content;
        for (size_t i = 0; i < strike->cell_count; i++) {
            uint32_t glyph = strike->cells[i].glyph;
            drawn[glyph] |= has_ink(strike, &strike->cells[i]);
            exam->drawn[glyph] |= drawn[glyph];
            exam->listed[glyph] = true;
        }
    }
    for (size_t s = 0; s < table->strike_count; s++) {
        const bmc_planned_strike *strike = &table->strikes[s].content;
        if (table->strikes[s].damaged)
            continue;
        check_size_is_new(exam, table, s);
        check_coverage(exam, strike, drawn);
        check_advances(exam, strike);
        check_wrapping(exam, strike);
    }
    return BMC_OK;
}
