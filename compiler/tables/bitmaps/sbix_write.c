/* https://learn.microsoft.com/typography/opentype/spec/sbix
 * https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6sbix.html */
#include "sfnt/fields.h"
#include "tables/writers.h"

static void write_mask(bmc_rope *table, const bmc_sbix_mask *mask)
{
    bmc_writer *w = &table->own;
    bmc_write_u32(w, (int64_t)(BMC_SBIX_MASK_HEADER + mask->image->size));
    bmc_write_u16(w, 0); /* reserved */
    bmc_write_u16(w, mask->blend_mode);
    bmc_write_i16(w, mask->origin_x);
    bmc_write_i16(w, mask->origin_y);
    bmc_write_u32(w, mask->image_type);
    bmc_rope_splice(table, mask->image);
}

static void write_record(bmc_rope *table, const bmc_sbix_record *record,
                         const int64_t *mask_offsets)
{
    bmc_writer *w = &table->own;
    bmc_write_i16(w, record->origin_x);
    bmc_write_i16(w, record->origin_y);
    bmc_write_u32(w, record->graphic_type);
    if (!record->image) {
        bmc_write_u16(w, record->reference);
        return;
    }
    if (record->graphic_type != record->image_type) {
        bmc_write_u32(w, mask_offsets[record->reference]);
        bmc_write_u32(w, record->image_type);
    }
    bmc_rope_splice(table, record->image);
}

static void write_strike(bmc_rope *table, const bmc_sbix_strike *strike, uint32_t glyph_count,
                         const int64_t *mask_offsets)
{
    bmc_writer *w = &table->own;
    bmc_write_u16(w, strike->ppem);
    bmc_write_u16(w, strike->ppi);
    uint64_t offset = 4 + 4 * ((uint64_t)glyph_count + 1);
    for (size_t glyph = 0, next = 0; glyph <= glyph_count; glyph++) {
        bmc_write_u32(w, (int64_t)offset);
        if (next < strike->record_count && strike->records[next].glyph == glyph)
            offset += bmc_sbix_record_size(&strike->records[next++]);
    }
    for (size_t i = 0; i < strike->record_count; i++)
        write_record(table, &strike->records[i], mask_offsets);
}

bmc_status bmc_sbix_write(const bmc_sbix_layout *layout, uint32_t glyph_count, bmc_sfnt *sfnt)
{
    int64_t *mask_offsets = BMC_NEW(&sfnt->run->arena, int64_t, layout->masks.count);
    if (!mask_offsets)
        return BMC_ERR_MEMORY;
    bmc_rope *table = bmc_sfnt_add(sfnt, bmc_tag("sbix"));
    bmc_writer *w = &table->own;
    bmc_write_u16(w, 1);
    bmc_write_u16(w, BMC_SBIX_ALWAYS_SET | (layout->draw_outlines ? BMC_SBIX_DRAW_OUTLINES : 0));
    bmc_write_u32(w, (int64_t)layout->strikes.count);
    size_t strike_offsets = w->size;
    bmc_write_zeros(w, 4 * layout->strikes.count);
    for (size_t i = 0; i < layout->masks.count; i++) {
        mask_offsets[i] = (int64_t)bmc_rope_size(table);
        write_mask(table, &layout->masks.items[i]);
    }
    for (size_t i = 0; i < layout->strikes.count; i++) {
        bmc_patch_u32(w, strike_offsets + 4 * i, (int64_t)bmc_rope_size(table));
        write_strike(table, &layout->strikes.items[i], glyph_count, mask_offsets);
    }
    BMC_TRY(w->status);
    return bmc_rope_size(table) == layout->size ? BMC_OK : BMC_ERR_INTERNAL;
}
