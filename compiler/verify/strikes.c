/* What the strikes of one table must have in common, and with hmtx. */
#include "format/rules.h"
#include "input/existing/layout.h"
#include "plan/plan.h"
#include "unicode/emoji.h"
#include "verify/verifier.h"

/* How far above the baseline the bottom of a picture may have been meant to be. */
enum { WRAP_MARGIN = 16 };

static void check_coverage(const bmc_verifier *verifier, const bmc_planned_strike *strike)
{
    /* Masks only stand in for outlines, which readers draw where a strike has no bitmap. */
    bool is_mask = strike->table & BMC_MASK_TABLES;
    bmc_glyph_tally missing = {0};
    size_t next = 0;
    for (uint32_t glyph = 0; glyph < verifier->opened.font->fixed_glyphs; glyph++) {
        if (next < strike->bitmap_count && strike->bitmaps[next].glyph == glyph)
            next++;
        else if (verifier->glyphs[glyph].inked_in & strike->table &&
                 !(is_mask && bmc_verifier_has_outline(verifier, glyph)))
            bmc_glyph_tally_add(&missing, verifier, strike, glyph, strike->place);
    }
    if (missing.count)
        bmc_warn(verifier->log, missing.place, "strike-sparse",
                 "the %u ppem %s strike lacks %s, which %s blank rather than take from another "
                 "strike; give every strike the same glyphs, or build with --split-strikes",
                 strike->ppem_y, bmc_table_name(strike->table),
                 bmc_glyph_tally_name(&missing, verifier).text,
                 is_mask ? "FreeType leaves" : "FreeType, HarfBuzz and Chromium leave");
}

static bool has_horizontal_metrics(const bmc_planned_strike *strike,
                                   const bmc_placed_bitmap *placed)
{
    return strike->table & BMC_INDEXED_TABLES && (!strike->vertical || placed->needs_big_metrics);
}

static void check_advances(const bmc_verifier *verifier, const bmc_planned_strike *strike)
{
    const bmc_font *font = verifier->opened.font;
    int32_t em = font->info.units_per_em.value;
    bmc_glyph_tally mismatched = {0}, all = {0};
    for (size_t i = 0; em && i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        bmc_optional units = font->glyphs.items[placed->glyph].advance;
        /* In sbix and SVG, only a build knows what advance was meant. */
        bool has_advance = has_horizontal_metrics(strike, placed) ||
                           (!(strike->table & BMC_INDEXED_TABLES) && verifier->plan);
        if (units.set && has_advance &&
            !bmc_advances_agree(placed->metrics.advance, units.value, strike->ppem_x, em,
                                strike->depth)) {
            bmc_glyph_tally_add(&mismatched, verifier, strike, placed->glyph, *placed->place);
            all = all.count ? all : (bmc_glyph_tally){0, placed->glyph, *placed->place};
            all.count++;
        }
    }
    /* TTX is text to be edited. If only a few advances disagree there, one table was probably
     * edited and the other forgotten. */
    if (verifier->plan && verifier->plan->font->sources & BMC_FROM_TTX &&
        4 * all.count <= strike->bitmap_count + 3)
        mismatched = all;
    if (mismatched.count)
        bmc_warn(
            verifier->log, mismatched.place, "advance-mismatch",
            "the %u ppem %s strike advances by %d px where hmtx gives %d px (%s), so Pango and "
            "HarfBuzz space text differently from FreeType; keep advances in proportion to "
            "the ppem or, with several strikes, build with --split-strikes",
            strike->ppem_y, bmc_table_name(strike->table),
            bmc_planned_bitmap(strike, mismatched.glyph)->metrics.advance,
            bmc_scale(font->glyphs.items[mismatched.glyph].advance.value, strike->ppem_x, em),
            bmc_glyph_tally_name(&mismatched, verifier).text);
}

static bool is_emoji(const bmc_verifier *verifier, uint32_t glyph)
{
    bmc_sequence text = verifier->opened.texts[glyph];
    return text.length && bmc_emoji_find(text) != BMC_NONE;
}

