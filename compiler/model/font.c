#include "model/font.h"

#include <string.h>

#include "support/text.h"

bmc_font *bmc_font_create(bmc_run *run)
{
    static const bmc_settings nothing_stated;
    static const bmc_decisions nothing_decided;
    bmc_font *font = BMC_NEW(&run->arena, bmc_font, 1);
    if (font)
        *font = (bmc_font){
            .settings = &nothing_stated, .decided = &nothing_decided, .unknown_flag = BMC_NONE};
    return font;
}

bmc_status bmc_font_add_glyph(bmc_run *run, bmc_font *font, const char *name, bmc_place place,
                              uint32_t *glyph)
{
    *glyph = BMC_NONE;
    if (font->glyphs.count == BMC_MAX_GLYPHS)
        return bmc_error(&run->log, place, "too-many-glyphs",
                         "a font holds at most 65535 glyphs; split the set over several fonts");
    bmc_glyph *added = BMC_PUSH(&run->arena, &font->glyphs);
    if (!added)
        return BMC_ERR_MEMORY;
    added->place = place;
    *glyph = (uint32_t)font->glyphs.count - 1;
    return name ? bmc_font_name_glyph(run, font, *glyph, name, place) : BMC_OK;
}

bmc_status bmc_font_name_glyph(bmc_run *run, bmc_font *font, uint32_t glyph, const char *name,
                               bmc_place place)
{
    uint32_t owner = glyph;
    BMC_TRY(bmc_map_intern(&run->arena, &font->glyph_by_name, name, strlen(name), &owner));
    if (owner != glyph)
        return bmc_error(&run->log, place, "name-repeated",
                         "the glyph name \"%s\" is already used at %s; rename one of them", name,
                         bmc_place_name(font->glyphs.items[owner].place).text);
    font->glyphs.items[glyph].name = name;
    return BMC_OK;
}

bool bmc_glyph_name_is_made_up(const char *name)
{
    return (strncmp(name, "glyph", 5) == 0 && bmc_ascii_is_digit(name[5])) ||
           (strncmp(name, "cid", 3) == 0 && bmc_ascii_is_digit(name[3]));
}

bmc_status bmc_font_add_mapping(bmc_run *run, bmc_font *font, bmc_mapping mapping)
{
    mapping.sequence = bmc_sequence_copy(&run->arena, mapping.sequence);
    bmc_mapping *added = mapping.sequence.points ? BMC_PUSH(&run->arena, &font->mappings) : NULL;
    if (!added)
        return BMC_ERR_MEMORY;
    *added = mapping;
    return bmc_text_index_borrow(&run->arena, &font->glyph_by_text, mapping.sequence,
                                 &mapping.glyph);
}

bmc_status bmc_font_map(bmc_run *run, bmc_font *font, bmc_sequence sequence, uint32_t glyph,
                        bmc_place place)
{
    return bmc_font_add_mapping(run, font, (bmc_mapping){sequence, glyph, .place = place});
}

bmc_status bmc_font_reindex(bmc_run *run, bmc_font *font)
{
    font->glyph_by_text = (bmc_text_index){0};
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping mapping = font->mappings.items[i];
        BMC_TRY(bmc_text_index_borrow(&run->arena, &font->glyph_by_text, mapping.sequence,
                                      &mapping.glyph));
    }
    return BMC_OK;
}

uint32_t bmc_font_find_name(const bmc_font *font, const char *name)
{
    return bmc_map_find(&font->glyph_by_name, name, strlen(name));
}

uint32_t bmc_font_find_sequence(const bmc_font *font, bmc_sequence sequence)
{
    return bmc_text_index_find(&font->glyph_by_text, sequence);
}

uint32_t bmc_font_find_character(const bmc_font *font, uint32_t code_point)
{
    return bmc_font_find_sequence(font, (bmc_sequence){&code_point, 1});
}

bmc_status bmc_font_find_or_add(bmc_run *run, bmc_font *font, bmc_sequence sequence,
                                bmc_place place, uint32_t *glyph)
{
    *glyph = bmc_font_find_sequence(font, sequence);
    if (*glyph != BMC_NONE)
        return BMC_OK;
    BMC_TRY(bmc_font_add_glyph(run, font, NULL, place, glyph));
    return bmc_font_map(run, font, sequence, *glyph, place);
}

