#include <errno.h>
#include <string.h>

#include "format/kit.h"
#include "input/site/site.h"
#include "input/text_file.h"
#include "platform/files.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"
#include "unicode/cluster.h"

typedef struct site {
    bmc_run *run;
    bmc_place place; /* of the setting */
    bmc_site_clusters *clusters;
    bmc_map visited; /* files and folders, by their identity */
    bmc_writer decoded, unescaped;
} site;

static bmc_status add_cluster(site *s, bmc_sequence text, bmc_place place)
{
    if (text.points[0] < ' ' || bmc_spelling_find(&s->clusters->by_spelling, text) != BMC_NONE)
        return BMC_OK;
    bmc_arena *arena = &s->run->arena;
    bmc_site_cluster *added = BMC_PUSH(arena, &s->clusters->list);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = (bmc_site_cluster){bmc_sequence_copy(arena, text), place};
    return added->text.points
               ? bmc_spelling_add(arena, &s->clusters->by_spelling, text, &(uint32_t){0})
               : BMC_ERR_MEMORY;
}

static bmc_status add_clusters(site *s, const char *path, bmc_bytes text)
{
    bmc_place place = {.file = path, .line = 1};
    const char *at = (const char *)text.data;
    bmc_sequence_buffer cluster;
    while (text.size && bmc_cluster_next(&at, (const char *)text.data + text.size, &cluster)) {
        BMC_TRY(add_cluster(s, bmc_sequence_of(&cluster), place));
        for (uint32_t i = 0; i < cluster.length; i++)
            place.line += cluster.points[i] == '\n';
    }
    return BMC_OK;
}

static bool is_html(const char *path)
{
    return bmc_path_has_extension(path, ".html") || bmc_path_has_extension(path, ".htm") ||
           bmc_path_has_extension(path, ".xhtml");
}

/* Whether an escape will be decoded or shown as it stands is not known, so both forms count. */
static bmc_status add_text(site *s, const char *path, bmc_bytes text)
{
    s->decoded.size = s->unescaped.size = 0;
    if (is_html(path))
        bmc_html_text(&s->decoded, text);
    else
        bmc_decode_references(&s->decoded, text);
    BMC_TRY(s->decoded.status);
    bmc_bytes decoded = bmc_writer_content(&s->decoded), plain = is_html(path) ? decoded : text;
    bmc_decode_backslashes(&s->unescaped, decoded);
    BMC_TRY(s->unescaped.status);
    BMC_TRY(add_clusters(s, path, bmc_writer_content(&s->unescaped)));
    return s->unescaped.size == plain.size ? BMC_OK : add_clusters(s, path, plain);
}

/* Whether a file in a folder holds the site's text. Pictures, fonts and archives do not: their
 * first bytes have a zero, or are far from UTF-8. Nor do the demo page and style sheet of a kit. */
static bool is_site_text(const char *path)
{
    uint8_t buffer[1024];
    bmc_bytes start;
    if (!bmc_file_peek(path, buffer, sizeof buffer, &start))
        return true; /* reading it will say why not */
    bmc_text_form form = bmc_text_file_form(start);
    if (form.unit > 1)
        return form.mark_size > 0;
    for (size_t i = 0; i < start.size; i++)
        if (start.data[i] < '\t')
            return false;
    return !bmc_bytes_contain(start, BMC_KIT_MARK, strlen(BMC_KIT_MARK));
}

/* Some binary files start as text does, as a PDF may. */
static bool is_binary(bmc_bytes content)
{
    return bmc_text_file_form(content).unit == 1 && bmc_bytes_contain(content, "", 1);
}

static bmc_status add_file(site *s, const char *path, bool is_named)
{
    if (!is_named && !is_site_text(path))
        return BMC_OK;
    bmc_text_file file = {0};
    bmc_status status = bmc_run_read(s->run, s->place, path, BMC_MAX_SOURCE_BYTES, &file.content);
    bmc_bytes content = bmc_writer_content(&file.content);
    if (status == BMC_OK && (is_named || !is_binary(content)))
        status = bmc_text_file_decode(s->run, path, content, BMC_LEGACY_WESTERN, &file.decoded,
                                      &file.text);
    if (status == BMC_OK)
        status = add_text(s, path, file.text);
    bmc_text_file_release(&file);
    return status;
}

/* Sets *is_new to whether the file or folder exists and has not been marked before. */
static bmc_status mark_visited(site *s, bmc_file_facts facts, bool *is_new)
{
    *is_new = false;
    if (facts.kind != BMC_FILE_PLAIN && facts.kind != BMC_FILE_FOLDER)
        return BMC_OK;
    size_t known = s->visited.count;
    const void *key = bmc_arena_copy(&s->run->arena, facts.identity, sizeof facts.identity);
    if (!key)
        return BMC_ERR_MEMORY;
    BMC_TRY(
        bmc_map_intern(&s->run->arena, &s->visited, key, sizeof facts.identity, &(uint32_t){0}));
    *is_new = s->visited.count > known;
    return BMC_OK;
}

static bmc_status list_folder(site *s, const char *folder, bmc_strings *paths)
{
    bmc_arena *arena = &s->run->arena;
    bmc_strings names = {0};
    if (!bmc_file_list(arena, folder, &names))
        return bmc_run_unreadable(s->run, s->place, folder, 0, errno);
    for (size_t i = 0; i < names.count; i++)
        if (names.items[i][0] != '.' && strcmp(names.items[i], "node_modules") != 0)
            BMC_TRY(bmc_strings_add(arena, paths, bmc_path_join(arena, folder, names.items[i])));
    return bmc_run_depend(s->run, folder);
}

/* Links are followed, and nothing is visited twice. */
static bmc_status add_folder(site *s, const char *folder)
{
    bmc_strings paths = {0};
    BMC_TRY(bmc_strings_add(&s->run->arena, &paths, folder));
    for (size_t i = 0; i < paths.count; i++) {
        bmc_file_facts facts = bmc_file_describe(paths.items[i]);
        bool is_new;
        BMC_TRY(bmc_run_poll(s->run));
        BMC_TRY(mark_visited(s, facts, &is_new));
        if (is_new)
            BMC_GATHER(facts.kind == BMC_FILE_FOLDER ? list_folder(s, paths.items[i], &paths)
                                                     : add_file(s, paths.items[i], false));
    }
    return BMC_OK;
}

/* The files that an earlier build wrote list its emoji, and would keep them for ever. Nor
 * may a file that the build writes be listed as its input. */
static bmc_status add_paths(site *s, const bmc_settings *settings)
{
    const char *const written[] = {settings->json_map, settings->css_map, settings->depfile};
    for (size_t i = 0; i < BMC_COUNT(written); i++)
        if (written[i])
            BMC_TRY(mark_visited(s, bmc_file_describe(written[i]), &(bool){false}));
    for (size_t i = 0; i < settings->subset_text.count; i++) {
        const char *path = settings->subset_text.items[i];
        BMC_GATHER(bmc_file_is_folder(path) ? add_folder(s, path) : add_file(s, path, true));
    }
    return BMC_OK;
}

bmc_status bmc_site_clusters_read(bmc_run *run, const bmc_settings *settings,
                                  bmc_site_clusters *clusters)
{
    site s = {run, settings->places[BMC_SETTING_subset_text], .clusters = clusters};
    bmc_status status = add_paths(&s, settings);
    bmc_writer_release(&s.decoded);
    bmc_writer_release(&s.unescaped);
    return status;
}
