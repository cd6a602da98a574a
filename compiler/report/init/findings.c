/* A vendor's package holds one set in several sizes and styles, beside sprites and guidelines. So
 * each folder gets a weight, in which a name that says what it draws counts far more than one that
 * does not. Of those that weigh about the most, the one that suits a font best is the art. Folders
 * of flags, and those that continue the set, are added if they repeat none of its emoji. */
#include "report/init/findings.h"

#include <errno.h>
#include <string.h>

#include "input/art/list.h"
#include "input/art/name.h"
#include "input/pixel/pixel_font.h"
#include "report/manifest_text.h"
#include "support/file.h"
#include "support/path.h"
#include "support/reader.h"
#include "support/text.h"
#include "unicode/emoji.h"

enum { DEEPEST = 4, USUAL_HEIGHT = 128 };

typedef struct candidate {
    bmc_art_folder folder;
    size_t weight;
    uint32_t height; /* of its first picture, if that is a PNG */
    bool is_vector, is_taken;
} candidate;

typedef struct finder {
    bmc_run *run;
    const char *top;
    bmc_findings *found;
    BMC_LIST(candidate) candidates;
    bool *has_emoji; /* in the folders taken so far */
} finder;

/* Every name is tried as a subfolder, so most turn out to be files. */
static bmc_status list_folder(const finder *f, const char *folder, bmc_strings *names)
{
    const char *path = bmc_path_join(&f->run->arena, f->top, folder);
    BMC_TRY(path ? bmc_run_poll(f->run) : BMC_ERR_MEMORY);
    if (bmc_file_list(&f->run->arena, path, names))
        return BMC_OK;
    int reason = errno;
    *names = (bmc_strings){0};
    if (!folder[0] || reason == ENOMEM)
        return bmc_run_unreadable(f->run, BMC_NOWHERE, f->top, 0, reason);
    if (reason != ENOTDIR && reason != ENOENT)
        bmc_note(&f->run->log, BMC_IN_FILE(f->top), "folder-left-out",
                 "\"%s\" cannot be read: %s; mend that if it holds art for the font", folder,
                 bmc_errno_name(reason).text);
    return BMC_OK;
}

static bmc_status measure(const finder *f, candidate *c)
{
    const bmc_art_folder *folder = &c->folder;
    const bmc_strings *files = folder->named.count     ? &folder->named
                               : folder->regions.count ? &folder->regions
                                                       : &folder->words;
    const char *path = bmc_path_join(&f->run->arena, f->top, files->items[0]);
    if (!path)
        return BMC_ERR_MEMORY;
    uint8_t buffer[24];
    bmc_bytes start;
    if (bmc_file_peek(path, buffer, sizeof buffer, &start) &&
        bmc_u32_at(start, 12) == bmc_tag("IHDR"))
        c->height = bmc_u32_at(start, 20);
    c->is_vector = bmc_path_has_extension(path, ".svg");
    /* A common word may be an emoji's name by chance, and the size of an icon a code point. */
    size_t in_hexadecimal = folder->emoji.count - folder->by_cldr_name;
    c->weight = bmc_art_folder_count(folder) + 10 * folder->by_cldr_name + 100 * in_hexadecimal;
    return BMC_OK;
}

static bmc_status add_candidate(finder *f, const char *path, const bmc_strings *names)
{
    bmc_art_folder folder;
    BMC_TRY(bmc_art_folder_sort(&f->run->arena, path, names, &folder));
    if (!path[0])
        f->found->art.unknown_flag = folder.unknown_flag;
    if (bmc_art_folder_count(&folder) == 0)
        return BMC_OK;
    candidate *added = BMC_PUSH(&f->run->arena, &f->candidates);
    if (!added)
        return BMC_ERR_MEMORY;
    added->folder = folder;
    return measure(f, added);
}

static bool may_be_listed(const char *name)
{
    return name[0] != '.' && !bmc_art_has_image_extension(name) &&
           bmc_manifest_text_can_spell(name) && strcmp(name, "node_modules") != 0;
}

static bmc_status explore(finder *f, const char *folder, unsigned levels_below)
{
    bmc_strings names;
    BMC_TRY(list_folder(f, folder, &names));
    BMC_TRY(add_candidate(f, folder, &names));
    for (size_t i = 0; i < names.count && levels_below > 0; i++) {
        if (!may_be_listed(names.items[i]))
            continue;
        const char *inner = bmc_path_join(&f->run->arena, folder, names.items[i]);
        BMC_TRY(inner ? explore(f, inner, levels_below - 1) : BMC_ERR_MEMORY);
    }
    return BMC_OK;
}

static bool is_one_colour(const char *path)
{
    static const char *const words[] = {"black", "mono", "outline", "contrast"};
    for (; *path; path++)
        for (size_t i = 0; i < BMC_COUNT(words); i++)
            if (bmc_text_starts_folded(path, words[i]))
                return true;
    return false;
}

/* Lower is better: colour before all; then the least height from the usual one up, vectors, and the
 * greatest height below it. */
static uint64_t unsuitability(const candidate *c)
{
    uint64_t by_size = c->height >= USUAL_HEIGHT ? c->height
                       : c->is_vector            ? 1ull << 32
                                                 : (2ull << 32) - c->height;
    return by_size + (is_one_colour(c->folder.path) ? 4ull << 32 : 0);
}

static int compare_candidates(const void *left, const void *right)
{
    const candidate *a = left;
    const candidate *b = right;
    int order = bmc_compare((int64_t)b->weight, (int64_t)a->weight);
    return order ? order : strcmp(a->folder.path, b->folder.path);
}

static bool is_flag_folder(const bmc_art_folder *folder)
{
    return folder->path[0] && folder->flags == bmc_art_folder_count(folder) &&
           !folder->unknown_flag;
}

