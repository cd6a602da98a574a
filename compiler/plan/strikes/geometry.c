#include "plan/strikes/strikes.h"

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
    if (planner->font->is_monospaced && glyph->usual_advance && !choice->height_is_stated)
        side = BMC_MIN(side, bmc_scale(glyph->usual_advance, strike->ppem_y, planner->source_em));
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
        bmc_scale(glyph->usual_advance, planner->choice->master_ppem, planner->source_em);
    bool is_confined = planner->font->is_monospaced || master->width <= master->height;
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
    if (strike->own_height)
        return at_height(strike, image, (int64_t)image->height * strike->source->size.value,
                         strike->own_height);
    if (!strike->donor || image->width == 0 || image->height == 0)
        return (bmc_size){(int32_t)image->width, (int32_t)image->height};
    return (bmc_size){
        at_least_one(bmc_scale(image->width, strike->ppem_x, bmc_strike_ppem_x(strike->donor))),
        at_least_one(bmc_scale(image->height, strike->ppem_y, strike->donor->ppem))};
}

int32_t bmc_geometry_box_width(const bmc_planner *planner, const bmc_chosen_strike *strike,
                               const bmc_glyph *glyph, const bmc_bitmap *bitmap)
{
    bool is_boxed = planner->font->settings->fit == BMC_FIT_BOX &&
                    (bitmap && bmc_bitmap_has_art(bitmap)
                         ? bitmap->image && is_fitted(planner, strike, bitmap->image)
                         : glyph->master != NULL);
    return is_boxed ? bmc_scale(box_side(planner, strike, glyph), strike->ppem_x, strike->ppem_y)
                    : 0;
}

static void fill(bmc_optional *field, int32_t value)
{
    if (!field->set)
        *field = bmc_some(value);
}

/* FreeType takes a bitmap font's line from the strike, so a stated line replaces an inherited one
 * there too, if the strike can hold it. */
static void settle_edge(bmc_optional *edge, bmc_optional of_font, int32_t pixels)
{
    if (!edge->set || (of_font.statement && !edge->statement && pixels == (int8_t)pixels))
        *edge = bmc_some(pixels);
}

bmc_stated_lines bmc_geometry_lines(const bmc_planner *planner, const bmc_chosen_strike *strike)
{
    bmc_line line = planner->line;
    bmc_stated_lines lines = strike->source->lines;
    const bmc_font_info *info = &planner->font->info;
    settle_edge(&lines.horizontal[BMC_LINE_ASCENDER], info->ascender,
                bmc_line_pixels(line, line.ascender, strike->ppem_y));
    settle_edge(&lines.horizontal[BMC_LINE_DESCENDER], info->descender,
                bmc_line_pixels(line, line.descender, strike->ppem_y));
    /* A column of vertical text is as wide as a line is tall. */
    int32_t column =
        lines.horizontal[BMC_LINE_ASCENDER].value - lines.horizontal[BMC_LINE_DESCENDER].value;
    fill(&lines.vertical[BMC_LINE_ASCENDER], column / 2);
    fill(&lines.vertical[BMC_LINE_DESCENDER], column / 2 - column);
    return lines;
}
