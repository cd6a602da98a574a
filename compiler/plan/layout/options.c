#include "plan/layout/options.h"

#include "plan/layout/result.h"

#define BIT(n) (1u << (n))

enum {
    ANY_INDEX = BIT(1) | BIT(2) | BIT(3) | BIT(4) | BIT(5),
    OFFSET_INDEXES = BIT(1) | BIT(3) | BIT(4),
    UNIFORM_INDEXES = BIT(2) | BIT(5),
    SMALL_IMAGES = BIT(1) | BIT(2) | BIT(8) | BIT(17),
    BIT_ALIGNED_IMAGES = BIT(2) | BIT(5) | BIT(7)
};

bmc_formats bmc_placed_forced_formats(const bmc_placed_bitmap *placed)
{
    if (placed->formats.image && bmc_placed_is_empty(placed) &&
        bmc_image_format_of(placed->formats.image)->content == BMC_CONTENT_PNG)
        return (bmc_formats){0, 0};
    return placed->formats;
}

bool bmc_placed_keeps_vertical(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed)
{
    return placed->needs_big_metrics || strike->vertical ||
           (placed->formats.image &&
            bmc_image_format_of(placed->formats.image)->metrics_size == BMC_BIG_METRICS_SIZE);
}

bool bmc_options_allow(const bmc_bitmap_options *options, bmc_formats formats)
{
    if (!(options->indexes & BIT(formats.index)) || !(options->images & BIT(formats.image)))
        return false;
    bool has_metrics = bmc_image_format_of(formats.image)->metrics_size != 0;
    if (!bmc_index_is_uniform(formats.index))
        return has_metrics;
    return !has_metrics || !(options->indexes & OFFSET_INDEXES);
}

uint8_t bmc_options_lone_index(const bmc_bitmap_options *options, uint8_t image, uint64_t size)
{
    static const uint8_t by_size[] = {3, 1, 2, 4, 5};
    for (size_t i = 0; i < BMC_COUNT(by_size); i++) {
        if (bmc_options_allow(options, (bmc_formats){by_size[i], image}) &&
            (size <= BMC_SHORT_OFFSET_LIMIT || !bmc_index_has_short_offsets(by_size[i])))
            return by_size[i];
    }
    return 0;
}

static uint8_t allowed_indexes(const bmc_index_layout *layout, bmc_formats forced)
{
    if (forced.index)
        return (uint8_t)BIT(forced.index);
    unsigned indexes = ANY_INDEX;
    if (layout->layout != BMC_LAYOUT_SMALLEST && layout->table == BMC_TABLE_CBDT)
        indexes = BIT(1) | BIT(3);
    if (layout->layout != BMC_LAYOUT_SMALLEST && layout->table == BMC_TABLE_BDAT)
        indexes = BIT(1) | BIT(2) | BIT(3); /* all that Apple defines for bloc */
    if (forced.image && bmc_image_format_of(forced.image)->metrics_size == 0)
        indexes = indexes & UNIFORM_INDEXES ? indexes & UNIFORM_INDEXES : BIT(2);
    return (uint8_t)indexes;
}

static uint32_t allowed_images(const bmc_placed_bitmap *placed, unsigned depth, bmc_frame frame,
                               bool big_only)
{
    static const uint32_t by_content[] = {
        [BMC_CONTENT_PIXELS] = BIT(1) | BIT(2) | BIT(5) | BIT(6) | BIT(7),
        [BMC_CONTENT_PNG] = BIT(17) | BIT(18) | BIT(19),
        [BMC_CONTENT_COMPONENTS] = BIT(8) | BIT(9),
    };
    uint32_t images = by_content[bmc_bitmap_content(placed)];
    if (placed->needs_big_metrics || big_only)
        images &= ~(uint32_t)SMALL_IMAGES;
    if (depth > 1 && bmc_rows_hazard(2, depth, frame.width, frame.height,
                                     bmc_pixel_bytes(frame.width, frame.height, depth, false)))
        images &= ~(BIT(2) | BIT(7));
    return images;
}

static bool share_big_metrics(const bmc_metrics *a, const bmc_metrics *b, bool with_vertical)
{
    if (a->advance != b->advance)
        return false;
    return !with_vertical ||
           (a->vertical_advance == b->vertical_advance &&
            a->vertical_bearing_x - a->bearing_x == b->vertical_bearing_x - b->bearing_x &&
            a->vertical_bearing_y + a->bearing_y == b->vertical_bearing_y + b->bearing_y);
}

/* Nesting can move a component to any offset, so every narrow one is kept byte-aligned. */
static void align_narrow_components(const bmc_planned_strike *strike,
                                    const bmc_bitmap_detail *composite, bmc_bitmap_options *options)
{
    for (uint32_t i = 0; i < composite->component_count; i++) {
        uint32_t part = bmc_planned_bitmap_index(strike, composite->components[i].glyph);
        const bmc_placed_bitmap *placed = &strike->bitmaps[part];
        if (!placed->formats.image && bmc_is_narrow_component(&placed->metrics, 2))
            options[part].images &= ~(uint32_t)BIT_ALIGNED_IMAGES;
    }
}

void bmc_options_find(const bmc_index_layout *layout, size_t strike, bmc_bitmap_options *options)
{
    const bmc_planned_strike *source = &layout->strikes[strike].strike;
    bmc_frame *frames = layout->strikes[strike].frames;
    /* FreeType takes all small metrics for horizontal ones. */
    bool big_only = source->vertical && layout->layout != BMC_LAYOUT_SMALLEST;
    bool has_composites = false;
    for (size_t i = 0; i < source->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &source->bitmaps[i];
        bmc_formats forced = bmc_placed_forced_formats(placed);
        bool rigid = placed->keeps_box || bmc_bitmap_content(placed) != BMC_CONTENT_PIXELS;
        bool keeps_vertical = bmc_placed_keeps_vertical(source, placed);
        frames[i] = rigid ? bmc_placed_frame(placed)
                          : bmc_placed_crop(placed, source->depth, keeps_vertical);
        options[i] = (bmc_bitmap_options){
            .images = forced.image ? BIT(forced.image)
                                   : allowed_images(placed, source->depth, frames[i], big_only),
            .indexes = allowed_indexes(layout, forced),
            .rigid = rigid,
            .keeps_vertical = keeps_vertical,
            .joins = i > 0 && keeps_vertical == options[i - 1].keeps_vertical &&
                     share_big_metrics(&placed->metrics, &placed[-1].metrics, keeps_vertical),
            .original = bmc_bitmap_id(strike, i),
        };
        has_composites |= placed->kind == BMC_BITMAP_COMPOSITE;
    }
    for (size_t i = 0; has_composites && source->depth == 1 && i < source->bitmap_count; i++) {
        if (source->bitmaps[i].kind == BMC_BITMAP_COMPOSITE)
            align_narrow_components(source, source->bitmaps[i].detail, options);
    }
}
