#include <string.h>

#include "input/art/name.h"
#include "report/init/findings.h"
#include "report/manifest_text.h"
#include "report/reports.h"
#include "support/file.h"
#include "support/map.h"
#include "support/output.h"
#include "support/path.h"
#include "support/text.h"

enum { FIRST_PRIVATE = 0xE000, LAST_PRIVATE = 0xF8FF, FIRST_PRIVATE_ABOVE = 0xF0000 };

typedef struct starter {
    bmc_run *run;
    const char *folder;
    bmc_findings found;
    bmc_map taken; /* code points that file names use */
    bmc_map names; /* of the glyphs listed so far */
    bmc_manifest_text json;
} starter;

static bmc_status note_taken_code_points(starter *st)
{
    bmc_arena *arena = &st->run->arena;
    for (size_t i = 0; i < st->found.art.named.count; i++) {
        bmc_sequence_buffer sequence;
        bmc_name_marks marks;
        BMC_TRY(bmc_name_marks_read(arena, st->found.art.named.items[i], &marks));
        if (bmc_art_name_parse(marks.plain, &sequence) != BMC_NAME_SEQUENCE)
            continue;
        const void *key = bmc_arena_copy(arena, sequence.points, sizeof(uint32_t));
        BMC_TRY(key ? bmc_map_intern(arena, &st->taken, key, sizeof(uint32_t), &(uint32_t){0})
                    : BMC_ERR_MEMORY);
    }
    return BMC_OK;
}

static uint32_t next_private_code_point(const starter *st, uint32_t previous)
{
    uint32_t next = previous;
    do
        next = next == LAST_PRIVATE ? FIRST_PRIVATE_ABOVE : next + 1;
    while (bmc_map_find(&st->taken, &next, sizeof next) != BMC_NONE);
    return next;
}

/* The file's name without its extension and "@2x", and with a number if another shares that. */
static bmc_status name_after_file(starter *st, const char *path, const char **name)
{
    bmc_arena *arena = &st->run->arena;
    const char *stem = bmc_path_name(path);
    int length = (int)(bmc_path_extension(stem) - stem);
    const char *scale = memchr(stem, '@', (size_t)length);
    if (scale && scale > stem && bmc_ascii_is_digit(scale[1]))
        length = (int)(scale - stem);
    while (length > 1 && stem[length - 1] == ' ')
        length--;
    for (size_t named = st->names.count, copy = 1; st->names.count == named; copy++) {
        *name = copy == 1 ? bmc_arena_format(arena, "%.*s", length, stem)
                          : bmc_arena_format(arena, "%.*s.%zu", length, stem, copy);
        BMC_TRY(*name ? bmc_map_intern(arena, &st->names, *name, strlen(*name), &(uint32_t){0})
                      : BMC_ERR_MEMORY);
    }
    return BMC_OK;
}

static void write_glyph(starter *st, const char *path, const char *name, bmc_sequence sequence)
{
    if (!bmc_manifest_text_can_spell(path)) {
        bmc_error(&st->run->log, BMC_IN_FILE(path), "file-name-unknown",
                  "a manifest cannot spell this file's name; rename it in plain UTF-8, "
                  "without backslashes or leading spaces");
        return;
    }
    bmc_manifest_text_object(&st->json, NULL, BMC_JSON_FLAT);
    if (name)
        bmc_manifest_text_string(&st->json, "name", name);
    bmc_manifest_text_string(&st->json, "unicode", bmc_sequence_hex(sequence, ' ').text);
    bmc_manifest_text_string(&st->json, "image", path);
    bmc_manifest_text_close(&st->json);
}

static bmc_status write_glyphs(starter *st, const char *manifest)
{
    const bmc_art_folder *art = &st->found.art;
    bmc_manifest_text_list(&st->json, "glyphs", BMC_JSON_TALL);
    for (size_t i = 0; i < art->regions.count; i++) {
        bmc_sequence_buffer flag;
        bmc_name_marks marks;
        BMC_TRY(bmc_name_marks_read(&st->run->arena, art->regions.items[i], &marks));
        bmc_art_name_parse_flag(marks.plain, &flag);
        write_glyph(st, art->regions.items[i], NULL, bmc_sequence_of(&flag));
    }
    uint32_t code_point = FIRST_PRIVATE - 1;
    for (size_t i = 0; i < art->words.count; i++) {
        const char *name;
        BMC_TRY(name_after_file(st, art->words.items[i], &name));
        code_point = next_private_code_point(st, code_point);
        write_glyph(st, art->words.items[i], name, (bmc_sequence){&code_point, 1});
    }
    bmc_manifest_text_close(&st->json);
    if (art->regions.count)
        bmc_note(&st->run->log, BMC_IN_FILE(manifest), "sequence-supplied",
                 "files named like %s are listed as regions' flags (%zu in all); correct "
                 "\"unicode\" for any that is not one",
                 art->regions.items[0], art->regions.count);
    if (art->words.count)
        bmc_note(&st->run->log, BMC_IN_FILE(manifest), "sequence-supplied",
                 "names like %s are not Unicode's (%zu in all), so those files have private-use "
                 "characters; build with --json-map or --css-map to list them by name",
                 art->words.items[0], art->words.count);
    if (art->words.count > art->by_cldr_name && art->by_cldr_name)
        bmc_note(&st->run->log, BMC_IN_FILE(manifest), "sequence-supplied",
                 "files with the name of one of Unicode's emoji draw that emoji (%zu in all); list "
                 "any that should not under \"glyphs\"",
                 art->by_cldr_name);
    return BMC_OK;
}

