#include <string.h>

#include "model/unknown_flags.h"
#include "resolve/resolve.h"
#include "tables/name/name.h"
#include "tables/post/post.h"
#include "tables/reading.h"
#include "unicode/emoji.h"

static bool survives_renumbering(uint32_t tag)
{
    return tag == bmc_tag("name") || tag == bmc_tag("meta") || tag == bmc_tag("gasp");
}

static bool is_derived(uint32_t tag)
{
    return bmc_tag_is_among(tag, "head hhea maxp OS/2 hmtx cmap post vhea vmtx glyf loca");
}

/* Of the glyphs that a font has for one text, the first stays, and one for its emoji form. */
static void free_mappings(bmc_font *font)
{
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping mapping = font->mappings.items[i];
        uint32_t usual = bmc_font_find_sequence(font, mapping.sequence);
        if (mapping.carried && usual != mapping.glyph) {
            if (!bmc_is_emoji_form(mapping.sequence) || usual >= font->fixed_glyphs)
                continue;
            mapping.needs_selector = true;
        }
        mapping.carried = false;
        font->mappings.items[kept++] = mapping;
    }
    font->mappings.count = kept;
}

/* Names that the font does not store were made up in reading it. */
static bmc_status forget_made_up_names(bmc_run *run, bmc_font *font)
{
    if (bmc_u32_at(bmc_carried_content(font, "post"), 0) != BMC_POST_NO_NAMES)
        return BMC_OK;
    font->glyph_by_name = (bmc_map){0};
    for (uint32_t i = 0; i < font->glyphs.count; i++) {
        bmc_glyph *glyph = &font->glyphs.items[i];
        if (i < font->fixed_glyphs)
            glyph->name = i ? NULL : ".notdef";
        if (glyph->name)
            BMC_TRY(bmc_font_name_glyph(run, font, i, glyph->name, glyph->place));
    }
    return BMC_OK;
}

static bmc_status keep_description(bmc_arena *arena, bmc_font *font)
{
    bmc_font *earlier = bmc_arena_copy(arena, font, sizeof *font);
    if (!earlier ||
        !(earlier->carried.items = bmc_arena_copy(arena, font->carried.items,
                                                  font->carried.count * sizeof(bmc_carried_table))))
        return BMC_ERR_MEMORY;
    font->earlier = earlier;
    font->info.was_fixed_pitch =
        bmc_u32_at(bmc_carried_content(font, "post"), BMC_POST_FIXED_PITCH);
    return BMC_OK;
}

/* OS/2 and head are made anew, so they can follow another style. */
static bmc_status release_style(bmc_run *run, bmc_font *font)
{
    const bmc_carried_table *table = bmc_carried_named(font, "name");
    bmc_name_records records = {0};
    const char *family;
    const char *style;
    if (!table || !font->info.style)
        return BMC_OK;
    BMC_TRY(bmc_name_read(run, table, &records));
    BMC_TRY(bmc_name_find_family(&run->arena, &records, &family, &style));
    if (style && strcmp(style, font->info.style) != 0)
        font->info.weight = font->info.width_class = font->info.italic = (bmc_optional){0};
    return BMC_OK;
}

static bool is_blank_digit(const bmc_mapping *mapping, const bool *has_picture)
{
    return !bmc_needs_ligature(mapping->sequence) &&
           bmc_is_keycap_base(mapping->sequence.points[0]) && !has_picture[mapping->glyph];
}

/* The planner then adds those that keycaps need, in the way that the settings ask. */
static bmc_status unmap_blank_digits(bmc_arena *arena, bmc_font *font)
{
    const bool *has_picture = bmc_font_find_pictures(arena, font);
    if (!has_picture)
        return BMC_ERR_MEMORY;
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping mapping = font->mappings.items[i];
        if (is_blank_digit(&mapping, has_picture))
            font->glyphs.items[mapping.glyph].left_out = true;
        else
            font->mappings.items[kept++] = mapping;
    }
    font->mappings.count = kept;
    return BMC_OK;
}

bmc_status bmc_glyph_ids_free(bmc_run *run, bmc_font *font)
{
    BMC_TRY(bmc_shaping_release(run, font));
    BMC_TRY(bmc_unknown_flags_adopt(&run->arena, font));
    BMC_TRY(forget_made_up_names(run, font));
    BMC_TRY(keep_description(&run->arena, font));
    BMC_TRY(release_style(run, font));
    size_t kept = 0;
    for (size_t i = 0; i < font->carried.count; i++) {
        const bmc_carried_table *table = &font->carried.items[i];
        if (survives_renumbering(table->tag))
            font->carried.items[kept++] = *table;
        else if (!is_derived(table->tag))
            bmc_note(&run->log, table->place, "table-dropped",
                     "the glyphs are renumbered, so '%s' is %s", bmc_tag_name(table->tag).text,
                     table->tag == bmc_tag("GSUB") ? "rebuilt from its sequences" : "left out");
    }
    font->carried.count = kept;
    free_mappings(font);
    if (font->decided->digits)
        BMC_TRY(unmap_blank_digits(&run->arena, font));
    font->fixed_glyphs = 0;
    font->sfnt_version = 0;
    return BMC_OK;
}

bmc_status bmc_blank_digits_remap(bmc_run *run, bmc_font *font)
{
    bmc_digits digits = font->decided->digits;
    const bool *has_picture = bmc_font_find_pictures(&run->arena, font);
    if (!has_picture)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; digits && !font->decided->has_outlines && i < font->mappings.count; i++) {
        bmc_mapping *m = &font->mappings.items[i];
        if (!is_blank_digit(m, has_picture) || (digits == BMC_DIGITS_EMOJI && !m->needs_selector))
            continue;
        const uint32_t selected[] = {m->sequence.points[0], BMC_EMOJI_SELECTOR};
        m->needs_selector = digits == BMC_DIGITS_TEXT;
        m->carried = false;
        m->sequence =
            bmc_sequence_copy(&run->arena, (bmc_sequence){selected, 1u + m->needs_selector});
        if (!m->sequence.points)
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}

bmc_status bmc_blank_digits_differ(bmc_arena *arena, const bmc_font *font, bmc_digits digits,
                                   bool *differ)
{
    const bool *has_picture = bmc_font_find_pictures(arena, font);
    *differ = false;
    for (size_t i = 0; has_picture && i < font->mappings.count; i++) {
        const bmc_mapping *m = &font->mappings.items[i];
        *differ |= is_blank_digit(m, has_picture) &&
                   (digits == BMC_DIGITS_TEXT ? m->sequence.length == 1 : m->needs_selector);
    }
    return has_picture ? BMC_OK : BMC_ERR_MEMORY;
}
