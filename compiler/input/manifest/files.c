#include "input/manifest/files.h"

#include <string.h>

#include "input/art/list.h"
#include "support/path.h"

static bool is_absolute(const char *written)
{
    return written[0] == '/' || written[0] == '\\';
}

/* How much of a resolved path is the manifest's own folder. */
static size_t folder_length(const bmc_lowering *l, const char *written)
{
    const char *file = l->document->file;
    return is_absolute(written) ? 0 : (size_t)(bmc_path_name(file) - file);
}

/* Drops "./" and doubled slashes, so that one file has one spelling. */
static const char *resolve(const bmc_lowering *l, bmc_arena *arena, const char *written)
{
    char *path = (char *)bmc_path_resolve(arena, l->document->file, written);
    if (!path)
        return NULL;
    char *start = path + folder_length(l, written) + is_absolute(written);
    char *kept = start;
    for (const char *c = start; *c; c++) {
        bool starts_name = kept == start || kept[-1] == '/';
        if (!starts_name || (*c != '/' && (*c != '.' || (c[1] && c[1] != '/'))))
            *kept++ = *c;
    }
    *kept = '\0';
    return path;
}

const char *bmc_lowering_path(bmc_lowering *l, const bmc_node *node)
{
    const char *path = node ? resolve(l, &l->run->arena, node->text) : NULL;
    l->short_of_memory |= node && !path;
    return path;
}

bmc_status bmc_lowering_note_images(bmc_lowering *l, const bmc_node *node)
{
    for (const bmc_node *child = bmc_node_first(node); child; child = child->next)
        BMC_TRY(bmc_lowering_note_images(l, child));
    if (!node->names_image)
        return BMC_OK;
    bmc_arena *scratch = &l->document->arena;
    const char *path = resolve(l, scratch, node->text);
    return path ? bmc_map_intern(scratch, &l->image_paths, path, strlen(path), &(uint32_t){0})
                : BMC_ERR_MEMORY;
}

static bmc_status whole_image(bmc_lowering *l, const bmc_node *node, bmc_ink ink, bmc_image **image)
{
    bmc_font *font = l->font;
    const char *path = bmc_lowering_path(l, node);
    uint32_t index = (uint32_t)font->images.count;
    if (!path)
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_map_intern(&l->document->arena, &l->images[ink], path, strlen(path), &index));
    if (index < font->images.count) {
        *image = font->images.items[index];
        return BMC_OK;
    }
    *image = bmc_font_add_image(l->run, font, bmc_lowering_place(l, node));
    if (!*image)
        return BMC_ERR_MEMORY;
    (*image)->path = path;
    (*image)->ink = ink;
    return BMC_OK;
}

bmc_status bmc_lowering_image(bmc_lowering *l, const bmc_node *node, const bmc_node *crop,
                              bmc_ink ink, bmc_image **image)
{
    BMC_TRY(whole_image(l, node, ink, image));
    if (!crop)
        return BMC_OK;
    bmc_image *part = bmc_font_add_image(l->run, l->font, bmc_lowering_place(l, crop));
    if (!part)
        return BMC_ERR_MEMORY;
    part->sheet = *image;
    part->ink = ink;
    part->sheet_x = (uint32_t)bmc_lower_or(crop, "x", 0);
    part->sheet_y = (uint32_t)bmc_lower_or(crop, "y", 0);
    part->width = (uint32_t)bmc_lower_or(crop, "width", 1);
    part->height = (uint32_t)bmc_lower_or(crop, "height", 1);
    *image = part;
    return BMC_OK;
}

bmc_status bmc_lowering_may_replace(bmc_lowering *l, const bmc_node *node, const bmc_image *present,
                                    const bmc_image *image)
{
    const bmc_image *file = image && image->sheet ? image->sheet : image;
    if (!present || !present->path || (file && file->path && !strcmp(present->path, file->path)))
        return BMC_OK;
    return bmc_lowering_error(l, node, "sequence-conflict",
                              "%s is this glyph's image already; remove one of them, or list that "
                              "file under \"exclude\"",
                              present->path);
}

/* A pattern with a slash in it is held against the path as the manifest would write it. */
static bmc_status exclude(bmc_lowering *l, const bmc_node *entry, bmc_strings *paths)
{
    const char *pattern = resolve(l, &l->document->arena, entry->text);
    if (!pattern)
        return BMC_ERR_MEMORY;
    size_t folder = folder_length(l, entry->text);
    const char *glob = pattern + folder;
    bool has_folder = strchr(glob, '/') != NULL;
    size_t kept = 0;
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        bool matches =
            has_folder ? strncmp(path, pattern, folder) == 0 && bmc_glob_covers(glob, path + folder)
                       : bmc_glob_matches(glob, bmc_path_name(path));
        if (!matches)
            paths->items[kept++] = path;
    }
    paths->count = kept;
    return BMC_OK;
}

bmc_status bmc_lowering_exclude(bmc_lowering *l, bmc_strings *paths)
{
    for (const bmc_node *entry = bmc_node_first(bmc_node_get(l->document->root, "exclude"));
         entry && paths->count; entry = entry->next)
        BMC_TRY(exclude(l, entry, paths));
    return BMC_OK;
}

bmc_status bmc_lowering_files(bmc_lowering *l, const bmc_node *list, bmc_strings *paths)
{
    *paths = (bmc_strings){0};
    for (const bmc_node *entry = bmc_node_first(list); entry; entry = entry->next) {
        const char *pattern = bmc_lowering_path(l, entry);
        if (!pattern)
            return BMC_ERR_MEMORY;
        BMC_GATHER(
            bmc_art_list(l->run, BMC_AT(l, entry), pattern, folder_length(l, entry->text), paths));
    }
    bmc_strings_sort_unique(paths);
    return bmc_lowering_exclude(l, paths);
}
