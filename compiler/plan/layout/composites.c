/* Readers differ over composites: Chromium draws those of CBDT blank, bdat has none, and
 * FreeType garbles components in some places. So each composite is judged with all that is
 * nested in it, and one that would fail is drawn here and stored as pixels. Verdicts and pixels
 * are kept for each bitmap, since nesting can use one component very many times. */
#include "plan/layout/result.h"
#include "plan/layout/steps.h"

#define MOST_BYTES_DRAWN ((uint64_t)128 << 20)

/* What a composite amounts to, with all that is nested in it. */
typedef struct verdict {
    bool known, has_png, misdrawn;
    bool has_narrow;       /* holds pixels that FreeType garbles unless they start on a byte */
    const uint8_t *pixels; /* once drawn */
} verdict;

typedef struct flattener {
    bmc_run *run;
    const bmc_planned_strike *strike;
    verdict *verdicts;
    bmc_writer packed;
    uint64_t bytes_drawn;
} flattener;

/* Earlier passes have refused cycles and deep nesting. */
static const verdict *judge(flattener *f, uint32_t index)
{
    const bmc_placed_bitmap *placed = &f->strike->bitmaps[index];
    verdict *found = &f->verdicts[index];
    if (found->known)
        return found;
    *found = (verdict){.known = true, .has_png = bmc_bitmap_content(placed) == BMC_CONTENT_PNG};
    found->has_narrow = bmc_is_narrow_component(&placed->metrics, placed->formats.image);
    for (uint32_t i = 0;
         placed->kind == BMC_BITMAP_COMPOSITE && i < placed->detail->component_count; i++) {
        const bmc_component *component = &placed->detail->components[i];
        uint32_t part_index = bmc_planned_bitmap_index(f->strike, component->glyph);
        const bmc_placed_bitmap *part = &f->strike->bitmaps[part_index];
        const verdict *inner = judge(f, part_index);
        /* Left open, a narrow part will be byte-aligned. */
        unsigned image = part->formats.image ? part->formats.image : 1;
        found->has_png |= inner->has_png;
        found->has_narrow |= inner->has_narrow;
        found->misdrawn |= inner->has_narrow && component->x % 8;
        found->misdrawn |=
            inner->misdrawn || bmc_component_hazard(&placed->metrics, component, &part->metrics,
                                                    image, f->strike->depth) != BMC_HAZARD_NONE;
    }
    return found;
}

/* Why the composite must become pixels, or NULL. */
static const char *reason_to_flatten(flattener *f, const bmc_index_layout *layout, uint32_t index)
{
    const verdict *found = judge(f, index);
    bmc_content forced = bmc_image_format_of(f->strike->bitmaps[index].formats.image)->content;
    if (found->has_png || forced == BMC_CONTENT_COMPONENTS)
        return NULL;
    if (forced == BMC_CONTENT_PIXELS)
        return "their forced image format holds pixels";
    if (layout->table == BMC_TABLE_BDAT)
        return "bdat has no composites";
    if (layout->table == BMC_TABLE_CBDT && layout->layout != BMC_LAYOUT_SMALLEST)
        return "Chromium draws CBDT composites blank";
    return found->misdrawn ? "FreeType would draw them wrongly" : NULL;
}

/* ORs the part into the composite's pixels, as readers do, and drops what lies outside. */
static bmc_status add_part(flattener *f, bmc_frame whole, const bmc_component *component,
                           bmc_placed_bitmap part, uint8_t *pixels)
{
    unsigned depth = f->strike->depth;
    size_t row_bytes = bmc_row_bytes(whole.width, depth), size = row_bytes * whole.height;
    part.metrics.bearing_x = whole.left + component->x;
    part.metrics.bearing_y = whole.top - component->y;
    f->packed.size = 0;
    uint8_t *packed = bmc_writer_extend(&f->packed, size);
    if (!packed)
        return f->packed.status;
    bmc_placed_pack(&part, depth, whole, true, packed);
    for (size_t i = 0; i < size; i++)
        pixels[i] |= packed[i];
    uint8_t last_byte = (uint8_t)(0xFF << (row_bytes * 8 - (size_t)whole.width * depth));
    for (size_t end = row_bytes; row_bytes && end <= size; end += row_bytes)
        pixels[end - 1] &= last_byte;
    return BMC_OK;
}

