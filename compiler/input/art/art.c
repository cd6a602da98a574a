#include "input/art/art.h"

#include <string.h>

#include "input/aliases.h"
#include "input/art/list.h"

static bool is_drawn_from(const bmc_glyph *glyph, const char *path)
{
    return glyph->master && glyph->master->path && strcmp(glyph->master->path, path) == 0;
}

/* A second picture for a sequence gets a glyph of its own, for the planner to judge. *image stays
 * NULL when this very file is there already. */
static bmc_status add_master(bmc_run *run, bmc_font *font, bmc_sequence sequence, const char *path,
                             bmc_image **image)
{
    uint32_t glyph = bmc_font_find_sequence(font, sequence);
    if (glyph != BMC_NONE && is_drawn_from(&font->glyphs.items[glyph], path))
        return BMC_OK;
    if (glyph == BMC_NONE || font->glyphs.items[glyph].master) {
        BMC_TRY(bmc_font_add_glyph(run, font, NULL, BMC_IN_FILE(path), &glyph));
        BMC_TRY(bmc_font_map(run, font, sequence, glyph, BMC_IN_FILE(path)));
    }
    *image = font->glyphs.items[glyph].master = bmc_font_add_image(run, font, BMC_IN_FILE(path));
    return *image ? BMC_OK : BMC_ERR_MEMORY;
}

bmc_status bmc_art_add(bmc_run *run, const bmc_art_rules *rules, const bmc_strings *paths,
                       bmc_font *font)
{
    size_t expected = BMC_MIN(font->glyph_by_text.by_key.count + paths->count, BMC_MAX_GLYPHS);
    BMC_TRY(bmc_map_reserve(&run->arena, &font->glyph_by_text.by_key, expected));
    bmc_art_files files;
    BMC_TRY(bmc_art_name_files(run, rules, paths, &files));
    for (size_t i = 0; i < files.count; i++) {
        const bmc_art_file *file = &files.items[i];
        bmc_image *image = NULL;
        BMC_TRY(add_master(run, font, file->sequence, file->path, &image));
        if (image) {
            image->path = file->path;
            image->ink = rules->ink;
        }
    }
    return bmc_log_status(&run->log);
}

bmc_status bmc_art_read(bmc_run *run, const bmc_source *source, bmc_strings *paths, bmc_font *font)
{
    const char *path = source->path;
    if (!source->content.data)
        return bmc_art_list(run, BMC_IN_FILE(path), path, strlen(path), paths);
    bmc_art_rules rules = {.unknown_flag = font->settings->unknown_flag};
    bmc_art_files files;
    bmc_image *image = NULL;
    BMC_TRY(bmc_art_name_files(run, &rules, &(bmc_strings){&path, 1, 1}, &files));
    if (files.count)
        BMC_TRY(add_master(run, font, files.items[0].sequence, path, &image));
    return image ? bmc_store_put(run->store, source->content, &image->payload) : BMC_OK;
}

bmc_status bmc_art_add_unknown_flag(bmc_run *run, bmc_font *font)
{
    const char *path = font->settings->unknown_flag;
    if (!path)
        return BMC_OK;
    bmc_place place = font->settings->places[BMC_SETTING_unknown_flag];
    place = place.file ? place : BMC_IN_FILE(path);
    for (uint32_t glyph = 0; glyph < font->glyphs.count; glyph++) {
        if (is_drawn_from(&font->glyphs.items[glyph], path)) {
            font->unknown_flag = glyph;
            return BMC_OK;
        }
    }
    BMC_TRY(bmc_font_add_glyph(run, font, NULL, place, &font->unknown_flag));
    bmc_image *image = bmc_font_add_image(run, font, place);
    if (!image)
        return BMC_ERR_MEMORY;
    image->path = path;
    font->glyphs.items[font->unknown_flag].master = image;
    return BMC_OK;
}

bmc_status bmc_art_apply_options(bmc_run *run, bmc_font *font)
{
    bmc_art_rules rules = {.flags = true, .unknown_flag = font->settings->unknown_flag};
    bmc_strings flags = {0};
    BMC_GATHER(bmc_art_list_each(run, &font->settings->flags, &flags));
    BMC_GATHER(bmc_art_add(run, &rules, &flags, font));
    BMC_GATHER(bmc_art_add_unknown_flag(run, font));
    if (font->settings->alias_file.count) {
        bmc_aliases aliases = {0};
        BMC_GATHER(bmc_aliases_read(run, BMC_NOWHERE, &font->settings->alias_file, &aliases));
        BMC_GATHER(bmc_aliases_apply(run, font, &aliases));
    }
    return bmc_log_status(&run->log);
}
