#include "report/preview/reader.h"

static bmc_status report_missing(bmc_run *run)
{
    return bmc_error(&run->log, BMC_NOWHERE, "preview-unavailable",
                     "PNG previews need FreeType, which this bitmapc lacks; install "
                     "libfreetype-dev and build it again, or write an .html preview");
}

#ifdef BMC_HAVE_FREETYPE
#include <ft2build.h>
#include FT_FREETYPE_H

#include "platform/optional_library.h"
#include "tables/traced.h"

#define EACH_SYMBOL(X)                                                                             \
    X(FT_Init_FreeType)                                                                            \
    X(FT_Done_FreeType)                                                                            \
    X(FT_New_Memory_Face)                                                                          \
    X(FT_Select_Size)                                                                              \
    X(FT_Set_Pixel_Sizes)                                                                          \
    X(FT_Load_Glyph)
BMC_OPTIONAL_LIBRARY(ft, FREETYPE, EACH_SYMBOL)

bmc_status bmc_freetype_open(bmc_freetype *reader, bmc_run *run, const bmc_font_file *file,
                             uint32_t member, uint32_t ppem)
{
    if (!load_ft())
        return report_missing(run);
    if (ft.FT_Init_FreeType(&reader->library))
        return BMC_ERR_MEMORY;
    if (ft.FT_New_Memory_Face(reader->library, file->bytes.data, (FT_Long)file->bytes.size, member,
                              &reader->face))
        return bmc_error(&run->log, BMC_IN_FILE(file->path), "preview-failed",
                         "FreeType cannot open this font; see what bitmapc check says");
    /* A traced web font has only its outlines. */
    if (bmc_font_file_table(file, BMC_TRACED_TAG).data && reader->face->num_fixed_sizes == 0 &&
        !ft.FT_Set_Pixel_Sizes(reader->face, ppem, ppem))
        return BMC_OK;
    for (int i = 0; i < reader->face->num_fixed_sizes; i++)
        if ((reader->face->available_sizes[i].y_ppem + 32) / 64 == ppem &&
            !ft.FT_Select_Size(reader->face, i))
            return BMC_OK;
    if (reader->face->num_fixed_sizes == 0 && bmc_font_file_table(file, bmc_tag("SVG ")).data)
        return bmc_error(&run->log, BMC_IN_FILE(file->path), "preview-failed",
                         "FreeType alone does not draw an SVG table; write an .html preview");
    return bmc_error(&run->log, BMC_IN_FILE(file->path), "preview-failed",
                     "FreeType, which reads one bitmap table only, finds no %u ppem strike; choose "
                     "another with --ppem, or write an .html preview",
                     ppem);
}

void bmc_freetype_release(bmc_freetype *reader)
{
    if (reader->library)
        ft.FT_Done_FreeType(reader->library);
    bmc_writer_release(&reader->memory);
}

bmc_status bmc_freetype_draw(bmc_freetype *reader, uint32_t glyph, bmc_drawn_glyph *drawn)
{
    static const uint8_t depths[] = {[FT_PIXEL_MODE_MONO] = 1,
                                     [FT_PIXEL_MODE_GRAY2] = 2,
                                     [FT_PIXEL_MODE_GRAY4] = 4,
                                     [FT_PIXEL_MODE_GRAY] = 8,
                                     [FT_PIXEL_MODE_BGRA] = 32};
    const FT_GlyphSlotRec *slot = reader->face->glyph;
    const FT_Bitmap *bitmap = &slot->bitmap;
    *drawn = (bmc_drawn_glyph){0};
    if (ft.FT_Load_Glyph(reader->face, glyph, FT_LOAD_COLOR | FT_LOAD_RENDER) || !bitmap->buffer ||
        bitmap->pixel_mode >= BMC_COUNT(depths) || !depths[bitmap->pixel_mode] || bitmap->pitch < 0)
        return BMC_OK;
    drawn->left = slot->bitmap_left;
    drawn->top = slot->bitmap_top;
    BMC_TRY(bmc_pixels_place(&drawn->pixels, bitmap->width, bitmap->rows, &reader->memory));
    for (size_t y = 0; y < bitmap->rows; y++) {
        bmc_pixels row = {bitmap->width, 1, drawn->pixels.rgba + 4 * y * bitmap->width};
        bmc_pixels_from_raw(bitmap->buffer + y * (size_t)bitmap->pitch, depths[bitmap->pixel_mode],
                            &row);
    }
    return BMC_OK;
}
#else
bmc_status bmc_freetype_open(bmc_freetype *reader, bmc_run *run, const bmc_font_file *file,
                             uint32_t member, uint32_t ppem)
{
    (void)reader, (void)file, (void)member, (void)ppem;
    return report_missing(run);
}

void bmc_freetype_release(bmc_freetype *reader)
{
    (void)reader;
}

bmc_status bmc_freetype_draw(bmc_freetype *reader, uint32_t glyph, bmc_drawn_glyph *drawn)
{
    (void)reader, (void)glyph, (void)drawn;
    return BMC_ERR_INTERNAL;
}
#endif
