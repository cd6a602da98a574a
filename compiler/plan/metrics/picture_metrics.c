/* Where one picture sits in one strike, and in which formats. metrics.h has the order of values. */
#include "plan/metrics/metrics.h"

#include "format/rules.h"

/* The values of a level that is stated in pixels of `ppem_x` by `ppem_y`, in those of the strike.
 */
static bmc_stated_metrics in_strike(const bmc_chosen_strike *strike,
                                    const bmc_stated_metrics *level, uint32_t ppem_x,
                                    uint32_t ppem_y)
{
    bmc_stated_metrics scaled = *level;
    for (bmc_metric i = 0;
         i < BMC_INDEX_FORMAT && (ppem_x != strike->ppem_x || ppem_y != strike->ppem_y); i++) {
        bool is_across = i == BMC_BEARING_X || i == BMC_ADVANCE || i == BMC_VERTICAL_BEARING_X;
        scaled.of[i] = is_across ? bmc_scale_optional(level->of[i], strike->ppem_x, ppem_x)
                                 : bmc_scale_optional(level->of[i], strike->ppem_y, ppem_y);
    }
    return scaled;
}

/* The same for a level of the strike that the art is in. Its formats are for its own size. */
static bmc_stated_metrics from_art_strike(const bmc_chosen_strike *strike,
                                          const bmc_stated_metrics *level)
{
    if (!strike->donor)
        return *level;
    bmc_stated_metrics scaled =
        in_strike(strike, level, bmc_strike_ppem_x(strike->donor), strike->donor->ppem);
    bmc_metrics_set_formats(&scaled, (bmc_formats){0});
    return scaled;
}

static bmc_stated_metrics of_bitmap(const bmc_planner *planner, const bmc_chosen_strike *strike,
                                    const bmc_glyph *glyph, const bmc_sized_picture *picture)
{
    const bmc_bitmap_detail *detail = picture->bitmap->detail;
    bmc_stated_metrics own = from_art_strike(strike, &picture->bitmap->metrics);
    bmc_size old = strike->own_height && picture->image
                       ? (bmc_size){(int32_t)picture->image->width, (int32_t)picture->image->height}
                       : picture->size;
    if (detail) { /* an sbix origin is the lower left corner, counted from that of the outline */
        bmc_stated_metrics origin =
            from_art_strike(strike, &(bmc_stated_metrics){.bearing_x = detail->origin_x,
                                                          .bearing_y = detail->origin_y});
        origin.bearing_x.value +=
            bmc_line_shift(planner->line, glyph->outline_shift_x, strike->ppem_y);
        origin.bearing_y.value +=
            bmc_line_shift(planner->line, glyph->outline_shift_y, strike->ppem_y) +
            (origin.bearing_y.statement ? picture->size : old).height;
        bmc_metrics_overlay(&own, &origin);
    }
    /* A picture that the strike's "size" has scaled keeps its centre. */
    if (!own.bearing_x.statement)
        own.bearing_x.value += (old.width - picture->size.width) / 2;
    if (!own.bearing_y.statement)
        own.bearing_y.value -= (old.height - picture->size.height) / 2;
    return own;
}

/* All that is given in pixels for this picture. A dupe lies as its target does, unless it has a
 * position of its own. */
static bmc_stated_metrics gather(const bmc_planner *planner, const bmc_chosen_strike *strike,
                                 const bmc_glyph *glyph, const bmc_sized_picture *picture)
{
    bmc_stated_metrics given = from_art_strike(strike, &bmc_chosen_art(strike)->metrics);
    if (picture->target) {
        given.bearing_x.value = picture->target->bearing_x;
        given.bearing_y.value = picture->target->bearing_y;
        given.bearing_x.set = given.bearing_y.set = true;
    }
    if (glyph->metrics) {
        uint32_t ppem = BMC_MAX(bmc_planner_metrics_ppem(planner, glyph), 1);
        bmc_stated_metrics scaled = in_strike(strike, glyph->metrics, ppem, ppem);
        if (strike->donor && picture->bitmap)
            bmc_metrics_set_formats(&scaled, (bmc_formats){0});
        bmc_metrics_overlay(&given, &scaled);
    }
    if (picture->bitmap) {
        bmc_stated_metrics own = of_bitmap(planner, strike, glyph, picture);
        bmc_metrics_overlay(&given, &own);
    }
    return given;
}

/* Weighs an advance in pixels against the glyph's in font units. Those rank as the glyph's, so
 * below the bitmap's own pixels and above the strike's. */
