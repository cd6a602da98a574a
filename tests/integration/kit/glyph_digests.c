/* Asks FreeType for every glyph of a font, which would take minutes from Python. */
#include <ft2build.h>
#include <stdint.h>
#include FT_FREETYPE_H

static uint64_t mix(uint64_t digest, int64_t value)
{
    digest = (digest ^ (uint64_t)value) * 0x9E3779B97F4A7C15u;
    return digest ^ digest >> 29;
}

/* Covers the advance and the place of each inked pixel, so cropping and padding leave it alone. */
static uint64_t digest_of(const FT_GlyphSlotRec *slot)
{
    uint64_t digest = mix(1, slot->advance.x);
    for (int y = 0; y < (int)slot->bitmap.rows; y++) {
        const uint8_t *row = slot->bitmap.buffer + y * slot->bitmap.pitch;
        for (int x = 0; x < (int)slot->bitmap.width; x++)
            if (row[x / 8] << x % 8 & 0x80)
                digest =
                    mix(digest, (int64_t)(slot->bitmap_top - y) * 65536 + slot->bitmap_left + x);
    }
    return digest;
}

static int coverage_at(const FT_GlyphSlotRec *slot, int x, int y)
{
    const uint8_t *row = slot->bitmap.buffer + (slot->bitmap_top - y) * slot->bitmap.pitch;
    x -= slot->bitmap_left;
    if (slot->bitmap.pixel_mode == FT_PIXEL_MODE_MONO)
        return row[x / 8] << x % 8 & 0x80 ? 255 : 0;
    return row[x];
}

/* The digest of the bitmap that this one is an exact enlargement of, or 0. */
static uint64_t digest_of_enlarged(const FT_GlyphSlotRec *slot, int scale)
{
    int left = slot->bitmap_left, top = slot->bitmap_top;
    int right = left + (int)slot->bitmap.width, bottom = top - (int)slot->bitmap.rows;
    uint64_t digest = slot->advance.x % scale ? 0 : mix(1, slot->advance.x / scale);
    if (slot->outline.n_points == 0)
        return digest;
    if (!digest || left % scale || top % scale || right % scale || bottom % scale)
        return 0;
    for (int y = top; y > bottom; y -= scale) {
        for (int x = left; x < right; x += scale) {
            int expected = coverage_at(slot, x, y) ? 255 : 0;
            for (int i = 0; i < scale * scale; i++)
                if (coverage_at(slot, x + i % scale, y - i / scale) != expected)
                    return 0;
            if (expected)
                digest = mix(digest, (int64_t)(y / scale) * 65536 + x / scale);
        }
    }
    return digest;
}

void digest_glyphs(FT_Face face, uint64_t *digests);
void digest_outlines(FT_Face face, int scale, FT_Int32 flags, uint64_t *digests);
size_t list_charmap(FT_Face face, uint32_t *pairs, size_t capacity);

/* One for each glyph; 0 for a glyph that does not load as a one-bit bitmap. */
void digest_glyphs(FT_Face face, uint64_t *digests)
{
    for (FT_UInt glyph = 0; glyph < face->num_glyphs; glyph++) {
        const FT_Bitmap *bitmap = &face->glyph->bitmap;
        int loaded = FT_Load_Glyph(face, glyph, FT_LOAD_DEFAULT) == 0 &&
                     (bitmap->pixel_mode == FT_PIXEL_MODE_MONO || bitmap->rows == 0);
        digests[glyph] = loaded ? digest_of(face->glyph) : 0;
    }
}

/* The same from the outlines, at a size that is `scale` times that of their pixels. */
void digest_outlines(FT_Face face, int scale, FT_Int32 flags, uint64_t *digests)
{
    for (FT_UInt glyph = 0; glyph < face->num_glyphs; glyph++) {
        int loaded = FT_Load_Glyph(face, glyph, flags) == 0;
        digests[glyph] = loaded ? digest_of_enlarged(face->glyph, scale) : 0;
    }
}

/* Fills in pairs of code and glyph, and returns their number. */
size_t list_charmap(FT_Face face, uint32_t *pairs, size_t capacity)
{
    if (!face->charmap && face->num_charmaps)
        FT_Set_Charmap(face, face->charmaps[0]);
    size_t count = 0;
    FT_UInt glyph;
    for (FT_ULong code = FT_Get_First_Char(face, &glyph); glyph && count < capacity; count++) {
        pairs[2 * count] = (uint32_t)code;
        pairs[2 * count + 1] = glyph;
        code = FT_Get_Next_Char(face, code, &glyph);
    }
    return count;
}
