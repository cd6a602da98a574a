#include "input/manifest/lowering.h"

#include <string.h>

#include "input/art_list.h"
#include "support/path.h"

static const char *keep(bmc_lowering *l, const char *text)
{
    const char *copy = text ? bmc_arena_string(&l->run->arena, text) : NULL;
    l->short_of_memory |= text && !copy;
    return copy;
}

bmc_place bmc_lowering_place(bmc_lowering *l, const bmc_node *node)
{
    bmc_node_path buffer;
    bmc_place place = bmc_node_place(l->document, node, &buffer);
    place.path = keep(l, place.path);
    return place;
}

const char *bmc_lowering_text(bmc_lowering *l, const bmc_node *node)
{
    return node ? keep(l, node->text) : NULL;
}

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

/* A pattern with a folder in it is held against the path as the manifest would write it. */
static bmc_status exclude(bmc_lowering *l, const bmc_node *entry, bmc_strings *paths)
{
    const char *pattern = resolve(l, &l->document->arena, entry->text);
    if (!pattern)
        return BMC_ERR_MEMORY;
    size_t folder = folder_length(l, entry->text);
    bool has_folder = strchr(pattern + folder, '/') != NULL;
    size_t kept = 0;
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        bool matches = has_folder ? strncmp(path, pattern, folder) == 0 &&
                                        bmc_glob_matches(pattern + folder, path + folder)
                                  : bmc_glob_matches(pattern + folder, bmc_path_name(path));
        if (!matches)
            paths->items[kept++] = path;
    }
    paths->count = kept;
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
    const bmc_node *excluded = list ? bmc_node_get(l->document->root, "exclude") : NULL;
    for (const bmc_node *entry = bmc_node_first(excluded); entry; entry = entry->next)
        BMC_TRY(exclude(l, entry, paths));
    return BMC_OK;
}

bmc_status bmc_lowering_reference(bmc_lowering *l, const bmc_node *node, uint32_t *glyph)
{
    bmc_place place = bmc_lowering_place(l, node);
    BMC_TRY(bmc_reference_find(&l->references, node->text, place, glyph));
    return *glyph == BMC_NONE ? bmc_reference_refuse(&l->references, node->text, place) : BMC_OK;
}

bmc_status bmc_lowering_glyph_of(bmc_lowering *l, bmc_sequence sequence, bmc_place place,
                                 uint32_t *glyph)
{
    *glyph = bmc_font_find_sequence(l->font, sequence);
    if (*glyph != BMC_NONE)
        return BMC_OK;
    BMC_TRY(bmc_font_add_glyph(l->run, l->font, NULL, place, glyph));
    return bmc_font_map(l->run, l->font, sequence, *glyph, place);
}

bmc_bitmap *bmc_lowering_find_bitmap(bmc_lowering *l, uint32_t strike, uint32_t glyph)
{
    bmc_arena *scratch = &l->document->arena;
    bmc_strike *owner = &l->font->strikes.items[strike];
    for (size_t *i = &l->strikes[strike].indexed; *i < owner->bitmaps.count; ++*i) {
        uint32_t key = strike << 16 | owner->bitmaps.items[*i].glyph;
        const void *kept = bmc_arena_copy(scratch, &key, sizeof key);
        if (!kept ||
            bmc_map_intern(scratch, &l->bitmaps, kept, sizeof key, &(uint32_t){(uint32_t)*i}))
            l->short_of_memory = true;
    }
    uint32_t key = strike << 16 | glyph;
    uint32_t index = bmc_map_find(&l->bitmaps, &key, sizeof key);
    return index == BMC_NONE ? NULL : &owner->bitmaps.items[index];
}

void bmc_lower_number(const bmc_node *object, const char *key, bmc_optional *number)
{
    const bmc_node *member = bmc_node_get(object, key);
    if (member)
        *number = bmc_some((int32_t)member->integer);
}

int32_t bmc_lower_or(const bmc_node *object, const char *key, int32_t fallback)
{
    const bmc_node *member = bmc_node_get(object, key);
    return member ? (int32_t)member->integer : fallback;
}

void bmc_lower_metrics(const bmc_node *object, bmc_stated_metrics *metrics, bmc_formats *formats)
{
    bmc_lower_number(object, "bearingX", &metrics->bearing_x);
    bmc_lower_number(object, "bearingY", &metrics->bearing_y);
    bmc_lower_number(object, "advance", &metrics->advance);
    bmc_lower_number(object, "verticalBearingX", &metrics->vertical_bearing_x);
    bmc_lower_number(object, "verticalBearingY", &metrics->vertical_bearing_y);
    bmc_lower_number(object, "verticalAdvance", &metrics->vertical_advance);
    formats->index = (uint8_t)bmc_lower_or(object, "indexFormat", formats->index);
    formats->image = (uint8_t)bmc_lower_or(object, "imageFormat", formats->image);
}

unsigned bmc_lower_tables(const bmc_node *list)
{
    unsigned tables = 0;
    for (const bmc_node *item = bmc_node_first(list); item; item = item->next)
        tables |= 1u << item->integer;
    return tables;
}

bmc_status bmc_lowering_at_most_one(bmc_lowering *l, const bmc_node *object,
                                    const char *const *keys, size_t count)
{
    const char *given = NULL;
    for (size_t i = 0; i < count; i++) {
        const bmc_node *member = bmc_node_get(object, keys[i]);
        if (!member || (member->kind == BMC_NODE_BOOLEAN && !member->integer))
            continue;
        if (given)
            return bmc_lowering_error(l, member, "keys-conflict",
                                      "\"%s\" and \"%s\" cannot stand together; keep one of them",
                                      given, keys[i]);
        given = keys[i];
    }
    return BMC_OK;
}

bmc_status bmc_lowering_needs(bmc_lowering *l, const bmc_node *object, const char *key,
                              const char *needed)
{
    const bmc_node *member = bmc_node_get(object, key);
    if (!member || bmc_node_get(object, needed) || object->faulty)
        return BMC_OK;
    return bmc_lowering_error(l, member, "key-missing",
                              "\"%s\" applies only to \"%s\"; add that or remove this", key,
                              needed);
}
