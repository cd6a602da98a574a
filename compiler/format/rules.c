#include "format/rules.h"

#include <stdlib.h>

const bmc_image_format *bmc_image_format_of(unsigned image)
{
    static const bmc_image_format formats[BMC_LAST_IMAGE_FORMAT + 1] = {
        [1] = {BMC_CONTENT_PIXELS, 5, 5, true},       [2] = {BMC_CONTENT_PIXELS, 5, 5, false},
        [5] = {BMC_CONTENT_PIXELS, 0, 0, false},      [6] = {BMC_CONTENT_PIXELS, 8, 8, true},
        [7] = {BMC_CONTENT_PIXELS, 8, 8, false},      [8] = {BMC_CONTENT_COMPONENTS, 5, 8, false},
        [9] = {BMC_CONTENT_COMPONENTS, 8, 10, false}, [17] = {BMC_CONTENT_PNG, 5, 9, false},
        [18] = {BMC_CONTENT_PNG, 8, 12, false},       [19] = {BMC_CONTENT_PNG, 0, 4, false},
    };
    return &formats[image <= BMC_LAST_IMAGE_FORMAT ? image : 0];
}

const bmc_field bmc_metric_fields[BMC_METRIC_FIELDS] = {
    {"height", 0, 255},          {"width", 0, 255},       {"horiBearingX", -128, 127},
    {"horiBearingY", -128, 127}, {"horiAdvance", 0, 255}, {"vertBearingX", -128, 127},
    {"vertBearingY", -128, 127}, {"vertAdvance", 0, 255},
};

const bmc_field bmc_line_fields[BMC_LINE_FIELDS] = {
    {"ascender", -128, 127},
    {"descender", -128, 127},
    {"widthMax", 0, 255},
    {"caretSlopeNumerator", -128, 127},
    {"caretSlopeDenominator", -128, 127},
    {"caretOffset", -128, 127},
    {"minOriginSB", -128, 127},
    {"minAdvanceSB", -128, 127},
    {"maxBeforeBL", -128, 127},
    {"minAfterBL", -128, 127},
};

void bmc_metrics_list(const bmc_metrics *metrics, int32_t values[BMC_METRIC_FIELDS])
{
    values[0] = metrics->height;
    values[1] = metrics->width;
    values[2] = metrics->bearing_x;
    values[3] = metrics->bearing_y;
    values[4] = metrics->advance;
    values[5] = metrics->vertical_bearing_x;
    values[6] = metrics->vertical_bearing_y;
    values[7] = metrics->vertical_advance;
}

void bmc_small_metrics_list(const bmc_metrics *metrics, bool vertical,
                            int32_t values[BMC_SMALL_METRICS_SIZE])
{
    values[0] = metrics->height;
    values[1] = metrics->width;
    values[2] = vertical ? metrics->vertical_bearing_y : metrics->bearing_x;
    values[3] = vertical ? metrics->vertical_bearing_x : metrics->bearing_y;
    values[4] = vertical ? metrics->vertical_advance : metrics->advance;
}

const char *bmc_depth_fault(bmc_table table, unsigned depth)
{
    if (depth == 1 || depth == 2 || depth == 4 || depth == 8)
        return NULL;
    if (table == BMC_TABLE_CBDT)
        return depth == 32 ? NULL : "CBDT has no such bit depth; use 1, 2, 4, 8 or 32";
    return depth == 32 ? "only CBDT holds colour; use that table, or a bit depth of 1, 2, 4 or 8"
                       : "there is no such bit depth; use 1, 2, 4 or 8";
}

static const char *image_fault(bmc_table table, unsigned depth, unsigned image)
{
    bmc_content content = bmc_image_format_of(image)->content;
    if (image == 3)
        return "image format 3 is obsolete, has no published layout and is drawn by no reader; "
               "use 2 or 5";
    if (image == 4)
        return "image format 4 is Apple's compressed format, which OpenType does not support and "
               "FreeType does not draw; use 5";
    if (content == BMC_CONTENT_NONE)
        return "there is no such image format; use 1, 2, 5, 6, 7, 8 or 9, or in CBDT 17, 18 or 19";
    if (table == BMC_TABLE_BDAT && content != BMC_CONTENT_PIXELS)
        return "bdat has image formats 1 to 7 only; use 1, 2, 5, 6 or 7, or another table";
    if (content == BMC_CONTENT_PNG && table != BMC_TABLE_CBDT)
        return "only CBDT holds PNG images; use that table, or image format 1, 2, 5, 6 or 7";
    if (content == BMC_CONTENT_PNG && depth != 32)
        return "PNG images need a bit depth of 32; use that, or image format 1, 2, 5, 6 or 7";
    return NULL;
}

const char *bmc_formats_fault(bmc_table table, unsigned depth, bmc_formats formats)
{
    if (formats.index > BMC_LAST_INDEX_FORMAT)
        return "there is no such index format; use 1 to 5";
    if (!formats.image)
        return NULL;
    const char *fault = image_fault(table, depth, formats.image);
    if (!fault && formats.index && !bmc_index_is_uniform(formats.index) &&
        bmc_image_format_of(formats.image)->metrics_size == 0)
        return "neither format holds the glyph's metrics; use index format 2 or 5, or an image "
               "format with metrics";
    return fault;
}

