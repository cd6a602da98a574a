#include "input/input.h"

#include <errno.h>
#include <string.h>

#include "image/identify.h"
#include "input/art/art.h"
#include "input/art/name.h"
#include "input/base_font.h"
#include "input/existing/existing_font.h"
#include "input/lists.h"
#include "input/manifest/manifest.h"
#include "input/pixel/pixel_font.h"
#include "input/site/site.h"
#include "input/text_file.h"
#include "model/date.h"
#include "model/unknown_flags.h"
#include "platform/process.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"
#include "tables/bitmaps/import.h"

typedef enum source_kind { UNKNOWN, ART, PIXEL_FONT, JSON, XML, FONT } source_kind;

static source_kind kind_by_content(const char *path, bmc_bytes start)
{
    if (bmc_font_file_recognize(start))
        return FONT;
    if (bmc_pixel_font_recognize(path, start))
        return PIXEL_FONT;
    uint32_t first = bmc_text_file_first(start);
    return first == '{' ? JSON : first == '<' ? XML : UNKNOWN;
}

bool bmc_source_is_art(const bmc_source *source)
{
    return bmc_art_has_image_extension(source->path) ||
           (!source->content.data && bmc_file_is_folder(source->path));
}

static bmc_status find_kind(bmc_run *run, const bmc_source *source, source_kind *kind)
{
    const char *path = source->path;
    *kind = UNKNOWN;
    if (bmc_source_is_art(source))
        *kind = ART;
    else if (bmc_path_has_extension(path, ".json"))
        *kind = JSON;
    else if (bmc_path_has_extension(path, ".ttx") || bmc_path_has_extension(path, ".xml"))
        *kind = XML;
    if (*kind != UNKNOWN)
        return BMC_OK;
    uint8_t buffer[1024];
    bmc_bytes start = {source->content.data, BMC_MIN(source->content.size, sizeof buffer)};
    if (!start.data && !bmc_file_peek(path, buffer, sizeof buffer, &start))
        return bmc_run_unreadable(run, BMC_NOWHERE, path, 0, errno);
    *kind = kind_by_content(path, start);
    if (*kind == UNKNOWN && bmc_foreign_format(start))
        return bmc_error(&run->log, BMC_IN_FILE(path), "input-unknown", "this %s",
                         bmc_foreign_format(start));
    if (*kind == UNKNOWN)
        return bmc_error(&run->log, BMC_IN_FILE(path), "input-unknown",
                         "this is no kind of input that bitmapc knows; give a JSON or XML "
                         "manifest, a folder of images, a font, or a BDF, PCF, hex, SFD or "
                         "kbitx file");
    return BMC_OK;
}

static bmc_status read_font(bmc_run *run, const bmc_source *source, bmc_font *font)
{
    uint32_t member = (uint32_t)bmc_or(font->settings->font_index, 0);
    bmc_font_file file;
    font->sources |= BMC_FROM_FONT_FILE;
    BMC_TRY(source->content.data
                ? bmc_font_file_parse(run, source->path, source->content, member, &file)
                : bmc_font_file_open(run, BMC_NOWHERE, source->path, member, &file));
    file.is_source = true;
    return bmc_existing_font_read(run, &file, font);
}

static bmc_status read_source(bmc_run *run, bmc_source *source, bool is_alone, bmc_strings *art,
                              bmc_settings *settings, bmc_font *font)
{
    source_kind kind;
    BMC_TRY(bmc_run_poll(run));
    BMC_TRY(bmc_source_hold_stream(run, source));
    BMC_TRY(find_kind(run, source, &kind));
    if (kind == ART) {
        font->sources |= BMC_FROM_ART;
        return bmc_art_read(run, source, art, font);
    }
    if (kind == PIXEL_FONT)
        return bmc_pixel_font_read(run, source, NULL, BMC_NONE, font);
    if (!is_alone)
        return bmc_error(&run->log, BMC_IN_FILE(source->path), "input-not-alone",
                         "a manifest or font must be the only input; %s",
                         kind == FONT ? "to add art to a font, name it with --base"
                                      : "list the other inputs in the manifest");
    if (kind == FONT)
        return read_font(run, source, font);
    return kind == JSON ? bmc_json_manifest_read(run, source, settings, font)
                        : bmc_xml_manifest_read(run, source, settings, font);
}

