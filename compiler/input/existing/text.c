#include "input/existing/text.h"

#include <string.h>

#include "tables/cmap/read.h"
#include "tables/gsub/read.h"
#include "tables/reading.h"

/* Characters that share a glyph multiply the spellings of each ligature that uses it. Beyond these
 * bounds a ligature keeps its first spellings only. */
enum { MAX_SPELLINGS = 32, MAX_FURTHER_SPELLINGS = 100000, MAX_POINTS = 4000000 };

typedef struct spelling {
    bmc_sequence sequence;
    struct spelling *next;
} spelling;

typedef struct glyph_spellings {
    spelling *first, *last;
} glyph_spellings;

typedef struct text_finder {
    bmc_run *run;
    bmc_font *font;
    const bmc_carried_table *table; /* the one being read */
    glyph_spellings *spellings;     /* by glyph: what can stand for it within a ligature */
    bmc_map tried;                  /* the components of the ligatures so far */
    size_t further_spellings, points;
} text_finder;

static bmc_status add_mapping(text_finder *finder, bmc_sequence sequence, uint32_t glyph)
{
    BMC_TRY(bmc_font_map(finder->run, finder->font, sequence, glyph, finder->table->place));
    finder->font->mappings.items[finder->font->mappings.count - 1].carried = true;
    return BMC_OK;
}

static bmc_status add_spelling(text_finder *finder, bmc_sequence sequence, uint32_t glyph)
{
    BMC_TRY(add_mapping(finder, sequence, glyph));
    spelling *added = BMC_NEW(&finder->run->arena, spelling, 1);
    if (!added)
        return BMC_ERR_MEMORY;
    added->sequence = finder->font->mappings.items[finder->font->mappings.count - 1].sequence;
    glyph_spellings *list = &finder->spellings[glyph];
    *(list->last ? &list->last->next : &list->first) = added;
    list->last = added;
    return BMC_OK;
}

static bmc_status map_characters(text_finder *finder, const bmc_character_map *cmap)
{
    uint32_t glyph_count = finder->font->fixed_glyphs;
    for (size_t i = 0; i < cmap->characters.count; i++) {
        const bmc_character *c = &cmap->characters.items[i];
        if (c->glyph < glyph_count && bmc_is_scalar_value(c->code_point))
            BMC_TRY(add_spelling(finder, (bmc_sequence){&c->code_point, 1}, c->glyph));
    }
    for (size_t i = 0; i < cmap->variations.count; i++) {
        const bmc_variation *v = &cmap->variations.items[i];
        uint32_t usual = bmc_character_map_find(cmap, v->code_point);
        uint32_t glyph = v->glyph == BMC_NONE ? usual : v->glyph;
        if (glyph >= glyph_count || !bmc_is_scalar_value(v->code_point) ||
            !bmc_is_variation_selector(v->selector))
            continue;
        bmc_sequence pair = {(uint32_t[]){v->code_point, v->selector}, 2};
        BMC_TRY(glyph == usual ? add_mapping(finder, pair, glyph)
                               : add_spelling(finder, pair, glyph));
    }
    return BMC_OK;
}

/* A shaper takes the first ligature that matches, so one that follows its own prefix never forms.
 */
static bool is_reachable(const text_finder *finder, const bmc_ligature *ligature)
{
    uint32_t glyph_count = finder->font->fixed_glyphs;
    for (size_t i = 0; i < ligature->length; i++) {
        uint16_t component = ligature->components[i];
        if (component >= glyph_count || !finder->spellings[component].first)
            return false;
        if (i && bmc_map_find(&finder->tried, ligature->components, 2 * (i + 1)) != BMC_NONE)
            return false;
    }
    return ligature->glyph < glyph_count;
}

/* False when they are too long together. */
static bool join(const spelling *const *parts, size_t count, bmc_sequence_buffer *joined)
{
    joined->length = 0;
    for (size_t i = 0; i < count; i++) {
        bmc_sequence part = parts[i]->sequence;
        if (part.length > BMC_MAX_SEQUENCE - joined->length)
            return false;
        memcpy(joined->points + joined->length, part.points, part.length * sizeof(uint32_t));
        joined->length += part.length;
    }
    return true;
}

/* Steps to the next combination like an odometer, or returns false. A ligature may be one of its
 * own components, so each list ends where it did when the ligature was reached. */
static bool step(const spelling **parts, const glyph_spellings *lists, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bool wraps = parts[i] == lists[i].last;
        parts[i] = wraps ? lists[i].first : parts[i]->next;
        if (!wraps)
            return true;
    }
    return false;
}

static bmc_status map_ligature(text_finder *finder, const bmc_ligature *ligature)
{
    uint32_t unused = 0;
    BMC_TRY(bmc_map_intern(&finder->run->arena, &finder->tried, ligature->components,
                           2 * (size_t)ligature->length, &unused));
    const spelling *parts[BMC_MAX_SEQUENCE];
    glyph_spellings lists[BMC_MAX_SEQUENCE];
    for (size_t i = 0; i < ligature->length; i++) {
        lists[i] = finder->spellings[ligature->components[i]];
        parts[i] = lists[i].first;
    }
    for (size_t made = 0; made < MAX_SPELLINGS; made++) {
        bmc_sequence_buffer joined;
        if (join(parts, ligature->length, &joined))
            BMC_TRY(add_spelling(finder, bmc_sequence_of(&joined), ligature->glyph));
        finder->points += joined.length;
        if (!step(parts, lists, ligature->length) ||
            ++finder->further_spellings > MAX_FURTHER_SPELLINGS)
            break;
    }
    return finder->points > MAX_POINTS ? bmc_table_expands(finder->run, finder->table) : BMC_OK;
}

bmc_status bmc_existing_text_map(bmc_run *run, bmc_font *font, const bmc_character_map *cmap)
{
    text_finder finder = {.run = run, .font = font, .table = bmc_carried_named(font, "cmap")};
    if (!finder.table)
        return BMC_OK;
    finder.spellings = BMC_NEW(&run->arena, glyph_spellings, font->fixed_glyphs);
    if (!finder.spellings)
        return BMC_ERR_MEMORY;
    BMC_TRY(map_characters(&finder, cmap));

    finder.table = bmc_carried_named(font, "GSUB");
    if (!finder.table)
        return BMC_OK;
    bmc_gsub gsub;
    bmc_ligatures ligatures = {0};
    BMC_TRY(bmc_gsub_open(run, finder.table, &gsub));
    BMC_TRY(bmc_gsub_read_ligatures(run, &gsub, &ligatures));
    for (size_t i = 0; i < ligatures.count; i++)
        if (is_reachable(&finder, &ligatures.items[i]))
            BMC_TRY(map_ligature(&finder, &ligatures.items[i]));
    return BMC_OK;
}
