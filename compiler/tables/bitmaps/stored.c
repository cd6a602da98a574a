#include "tables/bitmaps/stored.h"

#include "format/placed_bitmap.h"
#include "tables/bitmaps/walk.h"

static bmc_status check_references(bmc_run *run, const bmc_stored_table *table)
{
    for (size_t i = 0; i < table->strike_count; i++)
        if (!table->strikes[i].damaged)
            BMC_GATHER(bmc_references_check(run, &table->strikes[i].content));
    return BMC_OK;
}

static bmc_status read_table(bmc_walk *walk, bmc_table kind, bmc_stored_bitmaps *stored)
{
    uint32_t locator_tag = bmc_table_locator_tag(kind);
    walk->data = bmc_font_file_entry(walk->file, bmc_table_tag(kind));
    bmc_bytes locator = bmc_font_file_table(walk->file, locator_tag);
    if (!walk->data && (!locator_tag || !locator.data))
        return BMC_OK;
    walk->table = &stored->tables[stored->table_count++];
    walk->table->table = kind;
    walk->picture_by_key = (bmc_map){0};
    if (kind == BMC_TABLE_SVG) {
        bool holds_pictures;
        BMC_TRY(bmc_svg_walk(walk, &holds_pictures));
        stored->table_count -= !holds_pictures;
        return BMC_OK;
    }
    BMC_TRY(kind == BMC_TABLE_SBIX ? bmc_sbix_walk(walk) : bmc_eblc_walk(walk, locator));
    return check_references(walk->run, walk->table);
}

bmc_status bmc_stored_bitmaps_read(bmc_run *run, const bmc_font_file *file, uint32_t glyph_count,
                                   bmc_scrutiny scrutiny, bmc_stored_bitmaps *stored)
{
    *stored = (bmc_stored_bitmaps){0};
    size_t earlier_errors = run->log.errors;
    bmc_walk walk = bmc_walk_start(run, file, glyph_count, scrutiny, &stored->arena);
    for (unsigned i = 0; i < BMC_TABLE_KINDS; i++)
        BMC_TRY(read_table(&walk, (bmc_table)(1U << i), stored));
    BMC_TRY(bmc_ebsc_walk(&walk, stored));
    return run->log.errors == earlier_errors ? BMC_OK : BMC_ERR_INPUT;
}

void bmc_stored_bitmaps_release(bmc_stored_bitmaps *stored)
{
    bmc_arena_release(&stored->arena);
    *stored = (bmc_stored_bitmaps){0};
}

/* The eight bits from bit `position` on, with zeros past the end. */
static uint8_t byte_at_bit(bmc_bytes bytes, size_t position)
{
    size_t index = position / 8;
    unsigned next = index + 1 < bytes.size ? bytes.data[index + 1] : 0;
    return (uint8_t)(((unsigned)bytes.data[index] << 8 | next) >> (8 - position % 8));
}

void bmc_stored_picture_unpack(const bmc_stored_picture *picture, uint8_t *pixels)
{
    size_t row_bits = (size_t)picture->width * picture->depth;
    size_t row_bytes = bmc_row_bytes(picture->width, picture->depth);
    size_t stride_bits = picture->packed ? row_bits : row_bytes * 8;
    for (size_t y = 0; row_bytes && y < picture->height; y++) {
        uint8_t *row = pixels + y * row_bytes;
        for (size_t x = 0; x < row_bytes; x++)
            row[x] = byte_at_bit(picture->bytes, y * stride_bits + x * 8);
        row[row_bytes - 1] &= (uint8_t)(0xFFU << (row_bytes * 8 - row_bits));
    }
}
