#include "input/art/list.h"

#include <errno.h>
#include <string.h>

#include "input/art/fluent.h"
#include "input/art/glob.h"
#include "input/art/name.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"

typedef struct lister {
    bmc_run *run;
    bmc_place place;
    bmc_strings *paths;
    bmc_arena scratch;
} lister;

/* A folder that a glob only supposes may be absent. */
static bmc_status list_names(lister *l, const char *folder, bmc_strings *names)
{
    BMC_TRY(bmc_run_poll(l->run));
    if (!bmc_file_list(&l->scratch, folder, names))
        return errno == ENOENT || errno == ENOTDIR
                   ? BMC_OK
                   : bmc_run_unreadable(l->run, l->place, folder, 0, errno);
    size_t length = strlen(folder);
    length -= length > 1 && folder[length - 1] == '/';
    const char *kept = length ? bmc_arena_text(&l->run->arena, folder, length) : ".";
    return bmc_run_depend(l->run, kept);
}

static bool has_unread_extension(const char *name)
{
    static const char *const unread[] = {".avif", ".bmp", ".heic", ".jxl"};
    return bmc_text_choose(bmc_path_extension(name), unread, BMC_COUNT(unread)) >= 0;
}

static bmc_status add_if_image(lister *l, const char *folder, const char *name)
{
    bool is_image = bmc_art_has_image_extension(name);
    /* A PDF is more often a document, so it and the unread formats count only when named as art. */
    if (!is_image || bmc_path_has_extension(name, ".pdf")) {
        bmc_sequence_buffer sequence;
        if ((!is_image && !has_unread_extension(name)) ||
            bmc_art_name_parse(name, &sequence) != BMC_NAME_SEQUENCE)
            return BMC_OK;
    }
    const char *path = bmc_path_join(&l->run->arena, folder, name);
    if (is_image || !path)
        return bmc_strings_add(&l->run->arena, l->paths, path);
    bmc_warn(&l->run->log, BMC_IN_FILE(path), "image-passed-over",
             "this image format is not read, so the file is left out; convert it to PNG");
    return BMC_OK;
}

static bmc_status add_images(lister *l, const char *folder, const char *pattern)
{
    bmc_strings names;
    BMC_TRY(list_names(l, folder, &names));
    for (size_t i = 0; i < names.count; i++)
        if (names.items[i][0] != '.' && (!*pattern || bmc_glob_matches(pattern, names.items[i])))
            BMC_TRY(add_if_image(l, folder, names.items[i]));
    return BMC_OK;
}

static bool has_wildcard(const char *text)
{
    return strpbrk(text, "*?[") != NULL;
}

static bmc_status walk(lister *l, const char *folder, const char *pattern, unsigned depth)
{
    if (depth > BMC_MAX_NESTING)
        return bmc_error(&l->run->log, l->place, "nesting-too-deep",
                         "folders nest deeper than the limit of %u; name a nearer folder",
                         BMC_MAX_NESTING);
    size_t length = strcspn(pattern, "/");
    const char *step = bmc_arena_text(&l->scratch, pattern, length);
    const char *rest = pattern + length + (pattern[length] == '/');
    if (!step)
        return BMC_ERR_MEMORY;
    bool any_depth = strcmp(step, "**") == 0;
    if (!pattern[length] && !any_depth)
        return add_images(l, folder, step);
    if (!has_wildcard(step)) {
        const char *inner = bmc_path_join(&l->scratch, folder, step);
        return inner ? walk(l, inner, rest, depth + 1) : BMC_ERR_MEMORY;
    }
    if (any_depth)
        BMC_TRY(walk(l, folder, rest, depth + 1));
    if (any_depth && strncmp(rest, "**/", 3) == 0)
        return BMC_OK;
    bmc_strings names;
    BMC_TRY(list_names(l, folder, &names));
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (name[0] == '.' || bmc_art_has_image_extension(name) || !bmc_glob_matches(step, name))
            continue;
        const char *inner = bmc_path_join(&l->scratch, folder, name);
        if (!inner)
            return BMC_ERR_MEMORY;
        /* "**" follows no link, since one may lead in a circle. */
        if (!any_depth || (bmc_file_is_folder(inner) && !bmc_file_is_link(inner)))
            BMC_TRY(walk(l, inner, any_depth ? pattern : rest, depth + 1));
    }
    return BMC_OK;
}

static bmc_status add_folder(lister *l, const char *folder)
{
    size_t before = l->paths->count;
    const char *glob = NULL;
    BMC_TRY(add_images(l, folder, ""));
    if (l->paths->count == before)
        BMC_TRY(bmc_fluent_find(l->run, folder, &glob));
    return glob ? walk(l, folder, glob, 0) : BMC_OK;
}

static bmc_status list(lister *l, const char *pattern, size_t literal)
{
    if (!*pattern || bmc_file_is_folder(pattern))
        return add_folder(l, pattern);
    if (bmc_file_exists(pattern))
        return bmc_strings_add(&l->run->arena, l->paths, pattern);
    if (!has_wildcard(pattern + literal))
        return bmc_run_unreadable(l->run, l->place, pattern, 0, errno);
    const char *folder = bmc_arena_text(&l->scratch, pattern, literal);
    return folder ? walk(l, folder, pattern + literal, 0) : BMC_ERR_MEMORY;
}

bmc_status bmc_art_list(bmc_run *run, bmc_place place, const char *pattern, size_t literal,
                        bmc_strings *paths)
{
    lister l = {.run = run, .place = place, .paths = paths};
    size_t before = paths->count;
    bmc_status status = list(&l, pattern, literal);
    bmc_arena_release(&l.scratch);
    if (status == BMC_OK && paths->count == before)
        return bmc_error(
            &run->log, place, "no-images",
            "%s holds no PNG, SVG or other image file; check the path, name "
            "subfolders themselves or with ** in a manifest, or let bitmapc init find the art",
            *pattern ? pattern : "the manifest's folder");
    return status;
}
