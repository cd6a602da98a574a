#include "input/existing/existing_font.h"

#include <string.h>

#include "input/existing/character_names.h"
#include "tables/bitmaps/import.h"
#include "tables/cff_names.h"
#include "tables/cmap/cmap.h"
#include "tables/post/post.h"
#include "tables/reading.h"

bool bmc_is_bitmap_table(uint32_t tag)
{
    return bmc_tag_is_among(tag, "sbix CBDT CBLC EBDT EBLC EBSC bdat bloc");
}

static bmc_status carry_tables(bmc_run *run, const bmc_font_file *file, bmc_font *font)
{
    for (size_t i = 0; i < file->tables.count; i++) {
        const bmc_directory_entry *entry = &file->tables.items[i];
        if (bmc_is_bitmap_table(entry->tag))
            continue;
        bmc_tag_text tag = bmc_tag_name(entry->tag);
        bmc_place place = {file->path,
                           bmc_arena_text(&run->arena, tag.text, strcspn(tag.text, " ")), 0};
        if (!place.path)
            return BMC_ERR_MEMORY;
        BMC_TRY(bmc_font_carry(run, font, entry->tag, entry->content, place));
    }
    return BMC_OK;
}

static bmc_status report_missing(bmc_run *run, const bmc_font_file *file, const char *tag)
{
    return bmc_error(&run->log, BMC_IN_FILE(file->path), "table-missing",
                     "the font has no '%s' table, which every font needs; get a complete copy of "
                     "the font",
                     tag);
}

static bmc_status count_glyphs(bmc_run *run, const bmc_font_file *file, const bmc_font *font,
                               uint32_t *count)
{
    const bmc_carried_table *maxp = bmc_carried_named(font, "maxp");
    *count = maxp ? bmc_u16_at(maxp->content, BMC_MAXP_GLYPH_COUNT) : 0;
    if (!maxp)
        return report_missing(run, file, "maxp");
    return *count ? BMC_OK : bmc_table_damaged(run, maxp, "it counts no glyphs");
}

/* The names that the font stores; *stored is false when it has none. */
static bmc_status read_stored_names(bmc_run *run, const bmc_font *font, uint32_t count,
                                    const char **names, bool *stored)
{
    const bmc_carried_table *cff = bmc_carried_named(font, "CFF ");
    const bmc_carried_table *post = bmc_carried_named(font, "post");
    if (cff)
        BMC_GATHER(bmc_cff_read_names(run, cff, count, names));
    else if (post)
        BMC_GATHER(bmc_post_read_names(run, post, count, names));
    *stored = false;
    for (uint32_t glyph = 1; glyph < count; glyph++)
        *stored |= names[glyph] != NULL;
    return BMC_OK;
}

