/* Reading is independent of the tracer, so that it can prove the tracer's work. Each vertical edge
 * changes the winding number of all pixels to its right, in its rows. That is noted at its two
 * ends, and sums down the columns and along the rows give each pixel's number: 1 for ink, else 0.
 */
#include "tables/traced.h"

#include <string.h>

#include "sfnt/glyf_flags.h"
#include "sfnt/simple_glyph.h"
#include "tables/reading.h"

enum { VERSION = 1, LARGEST_SIDE = UINT8_MAX };

/* FreeType gives a font without instructions to its autohinter, which moves whole rows of pixels in
 * Devanagari and Mongolian. This program only turns on dropout control. */
static void write_program(bmc_sfnt *sfnt)
{
    enum { PUSH_BYTE = 0xB0, PUSH_WORD = 0xB8, SCAN_CONTROL = 0x85, SCAN_TYPE = 0x8D };
    enum { MAXP_STACK_ELEMENTS = 24, MAXP_INSTRUCTION_BYTES = 26 };
    static const uint8_t program[] = {PUSH_WORD, 1, 0xFF, SCAN_CONTROL, PUSH_BYTE, 4, SCAN_TYPE};
    bmc_write_bytes(bmc_sfnt_add_plain(sfnt, "prep"), program, sizeof program);
    bmc_rope *maxp = bmc_sfnt_find(sfnt, bmc_tag("maxp"));
    if (!maxp)
        return;
    bmc_patch_u16(&maxp->own, MAXP_STACK_ELEMENTS, 1);
    bmc_patch_u16(&maxp->own, MAXP_INSTRUCTION_BYTES, sizeof program);
}

void bmc_traced_write(const bmc_planned_strike *strike, bmc_sfnt *sfnt)
{
    write_program(sfnt);
    bmc_writer *w = &bmc_sfnt_add(sfnt, BMC_TRACED_TAG)->own;
    bmc_write_u16(w, VERSION);
    bmc_write_u16(w, strike->ppem_x);
    bmc_write_u16(w, strike->ppem_y);
}

bool bmc_traced_open(const bmc_font *font, bmc_traced_reader *reader)
{
    const bmc_carried_table *mark = bmc_font_carried(font, BMC_TRACED_TAG);
    *reader = (bmc_traced_reader){.font = font, .outlines = bmc_carried_outlines(font)};
    if (!mark || bmc_u16_at(mark->content, 0) != VERSION || !reader->outlines.glyf.data)
        return false;
    uint32_t em = bmc_u16_at(bmc_carried_content(font, "head"), BMC_HEAD_UNITS_PER_EM);
    uint32_t x = bmc_u16_at(mark->content, 2), y = bmc_u16_at(mark->content, 4);
    if (em == 0 || em > INT16_MAX || x - 1 >= UINT8_MAX || y - 1 >= UINT8_MAX || em % x || em % y)
        return false;
    reader->ppem_x = x;
    reader->ppem_y = y;
    reader->pixel = (bmc_point){(int16_t)(em / x), (int16_t)(em / y)};
    reader->pixel_budget = ((uint64_t)reader->outlines.glyf.size << 10) + (64 << 20);
    return true;
}

void bmc_traced_release(bmc_traced_reader *reader)
{
    bmc_contour_space_release(&reader->space);
    bmc_writer_release(&reader->turns);
    bmc_writer_release(&reader->rows);
}

/* The contours of a simple glyph, or of a composite's only component, and how far that moves. */
static bmc_status read_contours(bmc_traced_reader *reader, bmc_bytes glyph, bmc_contours *contours,
                                bmc_point *offset)
{
    *offset = (bmc_point){0, 0};
    if (bmc_i16_at(glyph, 0) < 0) {
        bmc_reader r = bmc_reader_of(glyph);
        bmc_reader_skip(&r, BMC_OUTLINE_HEADER_BYTES);
        uint32_t flags = bmc_read_u16(&r);
        bool has_words = flags & BMC_PART_ARGUMENTS_ARE_WORDS;
        glyph = bmc_outline_of(&reader->outlines, bmc_read_u16(&r));
        offset->x = (int16_t)(has_words ? bmc_read_i16(&r) : bmc_read_i8(&r));
        offset->y = (int16_t)(has_words ? bmc_read_i16(&r) : bmc_read_i8(&r));
        if (r.failed || flags - has_words != BMC_PART_ARGUMENTS_ARE_OFFSETS ||
            bmc_i16_at(glyph, 0) <= 0)
            return BMC_ERR_INPUT;
    }
    bmc_bytes instructions;
    BMC_TRY(bmc_simple_glyph_read(glyph, &reader->space, contours, &instructions));
    return contours->kinds || instructions.size ? BMC_ERR_INPUT : BMC_OK;
}

