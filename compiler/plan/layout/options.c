#include "plan/layout/options.h"

#include "plan/layout/pixels.h"

#define BIT(n) (1u << (n))

enum {
    ANY_INDEX = BIT(1) | BIT(2) | BIT(3) | BIT(4) | BIT(5),
    OFFSET_INDEXES = BIT(1) | BIT(3) | BIT(4),
    UNIFORM_INDEXES = BIT(2) | BIT(5),
    SMALL_IMAGES = BIT(1) | BIT(2) | BIT(8) | BIT(17),
    BIT_ALIGNED_IMAGES = BIT(2) | BIT(5) | BIT(7)
};

bmc_formats bmc_cell_forced_formats(const bmc_cell *cell)
{
    if (cell->formats.image && bmc_cell_is_empty(cell) &&
        bmc_image_format_of(cell->formats.image)->content == BMC_CONTENT_PNG)
        return (bmc_formats){0, 0};
    return cell->formats;
}

bool bmc_cell_keeps_vertical(const bmc_planned_strike *strike, const bmc_cell *cell)
{
    return cell->needs_big_metrics || strike->vertical ||
           (cell->formats.image &&
            bmc_image_format_of(cell->formats.image)->metrics_size == BMC_BIG_METRICS_SIZE);
}

bool bmc_options_allow(const bmc_cell_options *options, bmc_formats formats)
{
    if (!(options->indexes & BIT(formats.index)) || !(options->images & BIT(formats.image)))
        return false;
    bool has_metrics = bmc_image_format_of(formats.image)->metrics_size != 0;
    if (!bmc_index_is_uniform(formats.index))
        return has_metrics;
    return !has_metrics || !(options->indexes & OFFSET_INDEXES);
}

uint8_t bmc_options_lone_index(const bmc_cell_options *options, uint8_t image, uint64_t size)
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

static uint32_t allowed_images(const bmc_cell *cell, unsigned depth, bmc_frame frame, bool big_only)
{
    static const uint32_t by_content[] = {
        [BMC_CONTENT_PIXELS] = BIT(1) | BIT(2) | BIT(5) | BIT(6) | BIT(7),
        [BMC_CONTENT_PNG] = BIT(17) | BIT(18) | BIT(19),
        [BMC_CONTENT_COMPONENTS] = BIT(8) | BIT(9),
    };
    uint32_t images = by_content[bmc_cell_content(cell)];
    if (cell->needs_big_metrics || big_only)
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
                                    const bmc_bitmap_detail *composite, bmc_cell_options *options)
{
    for (uint32_t i = 0; i < composite->component_count; i++) {
        uint32_t part = bmc_planned_cell_index(strike, composite->components[i].glyph);
        const bmc_cell *cell = &strike->cells[part];
        if (!cell->formats.image && bmc_is_narrow_component(&cell->metrics, 2))
            options[part].images &= ~(uint32_t)BIT_ALIGNED_IMAGES;
    }
}

void bmc_options_find(const bmc_index_layout *layout, size_t strike, bmc_cell_options *options)
{
    const bmc_planned_strike *source = &layout->strikes[strike].strike;
    bmc_frame *frames = layout->strikes[strike].frames;
    /* FreeType takes all small metrics for horizontal ones. */
    bool big_only = source->vertical && layout->layout != BMC_LAYOUT_SMALLEST;
    bool has_composites = false;
    for (size_t i = 0; i < source->cell_count; i++) {
        const bmc_cell *cell = &source->cells[i];
        bmc_formats forced = bmc_cell_forced_formats(cell);
        bool rigid = cell->keeps_box || bmc_cell_content(cell) != BMC_CONTENT_PIXELS;
        bool keeps_vertical = bmc_cell_keeps_vertical(source, cell);
        frames[i] =
            rigid ? bmc_cell_frame(cell) : bmc_cell_crop(cell, source->depth, keeps_vertical);
        options[i] = (bmc_cell_options){
            .images = forced.image ? BIT(forced.image)
                                   : allowed_images(cell, source->depth, frames[i], big_only),
            .indexes = allowed_indexes(layout, forced),
            .rigid = rigid,
            .keeps_vertical = keeps_vertical,
            .joins = i > 0 && keeps_vertical == options[i - 1].keeps_vertical &&
                     share_big_metrics(&cell->metrics, &cell[-1].metrics, keeps_vertical),
            .original = bmc_cell_id(strike, i),
        };
        has_composites |= cell->kind == BMC_BITMAP_COMPOSITE;
    }
    for (size_t i = 0; has_composites && source->depth == 1 && i < source->cell_count; i++) {
        if (source->cells[i].kind == BMC_BITMAP_COMPOSITE)
            align_narrow_components(source, source->cells[i].detail, options);
    }
}
