/* Draws and shapes through FreeType and HarfBuzz, so that a preview shows what readers do. Without
 * those libraries these log what to install. */
#ifndef BMC_REPORT_PREVIEW_READER_H
#define BMC_REPORT_PREVIEW_READER_H

#include "image/pixels.h"
#include "sfnt/directory.h"

/* Start from {0}, and release it whatever the outcome. */
typedef struct bmc_freetype {
    struct FT_LibraryRec_ *library;
    struct FT_FaceRec_ *face;
    bmc_writer memory;
} bmc_freetype;

bmc_status bmc_freetype_open(bmc_freetype *reader, bmc_run *run, const bmc_font_file *file,
                             uint32_t member, uint32_t ppem);
void bmc_freetype_release(bmc_freetype *reader);

/* The pixels last until the next glyph is drawn, and are empty where FreeType draws nothing. */
typedef struct bmc_drawn_glyph {
    bmc_pixels pixels;
    int32_t left, top;
} bmc_drawn_glyph;

bmc_status bmc_freetype_draw(bmc_freetype *reader, uint32_t glyph, bmc_drawn_glyph *drawn);

/* Pixels, y upward. */
typedef struct bmc_shaped_glyph {
    uint32_t glyph;
    int32_t x, y;
} bmc_shaped_glyph;

typedef struct bmc_shaped_line {
    bmc_shaped_glyph *glyphs;
    size_t count;
    int32_t advance;
} bmc_shaped_line;

bmc_status bmc_harfbuzz_shape(bmc_run *run, const bmc_font_file *file, uint32_t member,
                              uint32_t ppem_x, uint32_t ppem_y, const char *text,
                              bmc_shaped_line *line);

#endif
