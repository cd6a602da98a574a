/* The font's x-height, cap height, underline and strikeout. Each is the first of: what the user
 * stated; what an existing font has; for a pixel font, what format/heights.h measures; a default.
 */
#include "format/heights.h"
#include "format/bit_mask.h"
#include "plan/face/face.h"

typedef struct measurer {
    const bmc_planner *planner;
    const bmc_planner_strike *strike;
    uint32_t ppem; /* whose pixels the result is in */
    bmc_writer flattened;
} measurer;

/* A strike of PNGs has its pixels only in the source, whose rows may have been scaled since. */
static void find_ink_in_source(const measurer *m, uint32_t glyph, const bmc_metrics *placed,
                               bmc_ink_span *span)
{
    const bmc_strike *art = bmc_chosen_art(m->strike->chosen);
    for (size_t i = 0; i < art->bitmaps.count; i++) {
        const bmc_image *image = art->bitmaps.items[i].image;
        if (art->bitmaps.items[i].glyph != glyph || !image || !image->pixels || !image->height)
            continue;
        bmc_ink_span ink =
            bmc_ink_span_of(image->pixels, image->width, image->height, image->depth, 0);
        span->top = placed->bearing_y + bmc_scale(ink.top, placed->height, image->height);
        span->bottom = placed->bearing_y + bmc_scale(ink.bottom, placed->height, image->height);
    }
}

static bmc_status find_ink(void *user, uint32_t code_point, bmc_ink_span *span)
{
    measurer *m = user;
    const bmc_planned_strike *strike = m->strike->planned;
    const bmc_text_entry *entry = bmc_planner_find_character(m->planner, code_point);
    const bmc_placed_bitmap *placed =
        entry ? bmc_planned_bitmap(strike, m->planner->glyphs.items[entry->glyph].id) : NULL;
    if (!placed)
        return BMC_OK;
    const bmc_metrics *box = &placed->metrics;
    if (strike->depth == 1) {
        bmc_bit_mask mask;
        BMC_TRY(bmc_bit_mask_of(strike, placed, &m->flattened, &mask));
        *span =
            bmc_ink_span_of(mask.rows, (uint32_t)mask.width, (uint32_t)mask.height, 1, mask.top);
    } else if (placed->pixels) {
        *span = bmc_ink_span_of(placed->pixels, (uint32_t)box->width, (uint32_t)box->height,
                                strike->depth, box->bearing_y);
    } else {
        find_ink_in_source(m, entry->glyph, box, span);
    }
    span->top = bmc_scale(span->top, m->ppem, strike->ppem_y);
    span->bottom = bmc_scale(span->bottom, m->ppem, strike->ppem_y);
    return BMC_OK;
}

static void note_overruled_claims(const bmc_planner *planner, const bmc_claimed_heights *file,
                                  const bmc_heights_request *request, const bmc_heights *measured)
{
    static const char *const names[BMC_HEIGHTS] = {"x-height", "cap height", "underline's position",
                                                   "underline's thickness"};
    static const char *const keys[BMC_HEIGHTS] = {"xHeight", "capHeight", "underlinePosition",
                                                  "underlineThickness"};
    for (bmc_height i = 0; i < BMC_HEIGHTS; i++)
        if (file->of[i].set && request->claimed[i].value != measured->of[i] &&
            !bmc_height_in_units(&planner->font->info, i).set)
            bmc_note(&planner->run->log, file->places[i], "property-ignored",
                     "the %s is given as %d px, which does not fit the glyphs, so %d was used; "
                     "to insist, state \"%s\" in a manifest",
                     names[i], request->claimed[i].value, measured->of[i], keys[i]);
}

/* A strike of doubled pixels is measured in the pixels of the one that it was made from. */
static uint32_t ppem_of_grid(const bmc_planner *planner, const bmc_planner_strike *strike)
{
    uint32_t own = strike->planned->ppem_y, drawn = bmc_chosen_art(strike->chosen)->ppem;
    return drawn && own % drawn == 0 && planner->decided->scale == 1 ? drawn : own;
}

