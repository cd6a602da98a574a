#include "input/pixel/sfd/bitmaps.h"

#include <stdlib.h>

#include "format/face.h"
#include "support/limits.h"

/* Pixels are written in Ascii85: five characters from '!' to 'u' are four bytes, and 'z' is four
 * zeros. Each glyph's last group is padded, and lines may break anywhere. */
typedef struct ascii85 {
    bmc_cursor *cursor;
    uint32_t group;
    unsigned bytes_left;
    bool failed;
} ascii85;

/* The lines of pixels are one word each, which tells them from the line of the next glyph. */
static uint8_t next_character(ascii85 *a)
{
    bmc_cursor *c = a->cursor;
    if (bmc_cursor_line_is_done(c)) {
        bmc_cursor_find_word(c);
        bmc_cursor ahead = *c;
        bmc_bytes word = bmc_cursor_word(&ahead);
        a->failed |=
            word.size == 0 || !bmc_cursor_line_is_done(&ahead) || bmc_sfd_is(word, "EndBitmapFont");
    }
    return a->failed ? 0 : *c->at++;
}

static uint32_t next_group(ascii85 *a)
{
    uint64_t value = 0;
    for (int i = 0; i < 5; i++) {
        uint8_t digit = next_character(a);
        if (i == 0 && digit == 'z')
            break;
        a->failed |= digit < '!' || digit > 'u';
        value = value * 85 + (uint8_t)(digit - '!');
    }
    a->failed |= value > UINT32_MAX;
    return (uint32_t)value;
}

static uint8_t next_byte(ascii85 *a)
{
    if (a->bytes_left == 0) {
        a->group = next_group(a);
        a->bytes_left = 4;
    }
    return (uint8_t)(a->group >> 8 * --a->bytes_left);
}

/* One-bit rows are packed as ours are. Grey ones have a byte for each pixel, whatever the depth. */
static bool read_pixels(bmc_cursor *c, const bmc_pixel_glyph *glyph, unsigned depth,
                        uint8_t *pixels)
{
    ascii85 a = {.cursor = c};
    size_t row_size = bmc_row_bytes(glyph->width, depth);
    for (uint32_t y = 0; y < glyph->height && !a.failed; y++) {
        uint8_t *row = pixels + y * row_size;
        for (size_t i = 0; depth == 1 && i < row_size; i++)
            row[i] = next_byte(&a);
        if (depth == 1 && glyph->width % 8)
            row[row_size - 1] &= (uint8_t)(0xFF00 >> glyph->width % 8);
        for (uint32_t x = 0; depth > 1 && x < glyph->width; x++) {
            unsigned value = next_byte(&a);
            bmc_pixel_put(pixels, glyph->width, depth, x, y, BMC_MIN(value, (1u << depth) - 1));
        }
    }
    return !a.failed && bmc_cursor_line_is_done(c);
}

static bool fits_limits(bmc_box box)
{
    int32_t most = BMC_MAX_IMAGE_SIDE;
    return box.x_min >= -most && box.x_max <= most && box.x_max - box.x_min <= most &&
           box.y_min >= -most && box.y_max <= most && box.y_max - box.y_min <= most &&
           box.x_min <= box.x_max && box.y_min <= box.y_max;
}

static void set_box(bmc_pixel_glyph *glyph, bmc_box box)
{
    glyph->width = (uint16_t)(box.x_max - box.x_min);
    glyph->height = (uint16_t)(box.y_max - box.y_min);
    glyph->left = (int16_t)box.x_min;
    glyph->top = (int16_t)box.y_max;
}