static bmc_optional weigh_advance(const bmc_planner *planner, const bmc_chosen_strike *strike,
                                  uint32_t glyph, bmc_metric metric, bmc_optional pixels)
{
    bool is_vertical = metric == BMC_VERTICAL_ADVANCE;
    const bmc_font *font = planner->font;
    bmc_optional units = bmc_scale_optional(bmc_glyph_advance(planner, glyph, is_vertical),
                                            is_vertical ? strike->ppem_y : strike->ppem_x,
                                            planner->line.units_per_em);
    bool is_of_strike = pixels.statement == bmc_chosen_art(strike)->metrics.of[metric].statement;
    bool is_of_font = units.statement == font->info.vertical_advance.statement;
    bool is_space_width = units.statement == font->info.space_width.statement;
    return units.statement && (is_space_width || (is_of_strike && !is_of_font))
               ? units
               : bmc_prefer(pixels, units);
}

static int32_t centred_top(const bmc_planner *planner, const bmc_planner_strike *strike,
                           int32_t height)
{
    bmc_line line = planner->line;
    uint32_t ppem = strike->chosen->ppem_y;
    int32_t ascender = strike->planned->lines.horizontal[BMC_LINE_ASCENDER].value;
    int32_t descender = strike->planned->lines.horizontal[BMC_LINE_DESCENDER].value;
    if (ascender == bmc_line_pixels(line, line.ascender, ppem) &&
        descender == bmc_line_pixels(line, line.descender, ppem))
        return bmc_line_centred_top(line, ppem, height);
    return bmc_scale(ascender + descender + height, 1, 2);
}

static void place_horizontally(const bmc_planner *planner, const bmc_planner_strike *strike,
                               const bmc_sized_picture *picture, bmc_stated_metrics *given,
                               bmc_placed_bitmap *placed)
{
    const bmc_chosen_strike *chosen = strike->chosen;
    const bmc_glyph *glyph = &planner->font->glyphs.items[placed->glyph];
    bmc_metrics *m = &placed->metrics;
    int32_t box = bmc_geometry_box_width(planner, chosen, glyph, picture->bitmap);
    int32_t natural = box ? box : picture->target ? picture->target->advance : m->width;
    int32_t usual = bmc_scale(glyph->usual_advance, chosen->ppem_x, planner->source_em);
    m->advance = bmc_or(given->advance, BMC_MAX(natural, usual));
    /* New art is centred on an advance that it takes from an existing font, or in its box. */
    bool is_centred = box || (usual && !given->advance.set) ||
                      (placed->glyph < planner->font->fixed_glyphs && !picture->bitmap);
    m->bearing_x = bmc_or(given->bearing_x, is_centred ? BMC_MAX(m->advance - m->width, 0) / 2 : 0);
    m->bearing_y =
        given->bearing_y.set ? given->bearing_y.value : centred_top(planner, strike, m->height);
    bmc_optional imposed = bmc_imposed_advance(planner, placed->glyph == planner->space);
    if (!imposed.set || m->advance == 0)
        return;
    given->advance = bmc_scale_optional(imposed, chosen->ppem_x, planner->line.units_per_em);
    if (!given->bearing_x.statement)
        m->bearing_x += (given->advance.value - m->advance) / 2;
    m->advance = given->advance.value;
}

/* In vertical text a glyph's advance box is centred on the column, an odd pixel going to the
 * right, and it sits below the origin as it does below the ascender. */
static void place_vertically(const bmc_planned_strike *strike, const bmc_stated_metrics *given,
                             bmc_metrics *m)
{
    int32_t ascender = strike->lines.horizontal[BMC_LINE_ASCENDER].value;
    int32_t descender = strike->lines.horizontal[BMC_LINE_DESCENDER].value;
    m->vertical_bearing_x = bmc_or(given->vertical_bearing_x, m->bearing_x - m->advance / 2);
    m->vertical_bearing_y = bmc_or(given->vertical_bearing_y, ascender - m->bearing_y);
    m->vertical_advance = bmc_or(given->vertical_advance, ascender - descender);
}

/* Whether the strike now asks for records that an inherited image format cannot hold. */
static bool outgrows(const bmc_chosen_strike *strike, unsigned image, bool needs_big_metrics)
{
    const bmc_image_format *format = bmc_image_format_of(image);
    bmc_optional raw = strike->source->raw;
    bool is_png = format->content == BMC_CONTENT_PNG;
    return (needs_big_metrics && format->metrics_size == BMC_SMALL_METRICS_SIZE) ||
           (is_png && (strike->depth != 32 || (raw.statement && raw.value))) ||
           (format->content == BMC_CONTENT_PIXELS && strike->depth == 32 && raw.statement &&
            !raw.value);
}

