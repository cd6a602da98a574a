#include "format/rules.h"
#include "plan/strikes/strikes.h"

bmc_encoding bmc_placed_encoding(const bmc_chosen_strike *strike, const bmc_placed_bitmap *placed)
{
    if (bmc_table_can(strike->table, BMC_HOLDS_ANY_FILE))
        return BMC_ENCODE_SBIX;
    if (!(strike->table & BMC_INDEXED_TABLES))
        return BMC_ENCODE_CBDT;
    uint8_t forced = placed->formats.image;
    bool raw = forced ? bmc_image_format_of(forced)->content != BMC_CONTENT_PNG
                      : strike->source->raw.value;
    return raw || strike->depth != 32 ? BMC_ENCODE_RAW : BMC_ENCODE_CBDT;
}

bmc_status bmc_bitmap_image_order(bmc_arena *arena, bmc_orders *orders,
                                  const bmc_chosen_strike *strike, const bmc_image *image,
                                  bool mirrored, bmc_placed_bitmap *placed)
{
    bmc_rendition wanted = {.image = image,
                            .width = (uint32_t)placed->metrics.width,
                            .height = (uint32_t)placed->metrics.height,
                            .encoding = bmc_placed_encoding(strike, placed),
                            .depth = strike->depth,
                            .mirror = mirrored};
    placed->image_kind = wanted.encoding == BMC_ENCODE_RAW ? BMC_IMAGE_RAW : BMC_IMAGE_PNG;
    if (wanted.width == 0 || wanted.height == 0)
        return BMC_OK;
    if (wanted.encoding == BMC_ENCODE_RAW && image->pixels && image->depth == wanted.depth &&
        image->width == wanted.width && image->height == wanted.height && !wanted.mirror) {
        placed->pixels = image->pixels;
        return BMC_OK;
    }
    BMC_TRY(BMC_APPEND(arena, &orders->renditions, wanted));
    return BMC_APPEND(arena, &orders->bitmaps, placed);
}

static unsigned facts_of(const bmc_rendition *r, bmc_optimize optimize)
{
    bool is_resampled = bmc_rendition_is_scaled(r) && r->image->kind != BMC_IMAGE_SVG;
    return (r->encoding != BMC_ENCODE_RAW ? BMC_HAS_PNG | BMC_HAS_COMPRESSION : 0) |
           (bmc_rendition_is_costly(r, optimize) ? BMC_HAS_PROCESSING : 0) |
           (r->encoding == BMC_ENCODE_RAW && r->depth < 32 ? BMC_HAS_MASKING : 0) |
           (is_resampled ? BMC_HAS_SCALING : 0);
}

/* Two flags with the same stripes look like one drawing in two colourings. But their exact colours
 * and small emblems are all that tells them apart, and a shared index map would blur those. */
static bmc_status keep_flags_apart(const bmc_planner *planner, const bmc_orders *orders)
{
    bool *is_flag = BMC_NEW(&planner->run->arena, bool, planner->glyphs.count);
    if (!is_flag)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < planner->entries.count; i++)
        is_flag[planner->entries.items[i].glyph] |= bmc_is_flag(planner->entries.items[i].key);
    for (size_t i = 0; i < orders->renditions.count; i++)
        orders->renditions.items[i].stands_alone = is_flag[orders->bitmaps.items[i]->glyph];
    return BMC_OK;
}

static bmc_status render(bmc_planner *planner, const bmc_orders *orders)
{
    const bmc_settings *stated = planner->font->settings;
    bmc_render_settings settings = {.optimize = stated->optimize,
                                    .quality = bmc_or(stated->quality, BMC_DEFAULT_QUALITY),
                                    .filter = stated->filter,
                                    .cache = stated->cache,
                                    .share_maps = planner->decided->shares_index_maps};
    for (size_t i = 0; i < orders->renditions.count; i++)
        planner->run->facts |= facts_of(&orders->renditions.items[i], stated->optimize);
    if (settings.share_maps)
        BMC_TRY(keep_flags_apart(planner, orders));
    BMC_TRY(bmc_images_render(planner->run, planner->font, &settings, orders->renditions.items,
                              orders->renditions.count, &planner->plan->bytes_saved_by_images));
    if (!planner->rendered)
        return BMC_OK;
    return bmc_rendered_keep(&planner->run->arena, orders->renditions.items,
                             orders->renditions.count, planner->rendered);
}

bmc_status bmc_bitmap_images_render(bmc_planner *planner, const bmc_orders *orders)
{
    BMC_TRY(planner->only_table ? bmc_rendered_reuse(planner->rendered, orders->renditions.items,
                                                     orders->renditions.count)
                                : render(planner, orders));
    for (size_t i = 0; i < orders->bitmaps.count; i++) {
        const bmc_rendition *rendition = &orders->renditions.items[i];
        bmc_placed_bitmap *placed = orders->bitmaps.items[i];
        if (rendition->encoding == BMC_ENCODE_RAW) {
            placed->pixels = rendition->pixels;
        } else {
            placed->image_kind = rendition->kind;
            placed->payload = rendition->payload;
        }
    }
    return BMC_OK;
}
