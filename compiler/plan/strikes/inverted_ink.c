#include "plan/strikes/strikes.h"
#include "support/text.h"

/* Whether the pixel is at least half covered. */
static bool is_inked(const bmc_rendition *mask, size_t x, size_t y)
{
    size_t bit = x * mask->depth;
    return mask->pixels[y * bmc_row_bytes(mask->width, mask->depth) + bit / 8] & 0x80 >> bit % 8;
}

static size_t count_ink(const bmc_rendition *mask)
{
    size_t count = 0;
    for (size_t y = 0; y < mask->height; y++)
        for (size_t x = 0; x < mask->width; x++)
            count += is_inked(mask, x, y);
    return count;
}

static bool is_row_inked(const bmc_rendition *mask, size_t y)
{
    size_t x = 0;
    while (x < mask->width && is_inked(mask, x, y))
        x++;
    return x == mask->width;
}

/* A cell leaves room after its letter, and above or below it. Here that room is all ink. */
static bool has_inked_margin(const bmc_rendition *mask)
{
    for (size_t y = 0; y < mask->height; y++)
        if (!is_inked(mask, mask->width - 1, y))
            return false;
    return is_row_inked(mask, 0) || is_row_inked(mask, mask->height - 1);
}

static uint32_t character_of(const bmc_planner *planner, const bmc_placed_bitmap *placed)
{
    uint32_t entry = planner->glyphs.items[placed->glyph].entry;
    bmc_sequence text = entry == BMC_NONE ? (bmc_sequence){0} : planner->entries.items[entry].key;
    return text.length == 1 ? text.points[0] : BMC_NONE;
}

void bmc_inverted_ink_warn(const bmc_planner *planner, const bmc_orders *orders)
{
    const bmc_image *solid_space = NULL, *first_inverted = NULL;
    size_t letters = 0, inverted = 0;
    for (size_t i = 0; i < orders->renditions.count; i++) {
        const bmc_rendition *mask = &orders->renditions.items[i];
        uint32_t character = character_of(planner, orders->bitmaps.items[i]);
        if (!mask->pixels || mask->depth == 32 || mask->image->ink != BMC_INK_AUTO ||
            mask->image->kind == BMC_IMAGE_RAW || character > '~')
            continue;
        size_t ink = count_ink(mask), area = (size_t)mask->width * mask->height;
        if (character == ' ' && ink == area)
            solid_space = mask->image;
        /* A picture of its own may be cropped to its letter, and so have no margin. */
        if (!mask->image->sheet ||
            !(bmc_ascii_is_letter((int)character) || bmc_ascii_is_digit((int)character)))
            continue;
        letters++;
        if (2 * ink > area && ink < area && has_inked_margin(mask) && inverted++ == 0)
            first_inverted = mask->image;
    }
    if (solid_space || 4 * inverted > 3 * letters)
        bmc_warn(&planner->run->log, (solid_space ? solid_space : first_inverted)->place,
                 "ink-doubtful",
                 "%s, so the dark ground seems to have been taken for the ink; for light letters "
                 "state \"ink\": \"light\", or else confirm this with \"dark\"",
                 solid_space ? "the space is solid" : "the letters are holes in solid cells");
}