static bmc_status draw(flattener *f, uint32_t index, const uint8_t **drawn)
{
    const bmc_placed_bitmap *placed = &f->strike->bitmaps[index];
    *drawn = placed->kind == BMC_BITMAP_COMPOSITE ? f->verdicts[index].pixels : placed->pixels;
    if (*drawn || placed->kind != BMC_BITMAP_COMPOSITE)
        return BMC_OK;
    bmc_frame whole = bmc_placed_frame(placed);
    uint64_t size = bmc_pixel_bytes(whole.width, whole.height, f->strike->depth, true);
    f->bytes_drawn += size * (placed->detail->component_count + 1);
    if (f->bytes_drawn > MOST_BYTES_DRAWN)
        return bmc_error(&f->run->log, f->strike->place, "composite-too-large",
                         "turning the composites of strike %u into pixels would draw more than "
                         "128 MiB; use fewer components, or force image format 8 or 9",
                         f->strike->ppem_y);
    uint8_t *pixels = BMC_NEW(&f->run->arena, uint8_t, (size_t)size);
    if (!pixels)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < placed->detail->component_count; i++) {
        const bmc_component *component = &placed->detail->components[i];
        uint32_t part_index = bmc_planned_bitmap_index(f->strike, component->glyph);
        bmc_placed_bitmap part = f->strike->bitmaps[part_index];
        BMC_TRY(draw(f, part_index, &part.pixels));
        BMC_TRY(add_part(f, whole, component, part, pixels));
    }
    *drawn = f->verdicts[index].pixels = pixels;
    return BMC_OK;
}

static bmc_status flatten_with(flattener *f, const bmc_index_layout *layout,
                               bmc_placed_bitmap **copy)
{
    const bmc_planned_strike *strike = f->strike;
    const char *first_reason = NULL;
    size_t count = 0;
    for (uint32_t i = 0; i < strike->bitmap_count; i++) {
        const char *reason = strike->bitmaps[i].kind == BMC_BITMAP_COMPOSITE
                                 ? reason_to_flatten(f, layout, i)
                                 : NULL;
        if (!reason)
            continue;
        if (count++ == 0) {
            first_reason = reason;
            *copy = bmc_arena_copy(&f->run->arena, strike->bitmaps,
                                   strike->bitmap_count * sizeof **copy);
            if (!*copy)
                return BMC_ERR_MEMORY;
        }
        bmc_placed_bitmap *placed = &(*copy)[i];
        BMC_TRY(draw(f, i, &placed->pixels));
        placed->kind = BMC_BITMAP_IMAGE;
        placed->image_kind = BMC_IMAGE_RAW;
    }
    if (count)
        bmc_note(&f->run->log, strike->place, "composite-flattened",
                 "%s strike %u stores %zu of its composites as pixels, because %s",
                 bmc_table_name(layout->table), strike->ppem_y, count, first_reason);
    return BMC_OK;
}

bmc_status bmc_composites_flatten(bmc_run *run, const bmc_index_layout *layout,
                                  bmc_planned_strike *strike, uint64_t *bytes_drawn)
{
    size_t first = 0;
    while (first < strike->bitmap_count && strike->bitmaps[first].kind != BMC_BITMAP_COMPOSITE)
        first++;
    if (first == strike->bitmap_count)
        return BMC_OK;
    bmc_arena scratch = {0};
    flattener f = {
        run, strike, BMC_NEW(&scratch, verdict, strike->bitmap_count), {0}, *bytes_drawn};
    bmc_placed_bitmap *bitmaps = strike->bitmaps;
    bmc_status status = f.verdicts ? flatten_with(&f, layout, &bitmaps) : BMC_ERR_MEMORY;
    if (status == BMC_OK)
        strike->bitmaps = bitmaps;
    *bytes_drawn = f.bytes_drawn;
    bmc_writer_release(&f.packed);
    bmc_arena_release(&scratch);
    return status;
}
