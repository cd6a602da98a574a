#include "plan/strikes/geometry.h"

static int32_t at_least_one(int32_t pixels)
{
    return BMC_MAX(pixels, 1);
}

/* The image's shape at a height of numerator / denominator pixels. */
static bmc_size at_height(const bmc_chosen_strike *strike, const bmc_image *image,
                          int64_t numerator, int64_t denominator)
{
    if (image->width == 0 || image->height == 0)
        return (bmc_size){0, 0};
    int32_t width = bmc_scale(image->width, numerator, denominator * image->height);
    return (bmc_size){at_least_one(bmc_scale(width, strike->ppem_x, strike->ppem_y)),
                      at_least_one(bmc_scale(1, numerator, denominator))};
}

bool bmc_geometry_must_shrink(const bmc_planner *planner, const bmc_image *master)
{
    return planner->choice->shrinks_to_fit && master->kind != BMC_IMAGE_SVG &&
           !bmc_line_fits_bytes(planner->line, planner->choice->master_ppem, master->width,
                                master->height);
}

/* The line's height, or less for an image that would then be too wide for the table. */
static uint32_t fitted_height(const bmc_planner *planner, const bmc_image *image,
                              uint32_t line_height)
{
    if (!(planner->choice->tables & BMC_INDEXED_TABLES) || line_height > UINT8_MAX ||
        image->width == 0)
        return line_height;
    uint64_t widest = (uint64_t)UINT8_MAX * image->height / image->width;
    return (uint32_t)BMC_MAX(1, BMC_MIN(line_height, widest));
}

/* Whether the setting "fit" concerns this image of one strike. A font's own bitmaps keep their
 * size. */
static bool is_fitted(const bmc_planner *planner, const bmc_chosen_strike *strike,
                      const bmc_image *image)
{
    return planner->font->settings->fit && image->kind != BMC_IMAGE_RAW &&
           !bmc_chosen_art(strike)->imported;
}

/* The height of the square that all art is fitted into. */
static int32_t box_side(const bmc_planner *planner, const bmc_chosen_strike *strike,
                        const bmc_glyph *glyph)
{
    const bmc_strike_choice *choice = planner->choice;
    int32_t side =
        bmc_scale(choice->master_height, strike->ppem_y, BMC_MAX(choice->master_ppem, 1));
    if (strike->source->size.set && strike->ppem_y != choice->master_ppem)
        side = strike->source->size.value;
    if (glyph->is_monospaced && glyph->usual_advance && !choice->height_is_stated)
        side = BMC_MIN(side, bmc_line_pixels(planner->line, glyph->usual_advance, strike->ppem_y));
    return at_least_one(side);
}

static bmc_size in_box(const bmc_chosen_strike *strike, const bmc_image *image, int64_t side)
{
    return at_height(strike, image, side * image->height, BMC_MAX(image->width, image->height));
}

/* In the strike that master art is made for. */
static uint32_t master_height(const bmc_planner *planner, const bmc_image *master)
{
    const bmc_strike_choice *choice = planner->choice;
    if (choice->master_height)
        return planner->font->settings->fit || !choice->height_is_stated
                   ? fitted_height(planner, master, choice->master_height)
                   : choice->master_height;
    if (master->kind == BMC_IMAGE_SVG || bmc_geometry_must_shrink(planner, master))
        return fitted_height(planner, master, choice->line_height);
    return master->height;
}

uint32_t bmc_geometry_confined_height(const bmc_planner *planner, const bmc_glyph *glyph)
{
    const bmc_image *master = glyph->master;
    int64_t room =
        bmc_line_pixels(planner->line, glyph->usual_advance, planner->choice->master_ppem);
    bool is_confined = glyph->is_monospaced || master->width <= master->height;
    if (is_confined && room && master->width && !planner->choice->height_is_stated &&
        bmc_scale(master->width, master_height(planner, master), BMC_MAX(master->height, 1)) > room)
        return (uint32_t)BMC_MAX(room * master->height / master->width, 1);
    return 0;
}

bmc_size bmc_geometry_master_size(const bmc_planner *planner, const bmc_chosen_strike *strike,
                                  const bmc_glyph *glyph)
{
    const bmc_strike_choice *choice = planner->choice;
    const bmc_image *master = glyph->master;
    if (planner->font->settings->fit == BMC_FIT_BOX)
        return in_box(strike, master, box_side(planner, strike, glyph));
    if (strike->source->size.set && strike->ppem_y != choice->master_ppem)
        return at_height(strike, master, strike->source->size.value, 1);
    uint32_t confined = bmc_geometry_confined_height(planner, glyph);
    int64_t height = confined ? confined : master_height(planner, master);
    return at_height(strike, master, height * strike->ppem_y, choice->master_ppem);
}

typedef struct ppems {
    uint32_t x, y;
} ppems;

