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

void digest_glyphs(FT_Face face, uint64_t *digests);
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
