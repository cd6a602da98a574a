#include "input/art/list.h"

#include <errno.h>
#include <string.h>

#include "input/art/name.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"
#include "unicode/emoji.h"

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

/* A PDF is more often a document, so it counts only when it is named in hexadecimal. */
static bool is_art(const char *name)
{
    bmc_sequence_buffer sequence;
    return bmc_art_has_image_extension(name) &&
           (!bmc_path_has_extension(name, ".pdf") ||
            bmc_art_name_parse(name, &sequence) == BMC_NAME_SEQUENCE);
}

/* Whether there is art of the same name, as 1f600.png beside 1f600.psd. The names are sorted. */
static bool has_art_beside(const bmc_strings *names, size_t index)
{
    const char *name = names->items[index];
    size_t stem = (size_t)(bmc_path_extension(name) - name) + 1;
    while (index && strncmp(names->items[index - 1], name, stem) == 0)
        index--;
    for (; index < names->count && strncmp(names->items[index], name, stem) == 0; index++)
        if (is_art(names->items[index]))
            return true;
    return false;
}

bmc_status bmc_art_report_unread(bmc_run *run, const char *folder, const bmc_strings *names,
                                 size_t index)
{
    static const char *const pictures[] = {
        ".avif", ".bmp", ".heic", ".heif", ".jxl", ".svgz", ".ico", ".icns", ".jp2", ".qoi",
        ".tga",  ".dds", ".pcx",  ".ppm",  ".pgm", ".pbm",  ".pam", ".xpm",  ".xbm"};
    const char *name = names->items[index];
    if (name[0] == '.' || is_art(name) || has_art_beside(names, index))
        return BMC_OK;
    bmc_name_marks marks;
    bmc_sequence_buffer named;
    BMC_TRY(bmc_name_marks_read(&run->arena, name, &marks));
    bool is_picture = bmc_text_choose(bmc_path_extension(name), pictures, BMC_COUNT(pictures)) >= 0;
    bool is_hexadecimal = bmc_art_name_parse(marks.plain, &named) == BMC_NAME_SEQUENCE;
    bool is_emoji = is_hexadecimal
                        ? bmc_emoji_find_ignoring_joiners(bmc_sequence_of(&named)) != BMC_NONE
                        : bmc_art_name_find_emoji(marks.plain).length > 0;
    const char *path = bmc_path_join(&run->arena, folder, name);
    if (path &&
        (is_picture || (is_emoji && (is_hexadecimal || bmc_path_has_extension(name, ".pdf")))) &&
        !bmc_file_is_folder(path))
        bmc_log_add(&run->log, is_picture && (is_hexadecimal || is_emoji) ? BMC_WARNING : BMC_NOTE,
                    BMC_IN_FILE(path), "image-passed-over",
                    "a file of this kind is not read, so it is left out; if it is art, export it "
                    "as PNG or SVG");
    return path ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status add_images(lister *l, const char *folder, const char *pattern)
{
    bmc_strings names;
    BMC_TRY(list_names(l, folder, &names));
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (name[0] == '.' || (*pattern && !bmc_glob_matches(pattern, name)))
            continue;
        bmc_arena *arena = &l->run->arena;
        BMC_TRY(is_art(name) ? bmc_strings_add(arena, l->paths, bmc_path_join(arena, folder, name))
                             : bmc_art_report_unread(l->run, folder, &names, i));
    }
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

bmc_status bmc_art_list_each(bmc_run *run, const bmc_strings *given, bmc_strings *paths)
{
    for (size_t i = 0; i < given->count; i++)
        BMC_TRY(bmc_art_list(run, BMC_IN_FILE(given->items[i]), given->items[i],
                             strlen(given->items[i]), paths));
    return BMC_OK;
}
