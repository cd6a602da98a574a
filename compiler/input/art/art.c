#include "input/art/art.h"

#include <string.h>

#include "input/aliases.h"
#include "input/art/list.h"
#include "input/art/name.h"
#include "support/file.h"
#include "support/path.h"

static bool has_other_use(const bmc_art_rules *rules, const char *path)
{
    if (rules->paths_in_use && bmc_map_find(rules->paths_in_use, path, strlen(path)) != BMC_NONE)
        return true;
    return rules->unknown_flag &&
           strcmp(bmc_path_name(rules->unknown_flag), bmc_path_name(path)) == 0;
}

static bmc_status refuse_name(bmc_log *log, const bmc_art_rules *rules, const char *path,
                              bmc_name_verdict verdict, bmc_sequence guess)
{
    bmc_place place = BMC_IN_FILE(path);
    bmc_sequence_buffer flag;
    if (rules->flags)
        return bmc_error(log, place, "file-name-unknown",
                         "the name is neither a region nor a sequence; name it like US.png or "
                         "GB-ENG.png, or exclude it");
    if (bmc_art_name_parse_flag(path, &flag) && bmc_path_name(path)[0] < 'a')
        return bmc_error(log, place, "file-name-unknown",
                         "the name gives no sequence; if it is a region's flag, give its folder "
                         "with --flags or the manifest's \"flags\"");
    if (verdict == BMC_NAME_DOUBTFUL)
        return bmc_error(log, place, "file-name-unknown",
                         "the name could mean %s, but looks like a word or a count; to mean that, "
                         "name it u%s%s, or else list the file under \"glyphs\" in a manifest",
                         bmc_sequence_name(guess).text, bmc_sequence_hex(guess, '_').text,
                         bmc_path_extension(path));
    if (verdict == BMC_NAME_BAD_VALUE)
        return bmc_error(log, place, "file-name-unknown",
                         "the name is not a sequence of Unicode characters; use up to 64 values "
                         "from 0 to 10FFFF, without surrogates");
    return bmc_error(log, place, "file-name-unknown",
                     "the name does not say what the image draws; name it by its code points, "
                     "like 1f600%s, or list it under \"glyphs\" in a manifest",
                     bmc_path_extension(path));
}

bmc_status bmc_art_sequence(bmc_run *run, const bmc_art_rules *rules, const char *path,
                            bmc_sequence_buffer *sequence)
{
    if (rules->flags && bmc_art_name_parse_flag(path, sequence))
        return BMC_OK;
    bmc_name_verdict verdict = bmc_art_name_parse(path, sequence);
    if (verdict == BMC_NAME_SEQUENCE)
        return BMC_OK;
    bmc_sequence guess = bmc_sequence_of(sequence);
    sequence->length = 0;
    if (has_other_use(rules, path) || bmc_file_is_folder(path))
        return BMC_OK;
    return refuse_name(&run->log, rules, path, verdict, guess);
}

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
    size_t expected = BMC_MIN(font->glyph_by_sequence.count + paths->count, BMC_MAX_GLYPHS);
    BMC_TRY(bmc_map_reserve(&run->arena, &font->glyph_by_sequence, expected));
    for (size_t i = 0; i < paths->count; i++) {
        bmc_sequence_buffer sequence;
        bmc_image *image = NULL;
        BMC_GATHER(bmc_art_sequence(run, rules, paths->items[i], &sequence));
        if (sequence.length)
            BMC_TRY(add_master(run, font, bmc_sequence_of(&sequence), paths->items[i], &image));
        if (image) {
            image->path = paths->items[i];
            image->ink = rules->ink;
        }
    }
    return bmc_log_status(&run->log);
}

static bmc_status add_path(bmc_run *run, const bmc_art_rules *rules, const char *path,
                           bmc_font *font)
{
    bmc_strings paths = {0};
    BMC_TRY(bmc_art_list(run, BMC_IN_FILE(path), path, strlen(path), &paths));
    return bmc_art_add(run, rules, &paths, font);
}

bmc_status bmc_art_read(bmc_run *run, const bmc_source *source, bmc_font *font)
{
    bmc_art_rules rules = {.unknown_flag = font->settings.unknown_flag};
    if (!source->content.data)
        return add_path(run, &rules, source->path, font);
    bmc_sequence_buffer sequence;
    bmc_image *image = NULL;
    BMC_TRY(bmc_art_sequence(run, &rules, source->path, &sequence));
    if (sequence.length)
        BMC_TRY(add_master(run, font, bmc_sequence_of(&sequence), source->path, &image));
    return image ? bmc_store_put(run->store, source->content, &image->payload) : BMC_OK;
}

bmc_status bmc_art_add_unknown_flag(bmc_run *run, bmc_font *font)
{
    const char *path = font->settings.unknown_flag;
    if (!path)
        return BMC_OK;
    bmc_place place = font->settings.places[BMC_SETTING_unknown_flag];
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
    bmc_art_rules rules = {.flags = true, .unknown_flag = font->settings.unknown_flag};
    if (font->settings.flags)
        BMC_GATHER(add_path(run, &rules, font->settings.flags, font));
    BMC_GATHER(bmc_art_add_unknown_flag(run, font));
    if (font->settings.alias_file) {
        bmc_aliases aliases = {0};
        BMC_GATHER(bmc_aliases_read(run, BMC_NOWHERE, font->settings.alias_file, &aliases));
        BMC_GATHER(bmc_aliases_apply(run, font, &aliases));
    }
    return bmc_log_status(&run->log);
}