bmc_status bmc_sfd_read_bitmap(bmc_sfd *sfd, bmc_cursor *c)
{
    enum { ID, SLOT, ADVANCE, X_MIN, X_MAX, Y_MIN, Y_MAX, VERTICAL_ADVANCE, FIELDS };
    bmc_pixel_face *face = sfd->face;
    int32_t n[FIELDS] = {0};
    size_t count = bmc_cursor_numbers(c, INT32_MAX, n, ADVANCE);
    count += bmc_cursor_numbers(c, BMC_MAX_IMAGE_SIDE, n + ADVANCE, FIELDS - ADVANCE);
    bmc_box box = {n[X_MIN], n[Y_MIN], n[X_MAX] + 1, n[Y_MAX] + 1};
    if (count < VERTICAL_ADVANCE || !fits_limits(box) || !bmc_cursor_line_is_done(c))
        return bmc_pixel_face_fault(face, c->line, "sfd-syntax",
                                    "a number is missing or out of range; write \"BDFChar: number "
                                    "code advance left right bottom top\"");
    bmc_sfd_character *character = bmc_sfd_find(sfd, n[ID]);
    if (!character || character->bitmap)
        return bmc_pixel_face_fault(face, c->line, "sfd-syntax",
                                    "the bitmap is for character number %d, which %s; give it the "
                                    "last number of its character's Encoding line",
                                    n[ID], character ? "has one already" : "the file lacks");
    bmc_pixel_glyph glyph = {.name = (const char *)character->name.data,
                             .name_length = (uint8_t)BMC_MIN(character->name.size, UINT8_MAX),
                             .code = BMC_UNENCODED,
                             .line = c->line,
                             .advance = (int16_t)n[ADVANCE],
                             .vertical_advance = (int16_t)n[VERTICAL_ADVANCE],
                             .has_vertical = n[VERTICAL_ADVANCE] > 0};
    set_box(&glyph, box);
    uint8_t *pixels;
    BMC_TRY(bmc_pixel_face_add(face, &glyph, &pixels));
    character->bitmap = (uint32_t)face->glyphs.count;
    character->slot = BMC_MAX(n[SLOT], BMC_UNENCODED);
    if (!read_pixels(c, &glyph, face->depth, pixels))
        return bmc_pixel_face_fault(face, glyph.line, "sfd-syntax",
                                    "the pixels after this line are damaged, or are not %u by %u; "
                                    "get a sound copy of the file",
                                    glyph.width, glyph.height);
    return BMC_OK;
}

bmc_status bmc_sfd_read_reference(bmc_sfd *sfd, bmc_cursor *c, bmc_sfd_references *references)
{
    int32_t ids[2], offset[2];
    if (bmc_cursor_numbers(c, INT32_MAX, ids, 2) < 2 ||
        bmc_cursor_numbers(c, BMC_MAX_IMAGE_SIDE, offset, 2) < 2)
        return bmc_pixel_face_fault(sfd->face, c->line, "sfd-syntax",
                                    "a number is missing or out of range; write \"BDFRefChar: "
                                    "number part x y N\"");
    const bmc_sfd_character *whole = bmc_sfd_find(sfd, ids[0]), *part = bmc_sfd_find(sfd, ids[1]);
    bool has_whole = whole && whole->bitmap;
    if (!has_whole || !part || !part->bitmap)
        return bmc_pixel_face_fault(sfd->face, c->line, "sfd-syntax",
                                    "the reference names character number %d, which has no bitmap "
                                    "of this size; remove the line",
                                    ids[has_whole]);
    bmc_sfd_reference *added = BMC_PUSH(&sfd->face->scratch, references);
    if (!added)
        return BMC_ERR_MEMORY;
    *added =
        (bmc_sfd_reference){whole->bitmap - 1, part->bitmap - 1, offset[0], offset[1], c->line};
    return BMC_OK;
}

typedef struct flattener {
    bmc_pixel_face *face;
    const bmc_sfd_references *references; /* those of one glyph stand together */
    uint32_t *pending;                    /* by glyph: its first reference plus 1, or 0 */
} flattener;

static bmc_box box_of(const bmc_pixel_glyph *glyph, int32_t x, int32_t y)
{
    return (bmc_box){x + glyph->left, y + glyph->top - glyph->height,
                     x + glyph->left + glyph->width, y + glyph->top};
}