static bool are_siblings(const char *a, const char *b)
{
    ptrdiff_t length = bmc_path_name(a) - a;
    return a[0] && b[0] && bmc_path_name(b) - b == length && memcmp(a, b, (size_t)length) == 0;
}

/* As when a set is filed under smileys/, animals/ and so on. */
static bool continues_set(const candidate *art, const candidate *c)
{
    return are_siblings(art->folder.path, c->folder.path) && art->height == c->height &&
           art->folder.words.count == 0 && c->folder.emoji.count > 1 &&
           c->folder.named.count == bmc_art_folder_count(&c->folder);
}

static bool adds_to(const finder *f, const candidate *art, const candidate *c)
{
    for (size_t i = 0; i < c->folder.emoji.count; i++)
        if (f->has_emoji[c->folder.emoji.items[i]])
            return false;
    /* Flags that Unicode does not list cannot be told from repeats, so they alone are not enough.
     */
    if (is_flag_folder(&c->folder))
        return c->folder.emoji.count > 0;
    return art && continues_set(art, c);
}

/* The best folder to take as the art or, once that is settled, to add to it. */
static candidate *take_best(const finder *f, bool is_addition, const candidate *art)
{
    candidate *best = NULL;
    size_t least_weight = 0;
    for (size_t i = 0; i < f->candidates.count; i++) {
        candidate *c = &f->candidates.items[i];
        if (c->is_taken || c->weight < least_weight ||
            !(is_addition ? adds_to(f, art, c) : !is_flag_folder(&c->folder)))
            continue;
        if (!best)
            least_weight = c->weight - c->weight / 50;
        if (!best || unsuitability(c) < unsuitability(best))
            best = c;
    }
    if (!best)
        return NULL;
    best->is_taken = true;
    for (size_t i = 0; i < best->folder.emoji.count; i++)
        f->has_emoji[best->folder.emoji.items[i]] = true;
    return best;
}

static bmc_status choose_folders(finder *f)
{
    bmc_arena *arena = &f->run->arena;
    bmc_findings *found = f->found;
    f->has_emoji = BMC_NEW(arena, bool, bmc_emoji_count());
    if (!f->has_emoji)
        return BMC_ERR_MEMORY;
    bmc_sort(f->candidates.items, f->candidates.count, sizeof(candidate), compare_candidates);
    const candidate *art = take_best(f, false, NULL);
    if (art) {
        const char *top_unknown_flag = found->art.unknown_flag;
        found->art = art->folder;
        if (!art->folder.unknown_flag)
            found->art.unknown_flag = top_unknown_flag;
    }
    if (found->art.named.count)
        BMC_TRY(
            bmc_strings_add(arena, &found->sources, found->art.path[0] ? found->art.path : "."));
    for (const candidate *c; (c = take_best(f, true, art));)
        BMC_TRY(bmc_strings_add(arena,
                                c->folder.regions.count ? &found->flag_folders : &found->sources,
                                c->folder.path));
    for (size_t i = 0; i < f->candidates.count; i++) {
        const bmc_art_folder *folder = &f->candidates.items[i].folder;
        if (!f->candidates.items[i].is_taken)
            bmc_note(
                &f->run->log, BMC_IN_FILE(f->top), "folder-left-out",
                "the images in \"%s\" are not listed (%zu in all); put it under \"sources\" if "
                "they belong in the font",
                folder->path[0] ? folder->path : ".", bmc_art_folder_count(folder));
    }
    return BMC_OK;
}

static void consider_alias_file(const finder *f, const char *name)
{
    if (f->found->alias_file)
        bmc_note(&f->run->log, BMC_IN_FILE(f->top), "file-left-out",
                 "only \"%s\" is listed as the alias file; copy the lines of \"%s\" there if they "
                 "belong in the font",
                 f->found->alias_file, name);
    else
        f->found->alias_file = name;
}

static bmc_status list_pixel_fonts(const finder *f, const bmc_strings *names, bool of_editors)
{
    for (size_t i = 0; i < names->count; i++) {
        const char *name = names->items[i];
        if (may_be_listed(name) && bmc_pixel_font_recognize(name, (bmc_bytes){0}) &&
            bmc_pixel_font_is_editor_file(name) == of_editors)
            BMC_TRY(bmc_strings_add(&f->run->arena, &f->found->pixel_fonts, name));
    }
    return BMC_OK;
}

bmc_status bmc_findings_gather(bmc_run *run, const char *top, bmc_findings *found)
{
    *found = (bmc_findings){0};
    finder f = {.run = run, .top = top, .found = found};
    bmc_strings names;
    const char *fluent;
    BMC_TRY(list_folder(&f, "", &names));
    BMC_TRY(list_pixel_fonts(&f, &names, false));
    BMC_TRY(bmc_fluent_find(run, top, &fluent));
    /* Deep below a pixel font, pictures are its screenshots. */
    BMC_TRY(fluent ? bmc_strings_add(&run->arena, &found->sources, fluent)
                   : explore(&f, "", found->pixel_fonts.count ? 1 : DEEPEST));
    /* An editor's file beside its exports would give each size twice. */
    if (found->pixel_fonts.count == 0)
        BMC_TRY(list_pixel_fonts(&f, &names, true));
    BMC_TRY(choose_folders(&f));
    for (size_t i = 0; i < names.count; i++) {
        BMC_TRY(bmc_art_report_unread(run, top, &names, i));
        const char *name = names.items[i];
        if (may_be_listed(name) && strstr(name, "alias") && bmc_path_has_extension(name, ".txt"))
            consider_alias_file(&f, name);
    }
    return BMC_OK;
}
