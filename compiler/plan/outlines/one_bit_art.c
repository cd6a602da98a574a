#include "plan/outlines/outlines.h"

#include "image/render.h"

typedef enum tone { CLEAR, DARK, LIGHT, SHADED } tone;

static tone tone_of(const uint8_t *bgra)
{
    enum { MARGIN = 64 };
    uint8_t lowest = BMC_MIN(bgra[0], BMC_MIN(bgra[1], bgra[2]));
    uint8_t highest = BMC_MAX(bgra[0], BMC_MAX(bgra[1], bgra[2]));
    if (bgra[3] != UINT8_MAX)
        return bgra[3] ? SHADED : CLEAR;
    return highest < MARGIN ? DARK : lowest > UINT8_MAX - MARGIN ? LIGHT : SHADED;
}

static bool has_two_tones(const bmc_rendition *picture)
{
    unsigned tones = 0;
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
        tones |= 1u << tone_of(picture->pixels + 4 * i);
    return tones < (1u << SHADED) - 1;
}

typedef BMC_LIST(bmc_rendition) renditions;

static bmc_status add_image(bmc_arena *arena, renditions *list, const bmc_image *image,
                            const bmc_image **shaded)
{
    if (!image || image->faulty || (image->kind == BMC_IMAGE_RAW && image->depth == 1))
        return BMC_OK;
    if (image->kind == BMC_IMAGE_SVG && !*shaded)
        *shaded = image;
    if (image->width == 0 || image->height == 0)
        return BMC_OK;
    bmc_rendition *added = BMC_PUSH(arena, list);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = (bmc_rendition){.image = image,
                             .width = image->width,
                             .height = image->height,
                             .encoding = BMC_ENCODE_RAW,
                             .depth = 32};
    return BMC_OK;
}

bmc_status bmc_find_shaded_art(const bmc_planner *planner, const bmc_chosen_strike *strike,
                               const bmc_image **shaded)
{
    const bmc_font *font = planner->font;
    const bmc_strike *art = bmc_chosen_art(strike);
    bmc_arena *arena = &planner->run->arena;
    renditions list = {0};
    *shaded = NULL;
    for (size_t i = 0; i < art->bitmaps.count; i++)
        if (!font->glyphs.items[art->bitmaps.items[i].glyph].left_out)
            BMC_TRY(add_image(arena, &list, art->bitmaps.items[i].image, shaded));
    for (size_t i = 0; strike->takes_masters && i < font->glyphs.count; i++)
        if (!font->glyphs.items[i].left_out)
            BMC_TRY(add_image(arena, &list, font->glyphs.items[i].master, shaded));
    /* Growing batches: a set of emoji is found out by its first, and a sheet is decoded seldom. */
    bmc_render_settings settings = {.optimize = BMC_OPTIMIZE_NONE, .filter = BMC_FILTER_NEAREST};
    for (size_t done = 0, count; done < list.count && !*shaded; done += count) {
        uint64_t bytes_saved = 0;
        count = BMC_MIN(list.count - done, 16 * done + 1);
        BMC_TRY(bmc_images_render(planner->run, font, &settings, list.items + done, count,
                                  &bytes_saved));
        for (size_t i = done; i < done + count && !*shaded; i++)
            if (list.items[i].pixels && !has_two_tones(&list.items[i]))
                *shaded = list.items[i].image;
    }
    return BMC_OK;
}
