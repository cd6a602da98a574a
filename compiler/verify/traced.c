/* Traced outlines must draw the pixels of their strike, and advance as it does. */
#include "tables/traced.h"

#include "plan/plan.h"
#include "verify/verifier.h"

/* The strike of the mark's size, with its pixels unpacked; NULL when the font has none. */
static bmc_status unpack_strike(const bmc_verifier *verifier, const bmc_traced_reader *reader,
                                const bmc_planned_strike **found)
{
    *found = NULL;
    for (size_t t = 0; t < verifier->stored.table_count; t++) {
        for (size_t s = 0; s < verifier->stored.tables[t].strike_count; s++) {
            const bmc_stored_strike *stored = &verifier->stored.tables[t].strikes[s];
            const bmc_planned_strike *strike = &stored->content;
            if (strike->depth != 1 || strike->ppem_x != reader->ppem_x ||
                strike->ppem_y != reader->ppem_y)
                continue;
            for (size_t i = 0; i < strike->bitmap_count; i++) {
                const bmc_stored_picture *picture = stored->records[i].picture;
                if (strike->bitmaps[i].kind == BMC_BITMAP_COMPOSITE)
                    continue;
                if (!picture || picture->kind != BMC_IMAGE_RAW)
                    return BMC_OK;
                uint8_t *pixels = bmc_arena_array(&verifier->run->arena, picture->height,
                                                  bmc_row_bytes(picture->width, 1));
                if (!pixels)
                    return BMC_ERR_MEMORY;
                bmc_stored_picture_unpack(picture, pixels);
                strike->bitmaps[i].pixels = pixels;
            }
            *found = strike;
            return BMC_OK;
        }
    }
    return BMC_OK;
}

/* Stops at the first glyph that differs, or else gives BMC_NONE. */
static bmc_status find_difference(const bmc_verifier *verifier, bmc_traced_reader *reader,
                                  const bmc_planned_strike *strike, bmc_writer *flattened,
                                  uint32_t *glyph)
{
    const bmc_font *font = verifier->opened.font;
    size_t next = 0;
    for (*glyph = 0; *glyph < font->fixed_glyphs; ++*glyph) {
        bmc_bit_mask meant = {0}, drawn;
        if (next < strike->bitmap_count && strike->bitmaps[next].glyph == *glyph) {
            const bmc_placed_bitmap *placed = &strike->bitmaps[next++];
            if (font->glyphs.items[*glyph].advance.value !=
                placed->metrics.advance * reader->pixel.x)
                return BMC_OK;
            BMC_TRY(bmc_bit_mask_of(strike, placed, flattened, &meant));
        }
        bmc_status status = bmc_traced_read(reader, *glyph, &drawn);
        BMC_GATHER(status);
        if (status != BMC_OK || !bmc_bit_masks_agree(&meant, &drawn))
            return BMC_OK;
    }
    *glyph = BMC_NONE;
    return BMC_OK;
}

bmc_status bmc_verify_traced(const bmc_verifier *verifier)
{
    const bmc_planned_strike *strike = verifier->plan ? verifier->plan->traced : NULL;
    bmc_traced_reader reader;
    if (!bmc_traced_open(verifier->opened.font, &reader))
        return strike ? BMC_ERR_INTERNAL : BMC_OK;
    if (strike)
        reader.pixel_budget = UINT64_MAX;
    else if (verifier->bitmaps_are_sound)
        BMC_TRY(unpack_strike(verifier, &reader, &strike));
    if (!strike || (strike->vertical && !verifier->plan)) /* it does not say where its pixels lie */
        return BMC_OK;
    bmc_writer flattened = {0};
    uint32_t glyph;
    bmc_status status = find_difference(verifier, &reader, strike, &flattened, &glyph);
    bmc_writer_release(&flattened);
    bmc_traced_release(&reader);
    if (status != BMC_OK || glyph == BMC_NONE)
        return status;
    bmc_glyph_label label = bmc_opened_font_label(&verifier->opened, glyph);
    if (verifier->plan)
        return bmc_error(verifier->log, strike->place, "internal",
                         "the outline of %s was not written with its pixels; this is a bug in "
                         "bitmapc, please report it",
                         label.text);
    bmc_warn(verifier->log, bmc_verifier_place(verifier, "glyf"), "outlines-stale",
             "the outlines were traced from the %u ppem strike but no longer agree with it, first "
             "at %s, so that size looks unlike the others; build the font again",
             strike->ppem_y, label.text);
    return BMC_OK;
}
