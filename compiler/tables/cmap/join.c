/* https://learn.microsoft.com/typography/opentype/spec/cmap
 *
 * Readers differ in which subtable they take, so every Unicode subtable is decoded, overlaid
 * with the new characters and encoded again, in a format that can hold them. Subtables that do
 * not change keep their bytes. */
#include "tables/cmap/cmap.h"
#include "tables/reading.h"

enum { WINDOWS = 3, SYMBOL = 0, BMP = 1, FULL_REPERTOIRE = 10, VARIATIONS = 5 };

/* In all subtables together, each of which is read and written on its own. */
enum { MAX_ENTRIES = 1500000 };

typedef struct joiner {
    bmc_run *run;
    const bmc_carried_table *cmap;
    const bmc_character_map *added;
    bmc_cmap_subtables subtables;
    bmc_character_map whole; /* what shapers are to see */
    size_t entries;
    bool changed;
    bool needs_groups; /* format 4 cannot hold it all */
} joiner;

/* Gives the map the added characters up to `last`. */
static bmc_status overlay_characters(const joiner *j, bmc_character_map *map, uint32_t last,
                                     bool *changed)
{
    bmc_character_map added = {.characters = j->added->characters};
    while (added.characters.count &&
           added.characters.items[added.characters.count - 1].code_point > last)
        added.characters.count--;
    return bmc_character_map_overlay(&j->run->arena, map, &added, changed);
}

/* A glyph that the font keeps for one selector stays, unless the character itself is remapped. */
static bool yields_to_font(const joiner *j, const bmc_variation *added)
{
    return added->glyph == BMC_NONE && bmc_character_map_find_variation(&j->whole, added) &&
           bmc_character_map_find(j->added, added->code_point) == BMC_NONE;
}

static bmc_status overlay_variations(joiner *j, bool *changed)
{
    bmc_character_map added = {0};
    for (size_t i = 0; i < j->added->variations.count; i++) {
        if (yields_to_font(j, &j->added->variations.items[i]))
            continue;
        BMC_TRY(BMC_APPEND(&j->run->arena, &added.variations, j->added->variations.items[i]));
    }
    return bmc_character_map_overlay(&j->run->arena, &j->whole, &added, changed);
}

/* When the characters do not fit format 4, an old subtable stays and a new one gets the first. */
static bmc_status encode(joiner *j, const bmc_character_map *map, uint32_t format,
                         bmc_cmap_subtable *subtable)
{
    bmc_writer w = {0};
    const bmc_character *characters = map->characters.items;
    size_t count = map->characters.count;
    uint32_t language = bmc_cmap_language(subtable);
    if (format == 14) {
        bmc_cmap_write_format14(&w, map);
    } else if (format != 4) {
        bmc_cmap_write_groups(&w, format, characters, count, language);
    } else if (!bmc_cmap_write_format4(&w, characters, count, language)) {
        j->needs_groups = true;
        if (subtable->content.size)
            return BMC_OK;
        bmc_cmap_write_format4_prefix(&w, characters, count);
    }
    j->changed = true;
    return bmc_writer_finish(&w, &j->run->arena, &subtable->content);
}

static bmc_status update_characters(joiner *j, bmc_cmap_subtable *subtable)
{
    uint32_t format = bmc_cmap_format(subtable);
    if (!bmc_cmap_is_unicode(subtable) || format == 2 || format == 8 || format > 13)
        return BMC_OK;
    bmc_character_map map = {0};
    bool changed = false;
    BMC_TRY(bmc_cmap_read_subtable(j->run, j->cmap, subtable, &map));
    j->entries += map.characters.count;
    if (j->entries > MAX_ENTRIES)
        return bmc_table_expands(j->run, j->cmap);
    BMC_TRY(overlay_characters(j, &map, format < 10 ? UINT16_MAX : BMC_MAX_CODE_POINT, &changed));
    return changed ? encode(j, &map, format < 10 ? 4 : BMC_MAX(format, 12), subtable) : BMC_OK;
}

