/* https://learn.microsoft.com/typography/opentype/spec/kern
 * https://learn.microsoft.com/typography/opentype/spec/svg */
#include "resolve/cut/cutter.h"

#include "support/limits.h"
#include "tables/cmap/cmap.h"
#include "tables/kern.h"
#include "tables/reading.h"
#include "tables/vector_colour.h"
#include "unicode/emoji.h"

static bool is_among(uint32_t tag, const char *tags)
{
    for (; *tags; tags += 4)
        if (tag == bmc_tag(tags))
            return true;
    return false;
}

/* Tables that name no glyphs, and that HarfBuzz would drop or prune. */
static bool stays_whole(uint32_t tag)
{
    return is_among(tag, "namemetatrakBASE");
}

/* Tables that name glyphs, and stay right as long as those keep their IDs. */
static bool needs_old_ids(const bmc_carried_table *table)
{
    return is_among(table->tag, "SVG kerxankr") ||
           (table->tag == bmc_tag("kern") && !bmc_kern_has_only_pairs(table->content));
}

bool bmc_cut_must_keep_ids(const bmc_font *font)
{
    for (size_t i = 0; i < font->carried.count; i++)
        if (needs_old_ids(&font->carried.items[i]))
            return true;
    return false;
}

/* HarfBuzz would put a byte into an empty glyf, which makes a pixel font draw blank. */
bool bmc_cut_leaves_to_harfbuzz(const bmc_carried_table *table)
{
    return table->content.size && !stays_whole(table->tag) &&
           !is_among(table->tag, "kernSVG kerxankr");
}

static uint32_t new_id(const bmc_cut *cut, uint32_t glyph)
{
    return glyph < cut->font->fixed_glyphs ? cut->new_ids[glyph] : BMC_NONE;
}

static bool keeps_character(const bmc_cut *cut, uint32_t code_point)
{
    return code_point <= BMC_MAX_CODE_POINT && cut->has_character[code_point];
}

/* A digit that the font now has only for its keycap. */
static bool is_left_to_text(const bmc_font *font, uint32_t code_point)
{
    for (size_t i = 0; bmc_is_keycap_base(code_point) && i < font->mappings.count; i++) {
        bmc_sequence text = font->mappings.items[i].sequence;
        if (text.length == 1 && text.points[0] == code_point)
            return false;
    }
    return bmc_is_keycap_base(code_point);
}

/* HarfBuzz's own would lack the variation sequences of such digits. */
static bmc_status cut_cmap(const bmc_cut *cut, const bmc_carried_table *table, bmc_writer *w)
{
    bmc_character_map map = {0};
    BMC_TRY(bmc_cmap_read(cut->run, table, &map));
    size_t kept = 0;
    for (size_t i = 0; i < map.characters.count; i++) {
        bmc_character c = map.characters.items[i];
        c.glyph = new_id(cut, c.glyph);
        if (keeps_character(cut, c.code_point) && !is_left_to_text(cut->font, c.code_point) &&
            c.glyph != BMC_NONE)
            map.characters.items[kept++] = c;
    }
    map.characters.count = kept;
    kept = 0;
    for (size_t i = 0; i < map.variations.count; i++) {
        bmc_variation v = map.variations.items[i];
        bool is_default = v.glyph == BMC_NONE;
        v.glyph = new_id(cut, v.glyph);
        if (is_default ? bmc_character_map_find(&map, v.code_point) != BMC_NONE
                       : keeps_character(cut, v.code_point) && v.glyph != BMC_NONE)
            map.variations.items[kept++] = v;
    }
    map.variations.count = kept;
    bmc_cmap_write(w, &map);
    return BMC_OK;
}

/* Leaves content->data NULL for a table that is dropped. */
static bmc_status cut_table(const bmc_cut *cut, const bmc_carried_table *table, bmc_bytes *content)
{
    bmc_writer w = {0};
    bmc_status status = BMC_OK;
    if (table->tag == bmc_tag("cmap")) {
        status = cut_cmap(cut, table, &w);
    } else if (table->tag == bmc_tag("SVG ")) {
        bmc_svg_table_keep(table->content, cut->new_ids, cut->font->fixed_glyphs, &w);
    } else if (table->tag == bmc_tag("kern") && !needs_old_ids(table)) {
        bmc_kern_renumber(table->content, cut->new_ids, cut->font->fixed_glyphs, &w);
    } else {
        *content = stays_whole(table->tag) || needs_old_ids(table)
                       ? table->content
                       : bmc_font_file_table(&cut->file, table->tag);
        return BMC_OK;
    }
    bool is_empty = w.size == 0;
    bmc_writer_fail(&w, status);
    BMC_TRY(bmc_writer_finish(&w, &cut->run->arena, content));
    if (is_empty)
        *content = (bmc_bytes){0};
    return BMC_OK;
}

bmc_status bmc_cut_tables(const bmc_cut *cut, bmc_font *result)
{
    for (size_t i = 0; i < cut->font->carried.count; i++) {
        const bmc_carried_table *table = &cut->font->carried.items[i];
        bmc_bytes content;
        BMC_TRY(cut_table(cut, table, &content));
        if (content.data)
            BMC_TRY(bmc_font_carry(cut->run, result, table->tag, content, table->place));
        /* These go when nothing that is kept needs them. */
        else if (!is_among(table->tag, "GSUBGPOSGDEFkernCOLRCPALSVG glyflocafvaravarSTATMVAR"))
            bmc_note(&cut->run->log, table->place, "table-dropped",
                     "the glyphs are renumbered, so '%s' is left out",
                     bmc_tag_name(table->tag).text);
    }
    return BMC_OK;
}