static bmc_status measure(const bmc_planner *planner, const bmc_planner_strike *strike,
                          bmc_heights *measured)
{
    const bmc_strike *art = bmc_chosen_art(strike->chosen);
    uint32_t ppem = ppem_of_grid(planner, strike);
    measurer m = {planner, strike, ppem, {0}};
    bmc_heights_request request = {
        .find_ink = find_ink,
        .user = &m,
        .ppem = (int32_t)ppem,
        .ascender = bmc_line_pixels(planner->line, planner->line.ascender, ppem),
        .descender = bmc_line_pixels(planner->line, planner->line.descender, ppem)};
    bool takes_claims = art->heights && !planner->decided->resizes;
    for (size_t i = 0; takes_claims && i < BMC_HEIGHTS; i++)
        request.claimed[i] = bmc_scale_optional(art->heights->of[i], ppem, art->ppem);
    if (art->imported)
        bmc_heights_claim_from_font(&request, &planner->font->info);
    bmc_status status = bmc_heights_measure(&request, measured);
    bmc_writer_release(&m.flattened);
    if (status == BMC_OK && takes_claims)
        note_overruled_claims(planner, art->heights, &request, measured);
    return status;
}

/* An existing font's values are those of the size that it was made for: its traced strike, or else
 * its largest. Tracing it for the first time makes them matter, so they are then checked too. */
static bool keeps_inherited_values(const bmc_planner *planner, uint32_t ppem)
{
    const bmc_font *font = planner->font;
    if (!font->info.earlier_strikeout.set)
        return false;
    if (planner->plan->traced)
        return ppem == font->inherited.traced_ppem;
    return !planner->is_one_size || ppem == bmc_font_largest_ppem(font);
}

static void set_heights(const bmc_planner *planner, const int32_t *otherwise, bool takes_inherited)
{
    bmc_face *face = &planner->plan->face;
    int32_t *const fields[BMC_HEIGHTS] = {&face->x_height, &face->cap_height,
                                          &face->underline_position, &face->underline_thickness};
    for (bmc_height i = 0; i < BMC_HEIGHTS; i++) {
        bmc_optional given = bmc_height_in_units(&planner->font->info, i);
        given.set &= takes_inherited || given.statement;
        *fields[i] = bmc_clamp_units(bmc_or(bmc_planner_units(planner, given, true), otherwise[i]));
    }
}

static void set_usual_heights(const bmc_planner *planner)
{
    bmc_face *face = &planner->plan->face;
    int32_t em = planner->line.units_per_em;
    set_heights(planner, (const int32_t[]){em / 2, em * 7 / 10, -em / 10, BMC_MAX(1, em / 16)},
                true);
    face->strikeout_position = face->x_height * 3 / 5;
    face->strikeout_size = face->underline_thickness;
}

bmc_status bmc_face_heights_plan(bmc_planner *planner)
{
    const bmc_font *font = planner->font;
    const bmc_planner_strike *strike = bmc_face_pixel_strike(planner);
    bmc_face *face = &planner->plan->face;
    bmc_heights measured = {0};
    if (strike)
        BMC_TRY(measure(planner, strike, &measured));
    /* Masks without letters, such as black emoji, have no pixel grid that matters. */
    if (!strike || !(measured.has_letters || planner->decided->is_pixel_font)) {
        set_usual_heights(planner);
        return BMC_OK;
    }
    uint32_t ppem = ppem_of_grid(planner, strike);
    int32_t units[BMC_HEIGHTS];
    for (size_t i = 0; i < BMC_HEIGHTS; i++)
        units[i] = bmc_line_units(planner->line, measured.of[i], ppem);
    face->follows_ink = !keeps_inherited_values(planner, ppem);
    bool were_chosen = ppem == bmc_font_largest_ppem(font) &&
                       bmc_heights_were_chosen(&font->info, (int32_t)ppem, &measured);
    set_heights(planner, units, !face->follows_ink || were_chosen);
    face->strikeout_position =
        bmc_clamp_units(bmc_line_units(planner->line, measured.strikeout_position, ppem));
    face->strikeout_size =
        bmc_clamp_units(bmc_line_units(planner->line, measured.strikeout_size, ppem));

    const bmc_strike *art = bmc_chosen_art(strike->chosen);
    if (art->heights && !font->info.line_gap.set)
        face->line_gap = bmc_clamp_units(bmc_line_units(
            planner->line, bmc_scale(art->heights->line_gap, ppem, art->ppem), ppem));
    return BMC_OK;
}