bmc_image *bmc_font_add_image(bmc_run *run, bmc_font *font, bmc_place place)
{
    bmc_image *image = BMC_NEW(&run->arena, bmc_image, 1);
    bmc_image **entry = image ? BMC_PUSH(&run->arena, &font->images) : NULL;
    if (!entry)
        return NULL;
    image->place = place;
    return *entry = image;
}

bmc_bitmap *bmc_strike_add_bitmap(bmc_run *run, bmc_strike *strike, uint32_t glyph, bmc_place place)
{
    bmc_bitmap *bitmap = BMC_PUSH(&run->arena, &strike->bitmaps);
    if (bitmap) {
        bitmap->glyph = glyph;
        bitmap->place = place;
    }
    return bitmap;
}

bmc_status bmc_font_add_strike(bmc_run *run, bmc_font *font, bmc_place place, bmc_strike **strike)
{
    *strike = NULL;
    if (font->strikes.count == BMC_MAX_STRIKES)
        return bmc_error(&run->log, place, "too-many-strikes",
                         "a font may have at most %u strikes; remove some", BMC_MAX_STRIKES);
    *strike = BMC_PUSH(&run->arena, &font->strikes);
    if (!*strike)
        return BMC_ERR_MEMORY;
    (*strike)->place = place;
    return BMC_OK;
}

static size_t carried_index(const bmc_font *font, uint32_t tag)
{
    size_t index = 0;
    while (index < font->carried.count && font->carried.items[index].tag != tag)
        index++;
    return index;
}

bmc_status bmc_font_carry(bmc_run *run, bmc_font *font, uint32_t tag, bmc_bytes content,
                          bmc_place place)
{
    size_t index = carried_index(font, tag);
    if (index == BMC_MAX_TABLES)
        return bmc_error(&run->log, place, "too-many-tables",
                         "a font may carry at most %u tables; remove some", BMC_MAX_TABLES);
    if (index == font->carried.count && !BMC_PUSH(&run->arena, &font->carried))
        return BMC_ERR_MEMORY;
    font->carried.items[index] = (bmc_carried_table){tag, content, place};
    return BMC_OK;
}

void bmc_font_drop_carried(bmc_font *font, uint32_t tag)
{
    size_t kept = 0;
    for (size_t i = 0; i < font->carried.count; i++)
        if (font->carried.items[i].tag != tag)
            font->carried.items[kept++] = font->carried.items[i];
    font->carried.count = kept;
}

const bmc_carried_table *bmc_font_carried(const bmc_font *font, uint32_t tag)
{
    size_t index = carried_index(font, tag);
    return index < font->carried.count ? &font->carried.items[index] : NULL;
}

const char *bmc_font_family(const bmc_font *font)
{
    return font->info.family && *font->info.family ? font->info.family : "Untitled";
}

bool bmc_font_has_cff(const bmc_font *font)
{
    return bmc_font_carried(font, bmc_tag("CFF ")) || bmc_font_carried(font, bmc_tag("CFF2"));
}

uint32_t bmc_font_largest_ppem(const bmc_font *font)
{
    uint32_t largest = 0;
    for (size_t i = 0; i < font->strikes.count; i++)
        largest = BMC_MAX(largest, font->strikes.items[i].ppem);
    return largest;
}

unsigned bmc_font_strike_tables(const bmc_font *font)
{
    unsigned tables = 0;
    for (size_t i = 0; i < font->strikes.count; i++)
        tables |= font->strikes.items[i].tables;
    return tables;
}

bool *bmc_font_find_pictures(bmc_arena *arena, const bmc_font *font)
{
    bool *has_art = BMC_NEW(arena, bool, font->glyphs.count);
    for (size_t i = 0; has_art && i < font->glyphs.count; i++)
        has_art[i] = font->glyphs.items[i].master != NULL;
    for (size_t i = 0; has_art && i < font->strikes.count; i++) {
        const bmc_strike *strike = &font->strikes.items[i];
        for (size_t j = 0; j < strike->bitmaps.count; j++)
            has_art[strike->bitmaps.items[j].glyph] |=
                bmc_bitmap_has_art(&strike->bitmaps.items[j]);
    }
    return has_art;
}