/* The given ranges outlive the run, which adds to its own. */
static bmc_status copy_settings(bmc_arena *arena, const bmc_settings *given, bmc_settings *copy)
{
    *copy = *given;
    memset(&copy->subset.ranges, 0, sizeof copy->subset.ranges);
    for (size_t i = 0; i < given->subset.ranges.count; i++)
        BMC_TRY(BMC_APPEND(arena, &copy->subset.ranges, given->subset.ranges.items[i]));
    return BMC_OK;
}

/* Leaves in font->base what there is to merge, with its strikes. */
static bmc_status finish_base(bmc_run *run, bmc_font *font)
{
    BMC_TRY(bmc_base_font_open(run, font));
    if (!font->base)
        return BMC_OK;
    bmc_status status = bmc_strikes_import(run, font->base_file, font->base);
    if (status == BMC_OK)
        return bmc_traced_font_remove_outlines(run, font->base);
    font->base = NULL;
    return status;
}

/* Aliases, flags and the short form add to a font or TTX file without a base. */
static bmc_status admit_text(bmc_run *run, bmc_font *font)
{
    if (font->unknown_flag != BMC_NONE)
        BMC_TRY(bmc_unknown_flags_adopt(&run->arena, font));
    return bmc_existing_admit_text(run, font);
}

static bmc_status take_date_from_environment(bmc_run *run, bmc_font_info *info)
{
    const char *epoch = bmc_environment("SOURCE_DATE_EPOCH");
    if (info->has_date || !epoch)
        return BMC_OK;
    info->has_date =
        bmc_text_to_integer(epoch, &info->date) && info->date >= 0 && info->date <= BMC_LAST_DATE;
    if (!info->has_date)
        return bmc_error(
            &run->log, BMC_NOWHERE, "value-invalid",
            "SOURCE_DATE_EPOCH is \"%.40s\"; set it to seconds since 1970, or unset it", epoch);
    return BMC_OK;
}

bmc_status bmc_input_read(bmc_run *run, const bmc_settings *given, const bmc_source *sources,
                          size_t count, bmc_font **font)
{
    *font = bmc_font_create(run);
    bmc_settings *settings = BMC_NEW(&run->arena, bmc_settings, 1);
    bmc_statements *statements = BMC_NEW(&run->arena, bmc_statements, 1);
    if (!*font || !settings || !statements)
        return BMC_ERR_MEMORY;
    (*font)->settings = settings;
    (*font)->statements = statements;
    BMC_TRY(copy_settings(&run->arena, given, settings));
    run->log.allowed = &settings->allow; /* which a manifest may add to */
    bmc_strings art = {0};
    for (size_t i = 0; i < count; i++) {
        bmc_source source = sources[i];
        BMC_GATHER(read_source(run, &source, count == 1, &art, settings, *font));
    }
    BMC_GATHER(
        bmc_art_add(run, &(bmc_art_rules){.unknown_flag = settings->unknown_flag}, &art, *font));
    if (!((*font)->sources & BMC_FROM_MANIFEST)) /* which would have applied them */
        BMC_GATHER(bmc_art_apply_options(run, *font));
    for (size_t i = 0; i < settings->subset_file.count; i++)
        BMC_GATHER(bmc_subset_list_read(run, BMC_NOWHERE, settings->subset_file.items[i],
                                        &settings->subset));
    BMC_TRY(bmc_statements_add_settings(&run->arena, statements, settings));
    BMC_GATHER(finish_base(run, *font));
    if ((*font)->fixed_glyphs && !(*font)->base)
        BMC_TRY(admit_text(run, *font));

    if (settings->subset_text.count)
        BMC_GATHER(bmc_site_text_add(run, *font, &settings->subset));
    BMC_GATHER(bmc_traced_font_remove_outlines(run, *font));
    bmc_font_info *info = &(*font)->info;
    info->family = settings->family ? settings->family : info->family;
    info->style = settings->style ? settings->style : info->style;
    if (!info->place.file && count > 0)
        info->place.file = sources[0].path;
    if (!(*font)->base)
        BMC_GATHER(take_date_from_environment(run, info));
    return bmc_log_status(&run->log);
}
