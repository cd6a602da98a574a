#include "report/init/findings.h"

#include <errno.h>
#include <string.h>

#include "input/art/name.h"
#include "input/pixel/pixel_font.h"
#include "report/manifest_text.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"

size_t bmc_art_folder_count(const bmc_art_folder *s)
{
    return s->named.count + s->regions.count + s->unnamed.count;
}

static bool is_unknown_flag(const char *name)
{
    return bmc_text_starts_folded(name, "unknown.") ||
           bmc_text_starts_folded(name, "unknown_flag.") ||
           bmc_text_starts_folded(name, "unknown-flag.");
}

static bmc_status sort_image(bmc_findings *found, bmc_art_folder *s, const char *name)
{
    bmc_arena *arena = &found->run->arena;
    bmc_sequence_buffer sequence;
    const char *path = bmc_path_join(arena, s->folder, name);
    if (bmc_art_name_parse(name, &sequence) == BMC_NAME_SEQUENCE)
        return bmc_strings_add(arena, &s->named, path);
    if (bmc_path_has_extension(name, ".pdf"))
        return BMC_OK;
    if (is_unknown_flag(name) && !s->unknown_flag)
        return (s->unknown_flag = path) ? BMC_OK : BMC_ERR_MEMORY;
    /* "up.png" and "ok.png" are icons more often than flags. */
    bool is_region = bmc_art_name_parse_flag(name, &sequence) &&
                     (name[1] < 'a' || bmc_text_starts_folded(s->folder, "flag"));
    return bmc_strings_add(arena, is_region ? &s->regions : &s->unnamed, path);
}

/* Every name in the top folder is tried as a subfolder, so most turn out to be files. */
static bmc_status unreadable(const bmc_findings *found, const char *folder, int reason)
{
    if (!folder[0] || reason == ENOMEM)
        return bmc_run_unreadable(found->run, BMC_NOWHERE, found->top, 0, reason);
    if (reason != ENOTDIR && reason != ENOENT)
        bmc_note(&found->run->log, BMC_IN_FILE(found->top), "folder-left-out",
                 "\"%s\" cannot be read: %s; mend that if it holds art for the font", folder,
                 bmc_errno_name(reason).text);
    return BMC_OK;
}

static bmc_status read_folder(bmc_findings *found, const char *folder, bmc_art_folder *s,
                              bmc_strings *names)
{
    *s = (bmc_art_folder){.folder = folder};
    const char *path = bmc_path_join(&found->run->arena, found->top, folder);
    if (!path)
        return BMC_ERR_MEMORY;
    if (!bmc_file_list(&found->run->arena, path, names))
        return unreadable(found, folder, errno);
    for (size_t i = 0; i < names->count; i++)
        if (names->items[i][0] != '.' && bmc_art_has_image_extension(names->items[i]))
            BMC_TRY(sort_image(found, s, names->items[i]));
    return BMC_OK;
}

/* Sibling folders often hold one set in several sizes, so only the fullest is taken. */
static bmc_status consider_subfolder(bmc_findings *found, const char *name)
{
    bmc_art_folder inner;
    bmc_strings names;
    BMC_TRY(read_folder(found, name, &inner, &names));
    if (inner.regions.count && inner.unnamed.count == 0 && inner.named.count == 0 &&
        !inner.unknown_flag)
        return bmc_strings_add(&found->run->arena, &found->flag_folders, name);
    bmc_art_folder left_out = inner;
    if (bmc_art_folder_count(&inner) > bmc_art_folder_count(&found->art)) {
        left_out = found->art;
        found->art = inner;
    }
    if (bmc_art_folder_count(&left_out))
        bmc_note(&found->run->log, BMC_IN_FILE(found->top), "folder-left-out",
                 "the images in \"%s\" are not listed; add it to \"sources\" if they belong in the "
                 "font",
                 left_out.folder[0] ? left_out.folder : ".");
    return BMC_OK;
}

static void consider_alias_file(bmc_findings *found, const char *name)
{
    if (found->alias_file)
        bmc_note(&found->run->log, BMC_IN_FILE(found->top), "file-left-out",
                 "only \"%s\" is listed as the alias file; copy the lines of \"%s\" there if they "
                 "belong in the font",
                 found->alias_file, name);
    else
        found->alias_file = name;
}

bmc_status bmc_findings_gather(bmc_run *run, const char *folder, bmc_findings *found)
{
    *found = (bmc_findings){.run = run, .top = folder};
    bmc_strings names;
    BMC_TRY(read_folder(found, "", &found->art, &names));
    const char *top_unknown_flag = found->art.unknown_flag;
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (name[0] == '.' || bmc_art_has_image_extension(name) ||
            !bmc_manifest_text_can_spell(name))
            continue;
        if (strstr(name, "alias") && bmc_path_has_extension(name, ".txt"))
            consider_alias_file(found, name);
        else if (bmc_pixel_font_recognize(name, (bmc_bytes){0}))
            BMC_TRY(bmc_strings_add(&found->run->arena, &found->pixel_fonts, name));
        else
            BMC_TRY(consider_subfolder(found, name));
    }
    if (!found->art.unknown_flag)
        found->art.unknown_flag = top_unknown_flag;
    return BMC_OK;
}
