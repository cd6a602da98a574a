/* https://learn.microsoft.com/typography/opentype/spec/glyf
 *
 * Reading is independent of the tracer, so that it can prove the tracer's work. Upward and downward
 * edges each flip a bit at their ends, in two planes, and XOR down the columns gives the edges that
 * cross each row. XOR along the row then gives the ink. It is what readers draw if the upward edges
 * are just its left sides, the downward ones its right sides, and no two have cancelled out. */
#include "tables/traced.h"

#include <stdlib.h>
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
    bmc_writer_release(&reader->edges);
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

/* The edges at 32 grid points of a row, from the high bit. */
typedef struct edge_word {
    uint32_t ways[2]; /* downward, upward */
} edge_word;

/* The mask's top left lies at (left, top) among the contours. Returns the pixels of vertical edge,
 * or -1 for a slanted edge and for one off the grid. */
static int64_t note_edges(const bmc_contours *contours, bmc_point pixel, int32_t left, int32_t top,
                          const bmc_bit_mask *mask, edge_word *edges)
{
    uint32_t pixel_x = (uint16_t)pixel.x, pixel_y = (uint16_t)pixel.y;
    /* Dividing by multiplying: exact for every whole quotient, and any other is refused. */
    uint64_t per_x = (UINT64_C(1) << 32) / pixel_x + 1, per_y = (UINT64_C(1) << 32) / pixel_y + 1;
    uint32_t width = (uint32_t)mask->width, height = (uint32_t)mask->height, words = width / 32 + 1;
    const bmc_point *points = contours->points;
    int64_t length = 0;
    for (uint32_t contour = 0, i = 0; contour < contours->contour_count; contour++) {
        uint32_t last = contours->ends[contour];
        for (bmc_point from = points[last]; i <= last; from = points[i++]) {
            bmc_point to = points[i];
            if (to.y == from.y)
                continue;
            uint32_t x = (uint32_t)(to.x - left), column = (uint32_t)(x * per_x >> 32);
            uint32_t y = (uint32_t)(top - to.y), row = (uint32_t)(y * per_y >> 32);
            /* The edge before this one ends in the same row, and has been checked or will be. */
            uint32_t from_row = (uint32_t)((uint32_t)(top - from.y) * per_y >> 32);
            if (to.x != from.x || column > width || row > height || from_row > height ||
                column * pixel_x != x || row * pixel_y != y)
                return -1;
            uint32_t bit = 0x80000000u >> column % 32, is_upward = row < from_row;
            edges[row * words + column / 32].ways[is_upward] ^= bit;
            edges[from_row * words + column / 32].ways[is_upward] ^= bit;
            length += abs((int32_t)row - (int32_t)from_row);
        }
    }
    return length;
}

/* Returns the pixels of vertical edge around the ink, or -1 where the edges run otherwise. */
static int64_t fill_rows(edge_word *edges, const bmc_bit_mask *mask, uint8_t *rows)
{
    size_t words = (size_t)mask->width / 32 + 1, stride = bmc_row_bytes((uint32_t)mask->width, 1);
    int64_t length = 0;
    uint32_t wrong = 0;
    for (int32_t y = 0; y < mask->height; y++, rows += stride) {
        uint32_t ink = 0;
        for (size_t i = 0; i < words; i++, edges++) {
            uint32_t down = edges->ways[0], up = edges->ways[1];
            edges[words].ways[0] ^= down;
            edges[words].ways[1] ^= up;
            ink = (up ^ down) ^ ink << 31;
            for (unsigned shift = 1; shift < 32; shift *= 2)
                ink ^= ink >> shift;
            wrong |= (up & ~ink) | (down & ink);
            length += __builtin_popcount(up ^ down);
            for (size_t k = 0; k < 4; k++) /* the next row overwrites what does not belong */
                rows[4 * i + k] = (uint8_t)(ink >> (24 - 8 * k));
        }
    }
    return wrong ? -1 : length;
}

/* False for a box that is off the grid or too large for a strike. */
static bool fit_box(bmc_bytes outline, bmc_point pixel, bmc_bit_mask *mask)
{
    int32_t left = bmc_i16_at(outline, BMC_OUTLINE_X_MIN),
            top = bmc_i16_at(outline, BMC_OUTLINE_Y_MAX);
    bmc_bit_mask own = {.left = left / pixel.x,
                        .top = top / pixel.y,
                        .width = (bmc_i16_at(outline, BMC_OUTLINE_X_MAX) - left) / pixel.x,
                        .height = (top - bmc_i16_at(outline, BMC_OUTLINE_Y_MIN)) / pixel.y};
    if (own.left < mask->left || own.left + own.width > mask->left + mask->width ||
        own.top > mask->top || own.top - own.height < mask->top - mask->height)
        *mask = own;
    return (uint32_t)mask->width <= LARGEST_SIDE && (uint32_t)mask->height <= LARGEST_SIDE &&
           left % pixel.x == 0 && top % pixel.y == 0;
}

bmc_status bmc_traced_read(bmc_traced_reader *reader, uint32_t glyph, bmc_bit_mask *mask)
{
    bmc_bytes outline = bmc_outline_of(&reader->outlines, glyph);
    bmc_point pixel = reader->pixel, offset = {0, 0};
    bmc_contours contours = {0};
    if (outline.size) {
        /* Readers move an outline so that its box starts at the side bearing. */
        if (!fit_box(outline, pixel, mask) || bmc_i16_at(outline, BMC_OUTLINE_X_MIN) !=
                                                  reader->font->glyphs.items[glyph].outline_shift_x)
            return BMC_ERR_INPUT;
        BMC_TRY(read_contours(reader, outline, &contours, &offset));
    }
    size_t width = (size_t)mask->width, height = (size_t)mask->height;
    size_t work = width * height + contours.point_count;
    if (work > reader->pixel_budget)
        return BMC_ERR_INPUT;
    reader->pixel_budget -= work;
    size_t edge_bytes = (width / 32 + 1) * (height + 1) * sizeof(edge_word);
    edge_word *edges = bmc_scratch_bytes(&reader->edges, edge_bytes);
    uint8_t *rows =
        bmc_scratch_bytes(&reader->rows, bmc_row_bytes((uint32_t)width, 1) * height + 4);
    if (!edges || !rows)
        return BMC_ERR_MEMORY;
    memset(edges, 0, edge_bytes);
    mask->rows = rows;
    int64_t length = note_edges(&contours, pixel, mask->left * pixel.x - offset.x,
                                mask->top * pixel.y - offset.y, mask, edges);
    return length >= 0 && length == fill_rows(edges, mask, rows) ? BMC_OK : BMC_ERR_INPUT;
}