/* `turns` has a byte for each grid point of the mask, whose top left lies at (left, top) among the
 * contours. False for a point off the grid, or a slanted edge. */
static bool note_edges(const bmc_contours *contours, bmc_point pixel, int32_t left, int32_t top,
                       const bmc_bit_mask *mask, uint8_t *turns)
{
    uint32_t pixel_x = (uint16_t)pixel.x, pixel_y = (uint16_t)pixel.y;
    /* Dividing by multiplying: exact for every whole quotient, and any other is refused. */
    uint64_t per_x = (UINT64_C(1) << 32) / pixel_x + 1;
    uint64_t per_y = (UINT64_C(1) << 32) / pixel_y + 1;
    uint32_t width = (uint32_t)mask->width, height = (uint32_t)mask->height;
    const bmc_point *points = contours->points;
    for (uint32_t contour = 0, first = 0; contour < contours->contour_count; contour++) {
        uint32_t last = contours->ends[contour];
        bmc_point before = points[last];
        for (uint32_t i = first; i <= last; before = points[i++]) {
            bmc_point here = points[i], after = points[i < last ? i + 1 : first];
            uint32_t x = (uint32_t)(here.x - left), y = (uint32_t)(top - here.y);
            uint32_t column = (uint32_t)(x * per_x >> 32), row = (uint32_t)(y * per_y >> 32);
            if ((column > width) | (row > height) | (column * pixel_x != x) | (row * pixel_y != y) |
                ((here.x != after.x) & (here.y != after.y)))
                return false;
            turns[row * (width + 1) + column] +=
                (uint8_t)((here.y != before.y) - (here.y != after.y));
        }
        first = last + 1;
    }
    return true;
}

/* False for a winding number other than 0 and 1. */
static bool fill_rows(uint8_t *turns, const bmc_bit_mask *mask, uint8_t *rows)
{
    size_t width = (size_t)mask->width;
    unsigned seen = 0;
    for (int32_t y = 0; y < mask->height; y++, turns += width + 1) {
        uint8_t winding = 0;
        for (size_t start = 0; start < width; start += 8) {
            unsigned byte = 0;
            size_t count = BMC_MIN(width - start, 8);
            for (size_t x = start; x < start + count; x++) {
                turns[x + width + 1] += turns[x];
                winding += turns[x];
                seen |= winding;
                byte = 2 * byte + winding;
            }
            *rows++ = (uint8_t)(byte << (8 - count));
        }
    }
    return seen <= 1;
}

bmc_status bmc_traced_read(bmc_traced_reader *reader, uint32_t glyph, bmc_bit_mask *mask)
{
    *mask = (bmc_bit_mask){0};
    bmc_bytes outline = bmc_outline_of(&reader->outlines, glyph);
    if (!outline.size)
        return BMC_OK;
    bmc_point pixel = reader->pixel, offset;
    int32_t left = bmc_i16_at(outline, BMC_OUTLINE_X_MIN);
    int32_t top = bmc_i16_at(outline, BMC_OUTLINE_Y_MAX);
    *mask = (bmc_bit_mask){.left = left / pixel.x,
                           .top = top / pixel.y,
                           .width = (bmc_i16_at(outline, BMC_OUTLINE_X_MAX) - left) / pixel.x,
                           .height = (top - bmc_i16_at(outline, BMC_OUTLINE_Y_MIN)) / pixel.y};
    size_t width = (size_t)mask->width, height = (size_t)mask->height;
    size_t grid_size = (width + 1) * (height + 1);
    /* Readers move an outline so that its box starts at the side bearing. */
    if (width > LARGEST_SIDE || height > LARGEST_SIDE || left % pixel.x || top % pixel.y ||
        left != reader->font->glyphs.items[glyph].outline_shift_x ||
        grid_size > reader->pixel_budget)
        return BMC_ERR_INPUT;
    bmc_contours contours;
    BMC_TRY(read_contours(reader, outline, &contours, &offset));
    reader->pixel_budget -= BMC_MIN(reader->pixel_budget, grid_size + contours.point_count);
    uint8_t *turns = bmc_scratch_bytes(&reader->turns, grid_size);
    uint8_t *rows = bmc_scratch_bytes(&reader->rows, bmc_row_bytes((uint32_t)width, 1) * height);
    if (!turns || !rows)
        return BMC_ERR_MEMORY;
    memset(turns, 0, grid_size);
    mask->rows = rows;
    bool is_sound = note_edges(&contours, pixel, left - offset.x, top - offset.y, mask, turns) &&
                    fill_rows(turns, mask, rows);
    return is_sound ? BMC_OK : BMC_ERR_INPUT;
}