static unsigned pixel_at(const bmc_pixel_glyph *glyph, unsigned depth, uint32_t x, uint32_t y)
{
    uint8_t byte = glyph->pixels[y * bmc_row_bytes(glyph->width, depth) + x * depth / 8];
    return (unsigned)byte >> (8 - depth - x * depth % 8) & ((1u << depth) - 1);
}

/* Where grey parts overlap, FontForge too joins their bits. */
static void draw(const bmc_pixel_glyph *part, bmc_box at, unsigned depth,
                 const bmc_pixel_glyph *whole, uint8_t *pixels)
{
    uint32_t left = (uint32_t)(at.x_min - whole->left), top = (uint32_t)(whole->top - at.y_max);
    for (uint32_t y = 0; y < part->height; y++)
        for (uint32_t x = 0; x < part->width; x++)
            bmc_pixel_put(pixels, whole->width, depth, left + x, top + y,
                          pixel_at(part, depth, x, y));
}

/* A glyph that is only references has one blank pixel of its own, which must not widen it. */
static bmc_status compose(bmc_pixel_face *face, const bmc_sfd_reference *first,
                          const bmc_sfd_reference *end)
{
    bmc_pixel_glyph *all = face->glyphs.items, *whole = &all[first->glyph], own = *whole;
    bool has_own_ink = bmc_pixel_glyph_has_ink(face, &own);
    bmc_box box = has_own_ink ? box_of(&own, 0, 0) : box_of(&all[first->part], first->x, first->y);
    for (const bmc_sfd_reference *r = first; r < end; r++) {
        box = bmc_box_union(box, box_of(&all[r->part], r->x, r->y));
        BMC_TRY(bmc_pixel_face_spend(face, r->line, bmc_pixel_glyph_size(face, &all[r->part])));
    }
    if (!fits_limits(box))
        return bmc_pixel_face_fault(face, first->line, "sfd-syntax",
                                    "the glyph's parts reach beyond %u pixels; check their offsets",
                                    BMC_MAX_IMAGE_SIDE);
    set_box(whole, box);
    uint8_t *pixels;
    BMC_TRY(bmc_pixel_face_give_pixels(face, whole, &pixels));
    if (has_own_ink)
        draw(&own, box_of(&own, 0, 0), face->depth, whole, pixels);
    for (const bmc_sfd_reference *r = first; r < end; r++)
        draw(&all[r->part], box_of(&all[r->part], r->x, r->y), face->depth, whole, pixels);
    return BMC_OK;
}

static bmc_status flatten_glyph(flattener *f, uint32_t glyph, unsigned nesting)
{
    if (!f->pending[glyph])
        return BMC_OK;
    const bmc_sfd_reference *all = f->references->items, *first = all + f->pending[glyph] - 1;
    if (nesting == BMC_MAX_NESTING)
        return bmc_pixel_face_fault(f->face, first->line, "sfd-syntax",
                                    "the references lead in a circle, or more than %u deep; unlink "
                                    "one in FontForge",
                                    BMC_MAX_NESTING);
    const bmc_sfd_reference *end = first;
    for (; end < all + f->references->count && end->glyph == glyph; end++)
        BMC_TRY(flatten_glyph(f, end->part, nesting + 1));
    f->pending[glyph] = 0;
    return compose(f->face, first, end);
}

static int compare_references(const void *a, const void *b)
{
    const bmc_sfd_reference *first = a, *second = b;
    int order = bmc_compare(first->glyph, second->glyph);
    return order ? order : bmc_compare(first->line, second->line);
}

bmc_status bmc_sfd_flatten(bmc_pixel_face *face, bmc_sfd_references *references)
{
    flattener f = {face, references, BMC_NEW(&face->scratch, uint32_t, face->glyphs.count)};
    if (!f.pending)
        return BMC_ERR_MEMORY;
    bmc_sort(references->items, references->count, sizeof *references->items, compare_references);
    for (size_t i = references->count; i > 0; i--)
        f.pending[references->items[i - 1].glyph] = (uint32_t)i;
    for (size_t i = 0; i < references->count; i++)
        BMC_TRY(flatten_glyph(&f, references->items[i].glyph, 0));
    return BMC_OK;
}