static void write_list(bmc_manifest_text *json, const char *key, const char *const *items,
                       size_t count)
{
    if (count == 0)
        return;
    bmc_manifest_text_list(json, key, BMC_JSON_FLAT);
    for (size_t i = 0; i < count; i++)
        bmc_manifest_text_string(json, NULL, items[i]);
    bmc_manifest_text_close(json);
}

static void write_pixel_strikes(starter *st)
{
    bmc_manifest_text_list(&st->json, "strikes", BMC_JSON_TALL);
    for (size_t i = 0; i < st->found.pixel_fonts.count; i++) {
        bmc_manifest_text_object(&st->json, NULL, BMC_JSON_FLAT);
        bmc_manifest_text_string(&st->json, "bdf", st->found.pixel_fonts.items[i]);
        bmc_manifest_text_close(&st->json);
    }
    bmc_manifest_text_close(&st->json);
}

/* "sources" would also take 404.png for U+0404. */
static bmc_status write_exclusions(starter *st)
{
    const bmc_strings *words = &st->found.art.words;
    bmc_strings excluded = {0};
    for (size_t i = 0; i < words->count && st->found.art.named.count; i++)
        if (bmc_art_name_parse(words->items[i], &(bmc_sequence_buffer){0}) == BMC_NAME_SEQUENCE)
            BMC_TRY(bmc_strings_add(&st->run->arena, &excluded, bmc_path_name(words->items[i])));
    write_list(&st->json, "exclude", excluded.items, excluded.count);
    return BMC_OK;
}

static bmc_status write_art(starter *st, const char *manifest)
{
    const bmc_art_folder *art = &st->found.art;
    bmc_manifest_text *json = &st->json;
    write_list(json, "sources", st->found.sources.items, st->found.sources.count);
    BMC_TRY(write_exclusions(st));
    write_list(json, "flags", st->found.flag_folders.items, st->found.flag_folders.count);
    if (art->regions.count || art->words.count)
        BMC_TRY(write_glyphs(st, manifest));
    if (art->unknown_flag && bmc_manifest_text_can_spell(art->unknown_flag))
        bmc_manifest_text_string(json, "unknownFlag", art->unknown_flag);
    if (st->found.alias_file)
        bmc_manifest_text_string(json, "aliasFile", st->found.alias_file);
    bmc_manifest_text_string(json, "optimize", "lossless");
    return BMC_OK;
}

/* The folder's own name, also when it was given as "." or with a closing slash. */
static const char *family_of(const char *folder, char resolved[BMC_PATH_CAPACITY])
{
    const char *name = bmc_file_resolve(folder, resolved) ? bmc_path_name(resolved) : "";
    return name[0] && bmc_manifest_text_can_spell(name) ? name : "My Font";
}

static bmc_status write_manifest(starter *st, const bmc_settings *settings, const char *manifest,
                                 bool has_images)
{
    bmc_manifest_text *json = &st->json;
    char resolved[BMC_PATH_CAPACITY];
    bmc_manifest_text_object(json, NULL, BMC_JSON_TALL);
    bmc_manifest_text_object(json, "font", BMC_JSON_FLAT);
    /* A pixel font's files state their own family. */
    if (has_images || settings->family)
        bmc_manifest_text_string(
            json, "family", settings->family ? settings->family : family_of(st->folder, resolved));
    bmc_manifest_text_string(json, "version", "1.000");
    bmc_manifest_text_close(json);
    write_list(json, "tables", &(const char *){has_images ? "CBDT" : "EBDT"}, 1);
    if (has_images)
        BMC_TRY(write_art(st, manifest));
    else
        write_pixel_strikes(st);
    bmc_manifest_text_string(json, "dedupe", "merge");
    bmc_manifest_text_close(json);
    return json->text.status;
}

bmc_status bmc_report_init(bmc_run *run, const bmc_settings *settings, const char *folder)
{
    const char *manifest = bmc_path_join(&run->arena, folder, "manifest.json");
    if (!manifest)
        return BMC_ERR_MEMORY;
    if (bmc_file_exists(manifest) || bmc_file_is_link(manifest))
        return bmc_error(&run->log, BMC_IN_FILE(manifest), "manifest-exists",
                         "there is a manifest already, and init never replaces one; edit it, or "
                         "move it away first");
    starter st = {.run = run, .folder = folder};
    BMC_TRY(bmc_findings_gather(run, folder, &st.found));
    BMC_TRY(note_taken_code_points(&st));
    bool has_images = bmc_art_folder_count(&st.found.art) || st.found.sources.count ||
                      st.found.flag_folders.count;
    if (!has_images && st.found.pixel_fonts.count == 0)
        return bmc_error(
            &run->log, BMC_IN_FILE(folder), "no-images",
            "there is no image or pixel font in this folder or the four levels below it; put "
            "art there, named like 1f600.png");
    if (has_images && st.found.pixel_fonts.count)
        bmc_note(
            &run->log, BMC_IN_FILE(folder), "file-left-out",
            "the manifest is for the images, so pixel fonts such as \"%s\" are not listed (%zu "
            "in all); to build those instead, move the images away and run init again",
            st.found.pixel_fonts.items[0], st.found.pixel_fonts.count);
    bmc_status status = write_manifest(&st, settings, manifest, has_images);
    if (status == BMC_OK)
        status = bmc_log_verdict(&run->log);
    if (status == BMC_OK)
        status = bmc_output_save(run, manifest, bmc_writer_content(&st.json.text));
    bmc_writer_release(&st.json.text);
    return status;
}
