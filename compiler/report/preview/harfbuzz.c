#include "report/preview/reader.h"

#ifdef BMC_HAVE_HARFBUZZ
#include <hb.h>

enum { SUBPIXELS = 64 };

/* Each advance is rounded, as Pango does, so that pixel fonts keep an even pitch. */
static bmc_status take_glyphs(bmc_run *run, hb_buffer_t *buffer, bmc_shaped_line *line)
{
    unsigned count;
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(buffer, NULL);
    *line = (bmc_shaped_line){BMC_NEW(&run->arena, bmc_shaped_glyph, count), count, 0};
    if (!line->glyphs || !hb_buffer_allocation_successful(buffer))
        return BMC_ERR_MEMORY;
    for (unsigned i = 0; i < count; i++) {
        line->glyphs[i] = (bmc_shaped_glyph){
            glyphs[i].codepoint, line->advance + bmc_scale(positions[i].x_offset, 1, SUBPIXELS),
            bmc_scale(positions[i].y_offset, 1, SUBPIXELS)};
        int64_t advance = (int64_t)line->advance + bmc_scale(positions[i].x_advance, 1, SUBPIXELS);
        line->advance = (int32_t)BMC_MAX(INT32_MIN / 4, BMC_MIN(advance, INT32_MAX / 4));
    }
    return BMC_OK;
}

bmc_status bmc_harfbuzz_shape(bmc_run *run, const bmc_font_file *file, uint32_t member,
                              uint32_t ppem_x, uint32_t ppem_y, const char *text,
                              bmc_shaped_line *line)
{
    hb_blob_t *blob = hb_blob_create((const char *)file->bytes.data, (unsigned)file->bytes.size,
                                     HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *face = hb_face_create(blob, member);
    hb_font_t *font = hb_font_create(face);
    hb_font_set_ppem(font, ppem_x, ppem_y);
    hb_font_set_scale(font, (int)ppem_x * SUBPIXELS, (int)ppem_y * SUBPIXELS);
    hb_buffer_t *buffer = hb_buffer_create();
    hb_buffer_add_utf8(buffer, text, -1, 0, -1);
    /* Otherwise the language would come from the locale. */
    hb_buffer_set_language(buffer, hb_language_from_string("und", -1));
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(font, buffer, NULL, 0);
    bmc_status status = take_glyphs(run, buffer, line);
    hb_buffer_destroy(buffer);
    hb_font_destroy(font);
    hb_face_destroy(face);
    hb_blob_destroy(blob);
    return status;
}
#else
bmc_status bmc_harfbuzz_shape(bmc_run *run, const bmc_font_file *file, uint32_t member,
                              uint32_t ppem_x, uint32_t ppem_y, const char *text,
                              bmc_shaped_line *line)
{
    (void)file, (void)member, (void)ppem_x, (void)ppem_y, (void)text, (void)line;
    return bmc_error(&run->log, BMC_NOWHERE, "preview-unavailable",
                     "this bitmapc was built without HarfBuzz, which --text needs; install "
                     "libharfbuzz-dev and build it again");
}
#endif