static bmc_cmap_subtable *find(const joiner *j, uint16_t platform, uint16_t encoding)
{
    for (size_t i = 0; i < j->subtables.count; i++)
        if (j->subtables.items[i].platform == platform &&
            j->subtables.items[i].encoding == encoding)
            return &j->subtables.items[i];
    return NULL;
}

/* Writes the whole map as that subtable, in place of any that the font has. */
static bmc_status set_subtable(joiner *j, uint16_t platform, uint16_t encoding, uint32_t format)
{
    bmc_cmap_subtable fresh = {.platform = platform, .encoding = encoding};
    BMC_TRY(encode(j, &j->whole, format, &fresh));
    bmc_cmap_subtable *subtable = find(j, platform, encoding);
    if (!subtable)
        subtable = BMC_PUSH(&j->run->arena, &j->subtables);
    if (!subtable)
        return BMC_ERR_MEMORY;
    *subtable = fresh;
    return BMC_OK;
}

static bmc_status add_missing_subtables(joiner *j, bool for_windows)
{
    const bmc_character_map *added = j->added;
    size_t count = added->characters.count;
    bool beyond_bmp = count && added->characters.items[count - 1].code_point > UINT16_MAX;
    const bmc_cmap_subtable *full = find(j, WINDOWS, FULL_REPERTOIRE);
    bool has_full = full && bmc_cmap_format(full) >= 12;
    bool is_symbol = find(j, WINDOWS, SYMBOL) != NULL;
    if (is_symbol && beyond_bmp)
        bmc_warn(&j->run->log, j->cmap->place, "base-symbol-font",
                 "this is a symbol font, in which HarfBuzz finds no character above U+FFFF; give "
                 "the font a Unicode cmap first");
    if (!find(j, WINDOWS, BMP) && !is_symbol && (for_windows || (count && !has_full)))
        BMC_TRY(set_subtable(j, WINDOWS, BMP, 4));
    if (!has_full && (beyond_bmp || j->needs_groups))
        BMC_TRY(set_subtable(j, WINDOWS, FULL_REPERTOIRE, 12));
    return BMC_OK;
}

static int compare_subtables(const void *first, const void *second)
{
    const bmc_cmap_subtable *a = first;
    const bmc_cmap_subtable *b = second;
    int order = bmc_compare((uint32_t)a->platform << 16 | a->encoding,
                            (uint32_t)b->platform << 16 | b->encoding);
    return order ? order : bmc_compare(bmc_cmap_language(a), bmc_cmap_language(b));
}

bmc_status bmc_cmap_join(bmc_run *run, const bmc_carried_table *cmap,
                         const bmc_character_map *added, bool for_windows, bmc_writer *w)
{
    joiner j = {.run = run, .cmap = cmap, .added = added};
    BMC_TRY(bmc_cmap_read_subtables(run, cmap, &j.subtables));
    BMC_TRY(bmc_cmap_read(run, cmap, &j.whole));
    bool characters_changed = false;
    BMC_TRY(overlay_characters(&j, &j.whole, BMC_MAX_CODE_POINT, &characters_changed));
    for (size_t i = 0; characters_changed && i < j.subtables.count; i++)
        BMC_TRY(update_characters(&j, &j.subtables.items[i]));
    BMC_TRY(add_missing_subtables(&j, for_windows));

    bool variations_changed = false;
    BMC_TRY(overlay_variations(&j, &variations_changed));
    if (variations_changed)
        BMC_TRY(set_subtable(&j, 0, VARIATIONS, 14));
    if (!j.changed)
        return BMC_OK;
    bmc_sort(j.subtables.items, j.subtables.count, sizeof(bmc_cmap_subtable), compare_subtables);
    bmc_cmap_assemble(w, j.subtables.items, j.subtables.count);
    return w->status;
}
