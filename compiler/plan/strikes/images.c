#include "plan/strikes/images.h"

#include "format/rules.h"

bmc_encoding bmc_cell_encoding(const bmc_chosen_strike *strike, const bmc_cell *cell)
{
    if (strike->table == BMC_TABLE_SBIX)
        return BMC_ENCODE_SBIX;
    uint8_t forced = cell->formats.image;
    bool raw =
        forced ? bmc_image_format_of(forced)->content != BMC_CONTENT_PNG : strike->source->raw;
    return raw || strike->depth != 32 ? BMC_ENCODE_RAW : BMC_ENCODE_CBDT;
}

bmc_status bmc_cell_image_order(bmc_arena *arena, bmc_orders *orders,
                                const bmc_chosen_strike *strike, const bmc_image *image,
                                bool mirrored, bmc_cell *cell)
{
    bmc_rendition wanted = {.image = image,
                            .width = (uint32_t)cell->metrics.width,
                            .height = (uint32_t)cell->metrics.height,
                            .encoding = bmc_cell_encoding(strike, cell),
                            .depth = strike->depth,
                            .mirror = mirrored};
    cell->image_kind = wanted.encoding == BMC_ENCODE_RAW ? BMC_IMAGE_RAW : BMC_IMAGE_PNG;
    if (wanted.width == 0 || wanted.height == 0)
        return BMC_OK;
    if (wanted.encoding == BMC_ENCODE_RAW && image->pixels && image->depth == wanted.depth &&
        image->width == wanted.width && image->height == wanted.height && !wanted.mirror) {
        cell->pixels = image->pixels;
        return BMC_OK;
    }
    bmc_rendition *rendition = BMC_PUSH(arena, &orders->renditions);
    bmc_cell **customer = rendition ? BMC_PUSH(arena, &orders->cells) : NULL;
    if (!customer)
        return BMC_ERR_MEMORY;
    *rendition = wanted;
    *customer = cell;
    return BMC_OK;
}

bmc_status bmc_cell_images_render(bmc_draft *draft, const bmc_orders *orders)
{
    const bmc_settings *stated = &draft->font->settings;
    bmc_render_settings settings = {stated->optimize ? stated->optimize : BMC_OPTIMIZE_NONE,
                                    bmc_or(stated->quality, BMC_DEFAULT_QUALITY),
                                    stated->filter ? stated->filter : BMC_FILTER_SMOOTH,
                                    draft->options->cache};
    BMC_TRY(bmc_images_render(draft->run, &settings, orders->renditions.items,
                              orders->renditions.count, &draft->plan->bytes_saved_by_images));
    for (size_t i = 0; i < orders->cells.count; i++) {
        const bmc_rendition *rendition = &orders->renditions.items[i];
        bmc_cell *cell = orders->cells.items[i];
        if (rendition->encoding == BMC_ENCODE_RAW) {
            cell->pixels = rendition->pixels;
        } else {
            cell->image_kind = rendition->kind;
            cell->payload = rendition->payload;
        }
    }
    return BMC_OK;
}
