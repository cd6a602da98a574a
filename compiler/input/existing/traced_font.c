#include "format/line.h"
#include "input/existing/existing_font.h"
#include "tables/gpos.h"
#include "tables/reading.h"
#include "tables/traced.h"

/* Copies of every glyph's pixels. BMC_ERR_INPUT, unlogged, when some outline is not of pixels. */
static bmc_status read_masks(bmc_run *run, bmc_traced_reader *reader, bmc_bit_mask **masks)
{
    *masks = BMC_NEW(&run->arena, bmc_bit_mask, reader->font->fixed_glyphs);
    if (!*masks)
        return BMC_ERR_MEMORY;
    for (uint32_t glyph = 0; glyph < reader->font->fixed_glyphs; glyph++) {
        bmc_bit_mask *mask = &(*masks)[glyph];
        BMC_TRY(bmc_traced_read(reader, glyph, mask));
        mask->rows = bmc_arena_copy(&run->arena, mask->rows,
                                    bmc_row_bytes((uint32_t)mask->width, 1) * (size_t)mask->height);
        if (!mask->rows)
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}

static bmc_status add_strike(bmc_run *run, bmc_font *font, const bmc_traced_reader *reader,
                             const bmc_bit_mask *masks)
{
    bmc_place place = {.file = font->info.place.file, .path = "glyf"};
    bmc_line line = bmc_line_of(&font->info, NULL, 1);
    bmc_strike *strike;
    BMC_TRY(bmc_font_add_strike(run, font, place, &strike));
    strike->tables = BMC_TABLE_EBDT;
    strike->imported = true;
    strike->ppem = reader->ppem_y;
    strike->ppem_x = reader->ppem_x == reader->ppem_y ? 0 : reader->ppem_x;
    strike->bit_depth = bmc_some(1);
    for (uint32_t glyph = 0; glyph < font->fixed_glyphs; glyph++) {
        const bmc_bit_mask *mask = &masks[glyph];
        bmc_image *image = bmc_font_add_image(run, font, place);
        bmc_bitmap *bitmap = image ? bmc_strike_add_bitmap(run, strike, glyph, place) : NULL;
        if (!bitmap)
            return BMC_ERR_MEMORY;
        image->kind = BMC_IMAGE_RAW;
        image->width = (uint32_t)mask->width;
        image->height = (uint32_t)mask->height;
        image->depth = 1;
        image->pixels = mask->rows;
        bitmap->image = image;
        bitmap->is_original = true;
        bitmap->metrics.bearing_x = bmc_some(mask->left);
        bitmap->metrics.bearing_y = bmc_some(mask->top);
        bitmap->metrics.advance = bmc_some(
            bmc_line_pixels(line, font->glyphs.items[glyph].advance.value, reader->ppem_x));
    }
    return BMC_OK;
}

static bmc_status recover(bmc_run *run, bmc_font *font, uint32_t *ppem)
{
    bmc_traced_reader reader;
    bmc_bit_mask *masks;
    *ppem = 0;
    if (!bmc_traced_open(font, &reader))
        return BMC_OK;
    bmc_status status = read_masks(run, &reader, &masks);
    bmc_traced_release(&reader);
    if (status != BMC_OK)
        return status == BMC_ERR_INPUT ? BMC_OK : status;
    *ppem = reader.ppem_y;
    return font->strikes.count ? BMC_OK : add_strike(run, font, &reader, masks);
}

bmc_status bmc_traced_font_recover_strike(bmc_run *run, bmc_font *font)
{
    uint32_t ppem;
    return font->strikes.count ? BMC_OK : recover(run, font, &ppem);
}

bmc_status bmc_traced_font_remove_outlines(bmc_run *run, bmc_font *font)
{
    uint32_t *ppem = &font->inherited.traced_ppem;
    const bmc_carried_table *mark = bmc_font_carried(font, BMC_TRACED_TAG);
    BMC_TRY(recover(run, font, ppem));
    if (mark && !*ppem)
        bmc_note(&run->log, mark->place, "table-dropped",
                 "the outlines have been redrawn since they were traced, so they stay as they are "
                 "and no longer follow the strike; 'PIXL', which said that they do, is left out");
    bmc_font_drop_carried(font, BMC_TRACED_TAG);
    if (!*ppem)
        return BMC_OK;
    bmc_font_drop_carried(font, bmc_tag("glyf"));
    bmc_font_drop_carried(font, bmc_tag("loca"));
    bmc_font_drop_carried(font, bmc_tag("prep"));
    bool only_holds_marks;
    BMC_TRY(bmc_gpos_is_derived(bmc_carried_content(font, "GPOS"), &only_holds_marks));
    if (only_holds_marks)
        bmc_font_drop_carried(font, bmc_tag("GPOS"));
    for (uint32_t glyph = 0; glyph < font->fixed_glyphs; glyph++)
        font->glyphs.items[glyph].outline_shift_x = font->glyphs.items[glyph].outline_shift_y = 0;
    return BMC_OK;
}
