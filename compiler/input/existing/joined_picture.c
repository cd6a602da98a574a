#include <string.h>

#include "format/face.h"
#include "format/line.h"
#include "input/existing/compounds.h"

/* Over a whole font: twice what the couples of a full emoji set take in nine strikes. */
enum { MAX_PIXELS = 64 << 20, MAX_LAYERS = 256 };

typedef struct layer {
    const bmc_image *image;
    int32_t left, top;
    bool mirrored;
} layer;

typedef struct stack {
    layer layers[MAX_LAYERS];
    size_t count, steps;
    bmc_box box;
} stack;

bmc_status bmc_joiner_choose(bmc_joiner *joiner, const bmc_strike *strike)
{
    if (!joiner->bitmap_of) {
        joiner->glyph_count = joiner->font->glyphs.count;
        joiner->bitmap_of = BMC_NEW(&joiner->run->arena, uint32_t, joiner->glyph_count);
    }
    if (!joiner->bitmap_of)
        return BMC_ERR_MEMORY;
    memset(joiner->bitmap_of, 0, joiner->glyph_count * sizeof *joiner->bitmap_of);
    joiner->strike = strike;
    for (uint32_t i = 0; i < strike->bitmaps.count; i++)
        if (bmc_bitmap_has_art(&strike->bitmaps.items[i]))
            joiner->bitmap_of[strike->bitmaps.items[i].glyph] = i + 1;
    return BMC_OK;
}

void bmc_joiner_release(bmc_joiner *joiner)
{
    bmc_decoder_release(&joiner->decoder);
    bmc_writer_release(&joiner->canvas);
}

static const bmc_bitmap *bitmap_of(const bmc_joiner *joiner, uint32_t glyph)
{
    uint32_t entry = glyph < joiner->glyph_count ? joiner->bitmap_of[glyph] : 0;
    return entry ? &joiner->strike->bitmaps.items[entry - 1] : NULL;
}

static bmc_status add_layer(stack *s, layer added)
{
    const bmc_image *image = added.image;
    if (image->faulty || s->count == MAX_LAYERS || (image->kind != BMC_IMAGE_RAW && !image->width))
        return BMC_ERR_INPUT;
    if (image->width == 0 || image->height == 0)
        return BMC_OK;
    bmc_box box = {added.left, added.top - (int32_t)image->height,
                   added.left + (int32_t)image->width, added.top};
    s->box = s->count ? bmc_box_union(s->box, box) : box;
    s->layers[s->count++] = added;
    return BMC_OK;
}

/* `at` has the top left corner. References may run in circles, since nothing has checked them. */
static bmc_status add_art(const bmc_joiner *joiner, stack *s, const bmc_bitmap *art, layer at)
{
    if (!art || s->steps++ > 4 * MAX_LAYERS)
        return BMC_ERR_INPUT;
    if (art->kind == BMC_BITMAP_IMAGE)
        return art->detail && art->detail->mask
                   ? BMC_ERR_INPUT
                   : add_layer(s, (layer){art->image, at.left, at.top, at.mirrored});
    at.mirrored ^= art->kind == BMC_BITMAP_FLIP;
    if (art->kind != BMC_BITMAP_COMPOSITE)
        return add_art(joiner, s, bitmap_of(joiner, art->detail->target), at);
    for (uint32_t i = 0; i < art->detail->component_count; i++) {
        const bmc_component *c = &art->detail->components[i];
        BMC_TRY(add_art(joiner, s, bitmap_of(joiner, c->glyph),
                        (layer){.left = at.left + c->x, .top = at.top - c->y}));
    }
    return BMC_OK;
}

/* Follows dupes, and flips too if asked. NULL for a reference that leads nowhere. */
static const bmc_bitmap *target_of(const bmc_joiner *joiner, const bmc_bitmap *bitmap, bool of_flip)
{
    for (unsigned hops = 0; bitmap && hops < BMC_MAX_NESTING; hops++) {
        if (bitmap->kind != BMC_BITMAP_DUPE && !(of_flip && bitmap->kind == BMC_BITMAP_FLIP))
            return bitmap;
        bitmap = bitmap_of(joiner, bitmap->detail->target);
    }
    return NULL;
}

static bmc_status add_part(const bmc_joiner *joiner, stack *s, bmc_line line,
                           const bmc_compound_part *part)
{
    const bmc_strike *strike = joiner->strike;
    const bmc_glyph *glyph = &joiner->font->glyphs.items[part->glyph];
    const bmc_bitmap *own = bitmap_of(joiner, part->glyph);
    if (!own)
        return glyph->master ? BMC_ERR_INPUT : BMC_OK;
    const bmc_bitmap *placed = target_of(joiner, own, false); /* a dupe lies as its target does */
    const bmc_bitmap *art = target_of(joiner, own, true);
    if (!placed || !art)
        return BMC_ERR_INPUT;
    int32_t height = art->image ? (int32_t)art->image->height : art->detail->height.value;
    layer at = {.left = bmc_or(placed->metrics.bearing_x, bmc_or(strike->metrics.bearing_x, 0)),
                .top = bmc_or(placed->metrics.bearing_y,
                              bmc_or(strike->metrics.bearing_y,
                                     bmc_line_centred_top(line, strike->ppem, height)))};
    if (placed->detail && placed->detail->origin_y.set) {
        at.left = placed->detail->origin_x.value +
                  bmc_line_shift(line, glyph->outline_shift_x, strike->ppem);
        at.top = placed->detail->origin_y.value + height +
                 bmc_line_shift(line, glyph->outline_shift_y, strike->ppem);
    }
    int32_t x = bmc_line_pixels(line, part->x, bmc_strike_ppem_x(strike));
    int32_t y = bmc_line_pixels(line, part->y, strike->ppem);
    if (x != (int16_t)x || y != (int16_t)y)
        return BMC_ERR_INPUT;
    return add_art(joiner, s, own, (layer){.left = at.left + x, .top = at.top + y});
}

