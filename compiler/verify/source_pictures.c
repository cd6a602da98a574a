#include "verify/source.h"

#include <string.h>

#include "format/dupe_chain.h"
#include "plan/layout/result.h"

static size_t count_ink(const uint8_t *bytes, size_t size)
{
    size_t bits = 0;
    for (size_t i = 0; i < size; i += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, bytes + i, BMC_MIN(sizeof word, size - i));
        bits += (size_t)__builtin_popcountll(word);
    }
    return bits;
}

/* Raw pixels may have been cropped, padded and packed, none of which changes their count of set
 * bits. */
static bool has_pixels_of(const bmc_stored_picture *stored, const bmc_placed_bitmap *meant)
{
    size_t rows = meant->pixels ? (size_t)meant->metrics.height : 0;
    size_t size = rows * bmc_row_bytes((uint32_t)meant->metrics.width, stored->depth);
    if (size && size == stored->bytes.size && memcmp(stored->bytes.data, meant->pixels, size) == 0)
        return true;
    return count_ink(stored->bytes.data, stored->bytes.size) == count_ink(meant->pixels, size);
}

static bool is_as_meant(const bmc_stored_strike *strike, const bmc_placed_bitmap *found,
                        const bmc_placed_bitmap *meant)
{
    if (found->glyph != meant->glyph)
        return false;
    if (meant->kind != BMC_BITMAP_IMAGE)
        return found->kind == meant->kind;
    unsigned hops;
    if (found->kind == BMC_BITMAP_DUPE)
        found = bmc_dupe_chain_end(&strike->content, found, &hops);
    const bmc_stored_picture *picture =
        found ? strike->records[found - strike->content.bitmaps].picture : NULL;
    return picture && (picture->kind == BMC_IMAGE_RAW ? has_pixels_of(picture, meant)
                                                      : picture->payload == meant->payload);
}

static bmc_status compare_strike(const bmc_verifier *verifier, bmc_stored_strike *stored,
                                 const bmc_planned_strike *meant)
{
    bmc_planned_strike *strike = &stored->content;
    strike->place = meant->place;
    strike->imported = meant->imported;
    for (size_t i = 0; i < meant->bitmap_count; i++) {
        const bmc_placed_bitmap *source = &meant->bitmaps[i];
        if (i == strike->bitmap_count || !is_as_meant(stored, &strike->bitmaps[i], source))
            return bmc_error(verifier->log, *source->place, "internal",
                             "the %u ppem %s strike was not written with the picture of %s; this "
                             "is a bug in bitmapc, please report it",
                             meant->ppem_y, bmc_table_name(meant->table),
                             bmc_opened_font_label(&verifier->opened, source->glyph).text);
        stored->records[i].place = *source->place;
        strike->bitmaps[i].file = source->file;
        /* sbix and SVG have no field for it, but the rules can tell whether hmtx delivers it. */
        if (!(meant->table & BMC_INDEXED_TABLES))
            strike->bitmaps[i].metrics.advance = source->metrics.advance;
    }
    return BMC_OK;
}

static bmc_status compare_table(bmc_verifier *verifier, const bmc_planned_table *meant)
{
    if (bmc_table_can(meant->table, BMC_HOLDS_DOCUMENTS) &&
        meant->strikes->bitmap_count == 0) /* not written */
        return BMC_OK;
    bmc_stored_bitmaps *all = &verifier->stored;
    bmc_stored_table *table = all->tables;
    while (table < all->tables + all->table_count && table->table != meant->table)
        table++;
    if (table == all->tables + all->table_count || table->strike_count != meant->strike_count)
        return BMC_ERR_INTERNAL;
    /* The layout's own copy of a strike has its composites flattened. */
    for (size_t i = 0; i < meant->strike_count; i++)
        BMC_TRY(
            compare_strike(verifier, &table->strikes[i],
                           meant->layout ? &meant->layout->strikes[i].strike : &meant->strikes[i]));
    if (meant->layout && meant->layout->scale_count && all->scaled_strikes.count &&
        !meant->strikes[0].imported)
        all->scaled_strikes.items[0].place = meant->layout->scales[0].scaled->place;
    return BMC_OK;
}

bmc_status bmc_verify_source_pictures(bmc_verifier *verifier)
{
    for (size_t i = 0; i < verifier->plan->table_count; i++)
        BMC_TRY(compare_table(verifier, &verifier->plan->tables[i]));
    return BMC_OK;
}

bool bmc_verifier_is_inherited(const bmc_verifier *verifier, const bmc_planned_strike *strike,
                               uint32_t glyph)
{
    if (!bmc_verifier_inherits_strike(verifier, strike))
        return false;
    const bmc_glyph *source = verifier->plan->glyphs[glyph].source;
    uint32_t fixed = verifier->plan->font->fixed_glyphs;
    bool has_new_art = source && (source->master || source->has_added_bitmap);
    return !has_new_art && (fixed == 0 || glyph < fixed);
}