/* The size for which the strike's bitmaps and metrics are stated. */
static ppems stated_ppems(const bmc_chosen_strike *strike)
{
    if (!strike->donor)
        return (ppems){strike->ppem_x, strike->ppem_y};
    return (ppems){bmc_strike_ppem_x(strike->donor), strike->donor->ppem};
}

bmc_size bmc_geometry_bitmap_size(const bmc_planner *planner, const bmc_chosen_strike *strike,
                                  const bmc_glyph *glyph, const bmc_image *image)
{
    if (is_fitted(planner, strike, image)) {
        int32_t side = box_side(planner, strike, glyph);
        return planner->font->settings->fit == BMC_FIT_BOX
                   ? in_box(strike, image, side)
                   : at_height(strike, image, fitted_height(planner, image, (uint32_t)side), 1);
    }
    if (image->kind == BMC_IMAGE_SVG) {
        bmc_line line = planner->line;
        int32_t line_height = bmc_line_pixels(line, line.ascender - line.descender, strike->ppem_y);
        uint32_t fitted = fitted_height(planner, image, (uint32_t)at_least_one(line_height));
        return at_height(strike, image, bmc_or(strike->source->size, (int32_t)fitted), 1);
    }
    if (!strike->donor || image->width == 0 || image->height == 0)
        return (bmc_size){(int32_t)image->width, (int32_t)image->height};
    ppems listed = stated_ppems(strike);
    return (bmc_size){at_least_one(bmc_scale(image->width, strike->ppem_x, listed.x)),
                      at_least_one(bmc_scale(image->height, strike->ppem_y, listed.y))};
}

static void fill(bmc_optional *field, int32_t value)
{
    if (!field->set)
        *field = bmc_some(value);
}

bmc_stated_lines bmc_geometry_lines(const bmc_planner *planner, const bmc_chosen_strike *strike)
{
    bmc_line line = planner->line;
    bmc_stated_lines lines = strike->source->lines;
    fill(&lines.horizontal[BMC_LINE_ASCENDER],
         bmc_line_pixels(line, line.ascender, strike->ppem_y));
    fill(&lines.horizontal[BMC_LINE_DESCENDER],
         bmc_line_pixels(line, line.descender, strike->ppem_y));
    /* A column of vertical text is as wide as a line is tall. */
    int32_t column =
        lines.horizontal[BMC_LINE_ASCENDER].value - lines.horizontal[BMC_LINE_DESCENDER].value;
    fill(&lines.vertical[BMC_LINE_ASCENDER], column / 2);
    fill(&lines.vertical[BMC_LINE_DESCENDER], column / 2 - column);
    return lines;
}

static void fill_scaled(bmc_optional *field, bmc_optional stated, uint32_t to, uint32_t from)
{
    if (stated.set && !field->set)
        *field = bmc_some(to == from ? stated.value : bmc_scale(stated.value, to, from));
}

/* Takes what `metrics` lacks from `stated`, which is in pixels of `ppem_x` by `ppem_y`. */
static void fill_metrics(bmc_stated_metrics *metrics, const bmc_chosen_strike *strike,
                         const bmc_stated_metrics *stated, uint32_t ppem_x, uint32_t ppem_y)
{
    uint32_t x = strike->ppem_x;
    uint32_t y = strike->ppem_y;
    fill_scaled(&metrics->bearing_x, stated->bearing_x, x, ppem_x);
    fill_scaled(&metrics->bearing_y, stated->bearing_y, y, ppem_y);
    fill_scaled(&metrics->advance, stated->advance, x, ppem_x);
    fill_scaled(&metrics->vertical_bearing_x, stated->vertical_bearing_x, x, ppem_x);
    fill_scaled(&metrics->vertical_bearing_y, stated->vertical_bearing_y, y, ppem_y);
    fill_scaled(&metrics->vertical_advance, stated->vertical_advance, y, ppem_y);
}