/* A font that kerns, or whose pictures start left of their origins, is spaced on purpose. */
static bool is_lettering(const bmc_verifier *verifier, const bmc_planned_strike *strike)
{
    for (size_t i = 0; i < strike->bitmap_count; i++)
        if (strike->bitmaps[i].metrics.bearing_x < 0)
            return true;
    return bmc_has_positioning(verifier->opened.font);
}

/* Whether some colour image runs into the next glyph. An advance of 0 is taken as meant, and so
 * is the overhang of a letter. */
static bool check_overlap(const bmc_verifier *verifier, const bmc_planned_strike *strike)
{
    const bmc_font *font = verifier->opened.font;
    int32_t em = font->info.units_per_em.value;
    bmc_glyph_tally overlapping = {0};
    bmc_metrics first = {0};
    bool letters_overhang = is_lettering(verifier, strike);
    for (size_t i = 0; em && strike->depth == 32 && i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        int32_t units = font->glyphs.items[placed->glyph].advance.value;
        bmc_metrics m = placed->metrics;
        /* sbix has only hmtx, whose one advance is rounded differently in each strike. */
        if (!has_horizontal_metrics(strike, placed))
            m.advance = bmc_advances_agree(m.width, units, strike->ppem_x, em, strike->depth)
                            ? m.width
                            : bmc_scale(units, strike->ppem_x, em);
        /* Less than a pixel beyond hmtx is rounding, as between a base font and new art. */
        bool is_rounding = m.width == m.advance + 1 &&
                           (int64_t)m.advance * em < (int64_t)(units - 1) * strike->ppem_x;
        if (m.advance > 0 && m.advance < m.width && !is_rounding &&
            !(letters_overhang && !is_emoji(verifier, placed->glyph)) &&
            bmc_glyph_tally_add(&overlapping, verifier, strike, placed->glyph, *placed->place))
            first = m;
    }
    if (overlapping.count)
        bmc_warn(
            verifier->log, overlapping.place, "advance-overlap",
            "at %u ppem an image %d px wide advances by only %d px (%s), so every reader draws "
            "it over its neighbour; widen the advance or narrow the image",
            strike->ppem_y, first.width, first.advance,
            bmc_glyph_tally_name(&overlapping, verifier).text);
    return overlapping.count;
}

/* A value above 127 that is written to a signed byte reads back 256 lower. */
static void check_wrapping(const bmc_verifier *verifier, const bmc_planned_strike *strike)
{
    bmc_optional ascender = strike->lines.horizontal[BMC_LINE_ASCENDER];
    if (ascender.value < 0 && !(verifier->plan && strike->imported))
        bmc_warn(verifier->log, strike->place, "metrics-wrapped",
                 "its ascender is %d, probably %d wrapped in a signed byte, so FreeType's line "
                 "height is wrong; keep it at or below 127, or use sbix",
                 ascender.value, ascender.value + 256);
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        int32_t top = placed->metrics.bearing_y;
        if (top < 0 && top + 256 - placed->metrics.height <= WRAP_MARGIN &&
            !bmc_verifier_is_inherited(verifier, strike, placed->glyph))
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
            earlier->ppi == strike->ppi && earlier->depth == strike->depth) {
            bmc_warn(verifier->log, strike->place, "strike-repeated",
                     "strike %zu is also of %u ppem, and readers choose only one of them; merge "
                     "the two",
                     i, strike->ppem_y);
            return;
        }
    }
}

/* One warning of overlap stands for each further size and table of the same art. */
void bmc_verify_strikes(const bmc_verifier *verifier, const bmc_stored_table *table,
                        bool *overlap_reported)
{
    for (size_t s = 0; s < table->strike_count; s++) {
        const bmc_planned_strike *strike = &table->strikes[s].content;
        if (table->strikes[s].damaged)
            continue;
        check_coverage(verifier, strike);
        check_advances(verifier, strike);
        *overlap_reported = *overlap_reported || check_overlap(verifier, strike);
        if (!verifier->plan || !strike->imported)
            check_size_is_new(verifier, table, s);
        if (table->table & BMC_INDEXED_TABLES)
            check_wrapping(verifier, strike);
    }
}
