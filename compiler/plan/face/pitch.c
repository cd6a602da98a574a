/* Whether the font is monospaced, and its average width. format/pitch.h has the rule for pixel
 * fonts. */
#include "format/pitch.h"
#include "plan/face/face.h"

/* A pixel font is judged by its text, so .notdef is left out and controls are told apart. */
static bmc_widths tally_widths(const bmc_planner *planner, bool has_pixels)
{
    bmc_widths widths = {0};
    for (uint32_t id = has_pixels; id < planner->plan->glyph_count; id++) {
        uint32_t glyph = planner->glyph_of_id[id];
        uint32_t entry =
            glyph == BMC_NONE || !has_pixels ? BMC_NONE : planner->glyphs.items[glyph].entry;
        bmc_sequence text =
            entry == BMC_NONE ? (bmc_sequence){0} : planner->entries.items[entry].key;
        bmc_widths_add(&widths, text.length == 1 ? text.points[0] : BMC_NONE,
                       planner->plan->glyphs[id].advance);
    }
    return widths;
}

int32_t bmc_face_cell_width(const bmc_planner *planner)
{
    bool has_pixels = bmc_face_pixel_strike(planner) != NULL;
    bmc_widths widths = tally_widths(planner, has_pixels);
    return has_pixels || widths.narrowest == widths.widest ? bmc_widths_cell(&widths) : 0;
}

static int32_t average_width(const bmc_planner *planner)
{
    const bmc_planner_strike *strike = bmc_face_pixel_strike(planner);
    bmc_widths widths = tally_widths(planner, strike != NULL);
    if (!strike)
        return bmc_scale(widths.total, 1, BMC_MAX(widths.count, 1));
    uint32_t ppem = strike->planned->ppem_x;
    int32_t average = bmc_widths_average(&widths);
    int32_t pixels = BMC_MAX(1, bmc_line_pixels(planner->line, average, ppem));
    return bmc_widths_cell(&widths) ? average : bmc_line_units(planner->line, pixels, ppem);
}

void bmc_face_pitch_plan(const bmc_planner *planner)
{
    const bmc_settings *settings = planner->font->settings;
    bmc_face *face = &planner->plan->face;
    bool is_even = bmc_face_cell_width(planner) != 0;
    face->average_width = bmc_clamp_units(average_width(planner));
    face->fixed_pitch =
        settings->is_stated[BMC_SETTING_fixed_pitch]
            ? settings->fixed_pitch
            : is_even && (!planner->is_colour || planner->font->info.was_fixed_pitch);
    if (settings->fixed_pitch && !is_even)
        bmc_warn(&planner->run->log, settings->places[BMC_SETTING_fixed_pitch], "pitch-uneven",
                 "the font is marked as of fixed pitch, but its advances differ, so terminals "
                 "space it wrongly; state one with --advance-units");
}