static bmc_stated_metrics bitmap_metrics(const bmc_planner *planner,
                                         const bmc_chosen_strike *strike, const bmc_bitmap *bitmap,
                                         int32_t height)
{
    ppems listed = stated_ppems(strike);
    const bmc_glyph *glyph = &planner->font->glyphs.items[bitmap->glyph];
    bmc_stated_metrics metrics = {0};
    if (bitmap->detail) {
        fill_scaled(&metrics.bearing_x, bitmap->detail->origin_x, strike->ppem_x, listed.x);
        fill_scaled(&metrics.bearing_y, bitmap->detail->origin_y, strike->ppem_y, listed.y);
        metrics.bearing_x.value +=
            bmc_line_shift(planner->line, glyph->outline_shift_x, strike->ppem_y);
        metrics.bearing_y.value +=
            bmc_line_shift(planner->line, glyph->outline_shift_y, strike->ppem_y) + height;
    }
    fill_metrics(&metrics, strike, &bitmap->metrics, listed.x, listed.y);
    return metrics;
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

/* In vertical text a glyph's advance box is centred on the column, an odd pixel going to the
 * right, and it sits below the origin as it does below the ascender. */
static void place_vertically(const bmc_planner *planner, const bmc_planner_strike *strike,
                             const bmc_stated_metrics *stated, bmc_placed_bitmap *placed)
{
    const bmc_optional *line = strike->planned->lines.horizontal;
    int32_t ascender = line[BMC_LINE_ASCENDER].value;
    int32_t advance = ascender - line[BMC_LINE_DESCENDER].value;
    bmc_optional units = planner->font->glyphs.items[placed->glyph].vertical_advance;
    if (!units.set)
        units = planner->font->info.vertical_advance;
    if (units.set)
        advance = bmc_line_pixels(planner->line, units.value, strike->chosen->ppem_y);
    bmc_metrics *m = &placed->metrics;
    m->vertical_bearing_x = bmc_or(stated->vertical_bearing_x, m->bearing_x - m->advance / 2);
    m->vertical_bearing_y = bmc_or(stated->vertical_bearing_y, ascender - m->bearing_y);
    m->vertical_advance = bmc_or(stated->vertical_advance, advance);
}

/* The font's one advance takes the place of any other but 0, and is centred on it. */
static void impose_advance(const bmc_planner *planner, uint32_t ppem, bmc_metrics *m)
{
    bmc_optional units = planner->font->settings->advance_units;
    if (!units.set || m->advance == 0)
        return;
    int32_t advance = bmc_line_pixels(planner->line, units.value, ppem);
    m->bearing_x += (advance - m->advance) / 2;
    m->advance = advance;
}

void bmc_geometry_place(const bmc_planner *planner, const bmc_planner_strike *strike,
                        const bmc_bitmap *bitmap, const bmc_metrics *inherited, bmc_size size,
                        bmc_placed_bitmap *placed)
{
    const bmc_chosen_strike *chosen = strike->chosen;
    const bmc_glyph *glyph = &planner->font->glyphs.items[placed->glyph];
    uint32_t glyph_ppem = BMC_MAX(bmc_planner_metrics_ppem(planner, glyph), 1);
    bmc_stated_metrics stated = {0};
    if (bitmap)
        stated = bitmap_metrics(planner, chosen, bitmap, size.height);
    fill_metrics(&stated, chosen, &glyph->metrics, glyph_ppem, glyph_ppem);
    if (inherited) {
        fill(&stated.bearing_x, inherited->bearing_x);
        fill(&stated.bearing_y, inherited->bearing_y);
    }
    ppems listed = stated_ppems(chosen);
    fill_metrics(&stated, chosen, &bmc_chosen_art(chosen)->metrics, listed.x, listed.y);

    int32_t advance = inherited ? inherited->advance : size.width;
    bool is_boxed = planner->font->settings->fit == BMC_FIT_BOX &&
                    (bitmap && bmc_bitmap_has_art(bitmap)
                         ? bitmap->image && is_fitted(planner, chosen, bitmap->image)
                         : glyph->master != NULL);
    if (is_boxed)
        advance = bmc_scale(box_side(planner, chosen, glyph), chosen->ppem_x, chosen->ppem_y);
    if (glyph->usual_advance)
        advance =
            BMC_MAX(advance, bmc_line_pixels(planner->line, glyph->usual_advance, chosen->ppem_x));
    if (glyph->advance.set)
        advance = bmc_line_pixels(planner->line, glyph->advance.value, chosen->ppem_x);
    advance = bmc_or(stated.advance, advance);
    /* New art is centred on an advance that it takes from an existing font, or in its box. */
    bool takes_advance = (glyph->usual_advance && !stated.advance.set && !glyph->advance.set) ||
                         (placed->glyph < planner->font->fixed_glyphs && !bitmap);
    bool centred = (takes_advance || is_boxed) && advance > size.width;
    placed->metrics = (bmc_metrics){
        .width = size.width,
        .height = size.height,
        .bearing_x = bmc_or(stated.bearing_x, centred ? (advance - size.width) / 2 : 0),
        .bearing_y = stated.bearing_y.set ? stated.bearing_y.value
                                          : centred_top(planner, strike, size.height),
        .advance = advance};
    impose_advance(planner, chosen->ppem_x, &placed->metrics);
    place_vertically(planner, strike, &stated, placed);

    bool horizontal = stated.bearing_x.set || stated.bearing_y.set || stated.advance.set;
    bool vertical = stated.vertical_bearing_x.set || stated.vertical_bearing_y.set ||
                    stated.vertical_advance.set;
    placed->needs_big_metrics = vertical && (horizontal || !chosen->source->vertical);
}