/* Each glyph is named for its lowest character. */
static bmc_status name_by_characters(bmc_run *run, const bmc_character_map *cmap, uint32_t count,
                                     const char **names)
{
    for (size_t i = 0; i < cmap->characters.count; i++) {
        const bmc_character *character = &cmap->characters.items[i];
        if (character->glyph >= count || names[character->glyph])
            continue;
        names[character->glyph] = bmc_character_name(&run->arena, character->code_point);
        if (!names[character->glyph])
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}

/* Repeats become "name#1", "name#2" and so on. `repeats` counts them for each first bearer. */
static const char *unique_name(bmc_arena *arena, const bmc_font *font, const char *name,
                               uint32_t *repeats)
{
    uint32_t bearer = bmc_font_find_name(font, name);
    const char *unique = name;
    while (bearer != BMC_NONE && unique && bmc_font_find_name(font, unique) != BMC_NONE)
        unique = bmc_arena_format(arena, "%s#%u", name, ++repeats[bearer]);
    return unique;
}

/* Making up names would be most of the work of reading back a font of many glyphs. */
static bmc_status add_unnamed_glyphs(bmc_run *run, bmc_font *font, uint32_t count)
{
    font->glyphs.items = BMC_NEW(&run->arena, bmc_glyph, count);
    if (!font->glyphs.items)
        return BMC_ERR_MEMORY;
    font->glyphs.count = font->glyphs.capacity = font->fixed_glyphs = count;
    return BMC_OK;
}

/* Names follow fontTools, so that TTX files and manifests can use the ones that it shows. */
static bmc_status add_glyphs(bmc_run *run, const bmc_font_file *file, bmc_font *font,
                             const bmc_character_map *cmap, uint32_t count)
{
    const char **names = BMC_NEW(&run->arena, const char *, count);
    uint32_t *repeats = BMC_NEW(&run->arena, uint32_t, count);
    if (!names || !repeats)
        return BMC_ERR_MEMORY;
    bool stored = false;
    BMC_TRY(read_stored_names(run, font, count, names, &stored));
    if (!stored && file->is_being_built)
        return add_unnamed_glyphs(run, font, count);
    if (!stored)
        BMC_TRY(name_by_characters(run, cmap, count, names));
    if (!names[0])
        names[0] = ".notdef";
    BMC_TRY(bmc_map_reserve(&run->arena, &font->glyph_by_name, count));
    for (uint32_t id = 0; id < count; id++) {
        const char *name = names[id] ? names[id] : bmc_arena_format(&run->arena, "glyph%05u", id);
        name = name ? unique_name(&run->arena, font, name, repeats) : NULL;
        if (!name)
            return BMC_ERR_MEMORY;
        uint32_t glyph;
        BMC_TRY(bmc_font_add_glyph(run, font, name, BMC_IN_FILE(file->path), &glyph));
    }
    font->fixed_glyphs = count;
    return BMC_OK;
}

static bmc_status read_cmap(bmc_run *run, const bmc_font *font, bmc_character_map *map)
{
    const bmc_carried_table *cmap = bmc_carried_named(font, "cmap");
    bmc_status status = cmap ? bmc_cmap_read(run, cmap, map) : BMC_OK;
    if (status != BMC_OK)
        *map = (bmc_character_map){0};
    return status;
}

static bmc_status adopt_tables(bmc_run *run, bmc_font *font, const bmc_character_map *cmap,
                               size_t earlier_errors)
{
    BMC_GATHER(bmc_existing_info_adopt(run, font));
    BMC_GATHER(bmc_existing_text_map(run, font, cmap));
    return run->log.errors > earlier_errors ? BMC_ERR_INPUT : BMC_OK;
}

bmc_status bmc_existing_font_adopt_tables(bmc_run *run, bmc_font *font)
{
    size_t errors = run->log.errors;
    bmc_character_map cmap = {0};
    BMC_GATHER(read_cmap(run, font, &cmap));
    return adopt_tables(run, font, &cmap, errors);
}

bmc_status bmc_existing_font_read_tables(bmc_run *run, const bmc_font_file *file, bmc_font *font)
{
    size_t errors = run->log.errors;
    font->sfnt_version = file->version;
    font->info.place = BMC_IN_FILE(file->path);
    BMC_TRY(carry_tables(run, file, font));
    if (!bmc_carried_named(font, "head") && !bmc_carried_named(font, "bhed"))
        report_missing(run, file, "head");
    uint32_t count;
    BMC_TRY(count_glyphs(run, file, font, &count));
    bmc_character_map cmap = {0};
    BMC_GATHER(read_cmap(run, font, &cmap));
    BMC_TRY(add_glyphs(run, file, font, &cmap, count));
    return adopt_tables(run, font, &cmap, errors);
}

bmc_status bmc_existing_font_read(bmc_run *run, const bmc_font_file *file, bmc_font *font)
{
    bmc_status status = bmc_existing_font_read_tables(run, file, font);
    if ((status != BMC_OK && status != BMC_ERR_INPUT) || font->fixed_glyphs == 0)
        return status;
    BMC_TRY(bmc_strikes_import(run, file, font));
    return status;
}