static void blend(const uint8_t *over, uint8_t *under)
{
    unsigned rest = 255u - over[3];
    unsigned alpha = over[3] + (unsigned)bmc_premultiply(under[3], rest);
    for (int channel = 0; channel < 3; channel++) {
        unsigned below = bmc_premultiply(bmc_premultiply(under[channel], under[3]), rest);
        under[channel] = bmc_unpremultiply(bmc_premultiply(over[channel], over[3]) + below, alpha);
    }
    under[3] = (uint8_t)alpha;
}

static bmc_status paint(bmc_joiner *joiner, const stack *s, const bmc_pixels *canvas)
{
    memset(canvas->rgba, 0, 4 * bmc_pixel_count(canvas));
    for (const layer *l = s->layers; l < s->layers + s->count; l++) {
        bmc_pixels pixels;
        bmc_image_fault fault;
        joiner->pixels_made += (uint64_t)l->image->width * l->image->height / 4;
        if (joiner->pixels_made > MAX_PIXELS)
            return BMC_ERR_INPUT;
        BMC_TRY(bmc_decode_image(&joiner->decoder, joiner->run->store, l->image, &pixels, &fault));
        if (l->mirrored)
            bmc_pixels_mirror(&pixels);
        for (int32_t y = 0; y < (int32_t)pixels.height; y++) {
            for (int32_t x = 0; x < (int32_t)pixels.width; x++) {
                uint8_t *to =
                    bmc_pixel_at(canvas, l->left - s->box.x_min + x, s->box.y_max - l->top + y);
                if (to)
                    blend(bmc_pixel_at(&pixels, x, y), to);
            }
        }
    }
    return BMC_OK;
}

/* Metrics are bytes everywhere but in sbix, whose strikes may yet be scaled to fit another table.
 */
static bool fits(const bmc_font *font, const bmc_strike *strike, bmc_box box, int32_t advance)
{
    int32_t side = BMC_MAX(box.x_max - box.x_min, box.y_max - box.y_min);
    if (!(font->decided->tables & BMC_INDEXED_TABLES) ||
        (!(strike->tables & BMC_INDEXED_TABLES) && font->settings->strikes.count))
        return side <= (int32_t)BMC_MAX_IMAGE_SIDE;
    return BMC_MAX(side, advance) <= UINT8_MAX && box.x_min == (int8_t)box.x_min &&
           box.y_max == (int8_t)box.y_max;
}

bmc_status bmc_joiner_draw(bmc_joiner *joiner, const bmc_compound *compound, bmc_bitmap *bitmap)
{
    const bmc_strike *strike = joiner->strike;
    bmc_line line = bmc_line_of(&joiner->font->info, NULL, 1);
    stack s;
    s.count = s.steps = 0;
    for (uint32_t i = 0; i < compound->part_count; i++)
        BMC_TRY(add_part(joiner, &s, line, &compound->parts[i]));
    if (s.count == 0)
        return BMC_OK;
    int32_t advance = bmc_line_pixels(line, compound->advance, bmc_strike_ppem_x(strike));
    uint32_t width = (uint32_t)(s.box.x_max - s.box.x_min);
    uint32_t height = (uint32_t)(s.box.y_max - s.box.y_min);
    if (!fits(joiner->font, strike, s.box, advance) ||
        (joiner->pixels_made += (uint64_t)width * height) > MAX_PIXELS)
        return BMC_ERR_INPUT;
    bmc_pixels canvas;
    BMC_TRY(bmc_pixels_place(&canvas, width, height, &joiner->canvas));
    BMC_TRY(paint(joiner, &s, &canvas));
    uint8_t depth = (uint8_t)bmc_or(strike->bit_depth, 32);
    uint8_t *raw = bmc_arena_array(&joiner->run->arena, height, bmc_row_bytes(width, depth));
    bitmap->image = BMC_NEW(&joiner->run->arena, bmc_image, 1);
    if (!raw || !bitmap->image)
        return BMC_ERR_MEMORY;
    bmc_pixels_to_raw(&canvas, BMC_INK_ALPHA, depth, raw);
    *bitmap->image =
        (bmc_image){BMC_IMAGE_RAW, width, height, depth, .place = strike->place, .pixels = raw};
    bitmap->metrics = (bmc_stated_metrics){.bearing_x = bmc_some(s.box.x_min),
                                           .bearing_y = bmc_some(s.box.y_max),
                                           .advance = bmc_some(advance)};
    return BMC_OK;
}
