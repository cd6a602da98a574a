/* Records of sbix that readers skip, or place each in their own way. */
#include "format/placed_bitmap.h"
#include "verify/verifier.h"

enum { HARFBUZZ_DUPE_HOPS = 8 };

static const struct {
    char tag[5];
    const char *readers; /* that draw nothing */
} graphic_types[] = {{"jpg ", "FreeType and HarfBuzz"},
                     {"tiff", "FreeType, HarfBuzz and Chromium"},
                     {"pdf ", "FreeType, HarfBuzz and Chromium"},
                     {"mask", "FreeType, HarfBuzz and Chromium"},
                     {"flip", "HarfBuzz, Chromium and FreeType 2.12"}};

static bmc_glyph_tally count_records(const bmc_verifier *verifier, const bmc_stored_table *table,
                                     const char *graphic_type)
{
    bmc_glyph_tally found = {0};
    for (size_t strike = 0; strike < table->strike_count; strike++) {
        const bmc_stored_strike *s = &table->strikes[strike];
        for (size_t i = 0; !s->damaged && i < s->content.bitmap_count; i++)
            if (s->records[i].graphic_type == bmc_tag(graphic_type))
                bmc_glyph_tally_add(&found, verifier, &s->content, s->content.bitmaps[i].glyph,
                                    s->records[i].place);
    }
    return found;
}

static void check_graphic_types(const bmc_verifier *verifier, const bmc_stored_table *table)
{
    for (size_t t = 0; t < BMC_COUNT(graphic_types); t++) {
        bmc_glyph_tally found = count_records(verifier, table, graphic_types[t].tag);
        if (found.count)
            bmc_warn(verifier->log, found.place, "sbix-graphic-type",
                     "%s draw nothing for sbix '%s' records (%s); use PNG images",
                     graphic_types[t].readers, graphic_types[t].tag,
                     bmc_glyph_tally_name(&found, verifier).text);
    }
    bmc_glyph_tally dupes = count_records(verifier, table, "dupe");
    if (dupes.count)
        bmc_warn(verifier->log, dupes.place, "sbix-dupe",
                 "Chromium draws sbix 'dupe' records blank, and subsetters break them (%s); set "
                 "\"dedupe\" or --dedupe to merge",
                 bmc_glyph_tally_name(&dupes, verifier).text);
}

static void check_dupe(const bmc_verifier *verifier, const bmc_planned_strike *strike,
                       const bmc_placed_bitmap *placed)
{
    unsigned hops;
    const bmc_placed_bitmap *target = bmc_dupe_chain_end(strike, placed, &hops);
    /* The walk has reported a chain without an end. */
    if (!target || bmc_verifier_is_inherited(verifier, strike, placed->glyph))
        return;
    const bmc_glyph *glyphs = verifier->opened.font->glyphs.items;
    int32_t advance = glyphs[placed->glyph].advance.value;
    int32_t target_advance = glyphs[target->glyph].advance.value;
    if (hops > BMC_FREETYPE_DUPE_HOPS)
        bmc_warn(verifier->log, *placed->place, "dupe-chain",
                 "%s reaches its image in %u hops, but FreeType follows %d and HarfBuzz %d; refer "
                 "to glyph %u directly",
                 bmc_opened_font_label(&verifier->opened, placed->glyph).text, hops,
                 BMC_FREETYPE_DUPE_HOPS, HARFBUZZ_DUPE_HOPS, target->glyph);
    if (advance != target_advance)
        bmc_warn(verifier->log, *placed->place, "dupe-advance",
                 "%s advances by %d units in HarfBuzz, but by its target's %d in FreeType; store "
                 "the image again, or make the advances equal",
                 bmc_opened_font_label(&verifier->opened, placed->glyph).text, advance,
                 target_advance);
    if (placed->detail->origin_x.value != target->detail->origin_x.value ||
        placed->detail->origin_y.value != target->detail->origin_y.value)
        bmc_note(verifier->log, *placed->place, "dupe-origin",
                 "FreeType and HarfBuzz ignore the origin of %s and use its target's; copy that",
                 bmc_opened_font_label(&verifier->opened, placed->glyph).text);
}

/* Shifts of less than half a pixel at the glyph's largest size are let pass. */
static void check_shift(const bmc_verifier *verifier, const bmc_stored_table *table, uint32_t glyph)
{
    const bmc_font *font = verifier->opened.font;
    int32_t x = bmc_verifier_side_bearing(verifier, glyph, false);
    int32_t y = font->glyphs.items[glyph].outline_shift_y;
    const bmc_placed_bitmap *placed = NULL;
    uint32_t ppem = 0;
    for (size_t s = 0; (x || y) && s < table->strike_count; s++) {
        const bmc_planned_strike *strike = &table->strikes[s].content;
        const bmc_placed_bitmap *found =
            strike->ppem_y > ppem ? bmc_planned_bitmap(strike, glyph) : NULL;
        if (found && !bmc_verifier_is_inherited(verifier, strike, glyph)) {
            placed = found;
            ppem = strike->ppem_y;
        }
    }
    x = bmc_scale(x, ppem, font->info.units_per_em.value);
    y = bmc_scale(y, ppem, font->info.units_per_em.value);
    if (!placed || (!x && !y))
        return;
    if (bmc_outline_of(&verifier->outlines, glyph).size)
        bmc_note(verifier->log, *placed->place, "sbix-outline-shift",
                 "FreeType and Chromium move %s by (%d, %d) px to its outline's corner, and "
                 "HarfBuzz does not; for all to agree, start the outline's box at (0, 0)",
                 bmc_opened_font_label(&verifier->opened, glyph).text, x, y);
    else if (!verifier->has_cff)
        bmc_warn(verifier->log, *placed->place, "sbix-side-bearing",
                 "Chromium moves %s by its left side bearing, %d px, and FreeType and HarfBuzz do "
                 "not; set that to 0 in hmtx and use the image's origin",
                 bmc_opened_font_label(&verifier->opened, glyph).text, x);
}

void bmc_verify_sbix(const bmc_verifier *verifier, const bmc_stored_table *table)
{
    check_graphic_types(verifier, table);
    if (table->draw_outlines)
        bmc_note(verifier->log, bmc_verifier_place(verifier, "sbix"), "sbix-draw-outlines",
                 "FreeType and Chromium ignore the flag that draws outlines over the images; put "
                 "what matters in the images");
    for (size_t s = 0; s < table->strike_count; s++) {
        const bmc_planned_strike *strike = &table->strikes[s].content;
        for (size_t i = 0; i < strike->bitmap_count; i++)
            if (strike->bitmaps[i].kind == BMC_BITMAP_DUPE)
                check_dupe(verifier, strike, &strike->bitmaps[i]);
    }
    for (uint32_t glyph = 0; verifier->text_is_sound && glyph < verifier->opened.font->fixed_glyphs;
         glyph++)
        check_shift(verifier, table, glyph);
}