/* Returns whether any that the picture inherits still do. */
static bool choose_formats(const bmc_planner *planner, const bmc_chosen_strike *strike,
                           bmc_stated_metrics *given, bmc_placed_bitmap *placed)
{
    bool is_outgrown =
        given->image_format.set &&
        outgrows(strike, (unsigned)given->image_format.value, placed->needs_big_metrics);
    if (strike->moved)
        bmc_metrics_set_formats(given, (bmc_formats){0});
    if (planner->decided->replans || is_outgrown)
        bmc_metrics_drop_inherited_formats(given);
    placed->formats = (bmc_formats){(uint8_t)bmc_or(given->index_format, 0),
                                    (uint8_t)bmc_or(given->image_format, 0)};
    placed->keeps_box |=
        bmc_chosen_is_imported(strike) && !strike->donor && !planner->decided->replans;
    return !is_outgrown;
}

static bool is_unchanged(const bmc_chosen_strike *strike, const bmc_sized_picture *picture)
{
    const bmc_image *image = picture->image;
    bool keeps_depth = !image || image->kind != BMC_IMAGE_RAW || image->depth == strike->depth;
    return picture->bitmap && picture->bitmap->is_original && bmc_bitmap_has_art(picture->bitmap) &&
           bmc_chosen_is_imported(strike) && !strike->donor && !strike->own_height && keeps_depth;
}

/* hmtx and vmtx go by the traced strike, else by the largest, else by one where a value is stated.
 */
static bool outranks(const bmc_planner *planner, const bmc_planned_strike *strike,
                     const bmc_stated_metrics *given, const bmc_planner_glyph *glyph)
{
    const bmc_planned_strike *other = glyph->strike, *traced = planner->plan->traced;
    if (!other || other == strike || strike == traced)
        return true;
    if (other == traced)
        return false;
    return strike->ppem_y > other->ppem_y ||
           (strike->ppem_y == other->ppem_y && given->advance.statement &&
            !glyph->advance.statement);
}

static void note_for_glyph(bmc_planner *planner, const bmc_planned_strike *strike,
                           const bmc_sized_picture *picture, const bmc_stated_metrics *given,
                           const bmc_placed_bitmap *placed)
{
    bmc_planner_glyph *glyph = &planner->glyphs.items[placed->glyph];
    const bmc_metrics *m = &placed->metrics;
    bool is_new = !picture->bitmap || !picture->bitmap->is_original;
    glyph->has_new_art |= is_new;
    if (!outranks(planner, strike, given, glyph))
        return;
    glyph->strike = strike;
    glyph->top = m->bearing_y;
    const int32_t values[] = {m->advance, m->vertical_advance, m->vertical_bearing_y};
    const bmc_optional from[] = {given->advance, given->vertical_advance,
                                 given->vertical_bearing_y};
    bmc_optional *to[] = {&glyph->advance, &glyph->vertical_advance, &glyph->top_gap};
    for (size_t i = 0; i < BMC_COUNT(to); i++)
        *to[i] = (bmc_optional){values[i], from[i].statement || (is_new && from[i].set),
                                from[i].statement};
}

bmc_status bmc_picture_metrics_plan(bmc_planner *planner, const bmc_planner_strike *strike,
                                    const bmc_sized_picture *picture, bmc_placed_bitmap *placed)
{
    const bmc_chosen_strike *chosen = strike->chosen;
    uint32_t glyph = placed->glyph;
    bmc_stated_metrics given =
        gather(planner, chosen, &planner->font->glyphs.items[glyph], picture);
    bool horizontal = given.bearing_x.set || given.bearing_y.set || given.advance.set;
    bool vertical =
        given.vertical_bearing_x.set || given.vertical_bearing_y.set || given.vertical_advance.set;
    placed->needs_big_metrics = vertical && (horizontal || !chosen->source->vertical.value);
    given.advance = weigh_advance(planner, chosen, glyph, BMC_ADVANCE, given.advance);
    given.vertical_advance =
        weigh_advance(planner, chosen, glyph, BMC_VERTICAL_ADVANCE, given.vertical_advance);
    placed->metrics = (bmc_metrics){.width = picture->size.width, .height = picture->size.height};
    place_horizontally(planner, strike, picture, &given, placed);
    place_vertically(strike->planned, &given, &placed->metrics);
    bool keeps_formats = choose_formats(planner, chosen, &given, placed);
    note_for_glyph(planner, strike->planned, picture, &given, placed);

    bool has_stated = false;
    for (size_t i = 0; i < BMC_METRICS; i++)
        has_stated |= given.of[i].statement != 0;
    placed->is_inherited = !has_stated && keeps_formats && is_unchanged(chosen, picture);
    placed->stated = has_stated ? bmc_arena_copy(&planner->run->arena, &given, sizeof given) : NULL;
    return has_stated && !placed->stated ? BMC_ERR_MEMORY : BMC_OK;
}