const bmc_hazard_text *bmc_hazard_describe(bmc_hazard hazard)
{
    static const bmc_hazard_text texts[BMC_HAZARDS] = {
        [BMC_HAZARD_INDEX_FORMAT] = {"unportable-index",
                                     "HarfBuzz finds no image under CBLC index formats 2, 4 and 5, "
                                     "and hb-subset silently drops them; use index format 1 or 3"},
        [BMC_HAZARD_RAW_COLOR] = {"unportable-raw-color",
                                  "Chromium draws raw BGRA pixels blank and HarfBuzz finds no "
                                  "image; store PNG, with image format 17 or 18"},
        [BMC_HAZARD_CBDT_COMPOSITE] = {"unportable-composite",
                                       "Chromium draws CBDT composites blank, HarfBuzz finds no "
                                       "image and hb-subset loses their components; give the glyph "
                                       "an image of its own"},
        [BMC_HAZARD_GREY_DEPTH] = {"unportable-depth",
                                   "Firefox garbles bit depths 2 and 4; use 1 or 8 if it matters"},
        [BMC_HAZARD_MISREAD_ROWS] = {"misread-rows",
                                     "FreeType takes a bit-aligned record of this size for a "
                                     "byte-aligned one and draws wrong pixels; use image format 1 "
                                     "or 6"},
        [BMC_HAZARD_COMPONENT_OFFSET] = {"misread-component-offset",
                                         "above bit depth 1, FreeType misplaces a raw component "
                                         "whose x offset is not 0; give the glyph an image of its "
                                         "own"},
        [BMC_HAZARD_NARROW_COMPONENT] = {"misread-narrow-component",
                                         "FreeType garbles a bit-aligned component that is less "
                                         "than 8 bits wide; store it in image format 1 or 6"},
        [BMC_HAZARD_COMPONENT_OUTSIDE] = {"component-outside",
                                          "FreeType refuses a composite whose component reaches "
                                          "outside its box; enlarge the box or move the component"},
        [BMC_HAZARD_VERTICAL_METRICS] =
            {"misread-vertical-metrics",
             "FreeType takes small vertical metrics for horizontal ones and misplaces the glyph; "
             "use big metrics, with image format 6, 7, 9 or 18"},
        [BMC_HAZARD_SCALED_STRIKE] = {"unportable-ebsc",
                                      "FreeType, HarfBuzz and Chromium ignore EBSC; add a real "
                                      "strike for each size that they must draw"},
    };
    return &texts[hazard];
}

bmc_hazard bmc_depth_hazard(unsigned depth)
{
    return depth == 2 || depth == 4 ? BMC_HAZARD_GREY_DEPTH : BMC_HAZARD_NONE;
}

bool bmc_advances_agree(int32_t pixels, int32_t units, uint32_t ppem, int32_t units_per_em,
                        unsigned depth)
{
    /* In pixels times units per em. hmtx was itself rounded, by up to half a unit. */
    int64_t error = llabs((int64_t)pixels * units_per_em - (int64_t)units * ppem);
    return depth == 32 ? 2 * error <= 2 * (int64_t)units_per_em + ppem : 2 * error <= units_per_em;
}

bmc_hazard bmc_formats_hazard(bmc_table table, unsigned depth, bmc_formats formats)
{
    bmc_content content = bmc_image_format_of(formats.image)->content;
    if (table != BMC_TABLE_CBDT)
        return BMC_HAZARD_NONE;
    if (content == BMC_CONTENT_COMPONENTS)
        return BMC_HAZARD_CBDT_COMPOSITE;
    if (content == BMC_CONTENT_PIXELS && depth == 32)
        return BMC_HAZARD_RAW_COLOR;
    return formats.index == 1 || formats.index == 3 ? BMC_HAZARD_NONE : BMC_HAZARD_INDEX_FORMAT;
}

/* FreeType guesses the alignment of formats 2 and 7 from the size, as if the depth were 1. */
bmc_hazard bmc_rows_hazard(unsigned image, unsigned depth, uint32_t width, uint32_t height,
                           uint32_t data_size)
{
    bool taken_for_aligned = (image == 2 || image == 7) &&
                             data_size == bmc_pixel_bytes(width, height, 1, true) &&
                             data_size > bmc_pixel_bytes(width, height, 1, false);
    return taken_for_aligned && width * depth % 8 != 0 ? BMC_HAZARD_MISREAD_ROWS : BMC_HAZARD_NONE;
}

bool bmc_is_narrow_component(const bmc_metrics *part, unsigned image)
{
    const bmc_image_format *format = bmc_image_format_of(image);
    return format->content == BMC_CONTENT_PIXELS && !format->byte_aligned && part->width < 8;
}

bmc_hazard bmc_component_hazard(const bmc_metrics *whole, const bmc_component *component,
                                const bmc_metrics *part, unsigned image, unsigned depth)
{
    const bmc_image_format *format = bmc_image_format_of(image);
    if (component->x < 0 || component->y < 0 || component->x + part->width > whole->width ||
        component->y + part->height > whole->height)
        return BMC_HAZARD_COMPONENT_OUTSIDE;
    if (format->content == BMC_CONTENT_PNG || part->width == 0 || part->height == 0)
        return BMC_HAZARD_NONE;
    if (depth > 1)
        return component->x ? BMC_HAZARD_COMPONENT_OFFSET : BMC_HAZARD_NONE;
    return bmc_is_narrow_component(part, image) && component->x % 8 ? BMC_HAZARD_NARROW_COMPONENT
                                                                    : BMC_HAZARD_NONE;
}
