#include "report/preview/reader.h"

static bmc_status report_missing(bmc_run *run)
{
    return bmc_error(&run->log, BMC_NOWHERE, "preview-unavailable",
                     "--text needs HarfBuzz, which this bitmapc lacks; install libharfbuzz-dev and "
                     "build it again");
}

#ifdef BMC_HAVE_HARFBUZZ
#include <hb.h>

#include "platform/optional_library.h"

#define EACH_SYMBOL(X)                                                                             \
    X(hb_blob_create)                                                                              \
    X(hb_blob_destroy)                                                                             \
    X(hb_buffer_add_utf8)                                                                          \
    X(hb_buffer_allocation_successful)                                                             \
    X(hb_buffer_create)                                                                            \
    X(hb_buffer_destroy)                                                                           \
    X(hb_buffer_get_glyph_infos)                                                                   \
    X(hb_buffer_get_glyph_positions)                                                               \
    X(hb_buffer_guess_segment_properties)                                                          \
    X(hb_buffer_set_language)                                                                      \
    X(hb_face_create)                                                                              \
    X(hb_face_destroy)                                                                             \
    X(hb_font_create)                                                                              \
    X(hb_font_destroy)                                                                             \
    X(hb_font_set_ppem)                                                                            \
    X(hb_font_set_scale)                                                                           \
    X(hb_language_from_string)                                                                     \
    X(hb_shape)
BMC_OPTIONAL_LIBRARY(hb, HARFBUZZ, EACH_SYMBOL)

enum { SUBPIXELS = 64 };

/* Each advance is rounded, as Pango does, so that pixel fonts keep an even pitch. */
static bmc_status take_glyphs(bmc_run *run, hb_buffer_t *buffer, bmc_shaped_line *line)
{
    unsigned count;
    const hb_glyph_info_t *glyphs = hb.hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *positions = hb.hb_buffer_get_glyph_positions(buffer, NULL);
    *line = (bmc_shaped_line){BMC_NEW(&run->arena, bmc_shaped_glyph, count), count, 0};
    if (!line->glyphs || !hb.hb_buffer_allocation_successful(buffer))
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
    if (!load_hb())
        return report_missing(run);
    hb_blob_t *blob = hb.hb_blob_create((const char *)file->bytes.data, (unsigned)file->bytes.size,
                                        HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *face = hb.hb_face_create(blob, member);
    hb_font_t *font = hb.hb_font_create(face);
    hb.hb_font_set_ppem(font, ppem_x, ppem_y);
    hb.hb_font_set_scale(font, (int)ppem_x * SUBPIXELS, (int)ppem_y * SUBPIXELS);
    hb_buffer_t *buffer = hb.hb_buffer_create();
    hb.hb_buffer_add_utf8(buffer, text, -1, 0, -1);
    /* Otherwise the language would come from the locale. */
    hb.hb_buffer_set_language(buffer, hb.hb_language_from_string("und", -1));
    hb.hb_buffer_guess_segment_properties(buffer);
    hb.hb_shape(font, buffer, NULL, 0);
    bmc_status status = take_glyphs(run, buffer, line);
    hb.hb_buffer_destroy(buffer);
    hb.hb_font_destroy(font);
    hb.hb_face_destroy(face);
    hb.hb_blob_destroy(blob);
    return status;
}
#else
bmc_status bmc_harfbuzz_shape(bmc_run *run, const bmc_font_file *file, uint32_t member,
                              uint32_t ppem_x, uint32_t ppem_y, const char *text,
                              bmc_shaped_line *line)
{
    (void)file, (void)member, (void)ppem_x, (void)ppem_y, (void)text, (void)line;
    return report_missing(run);
}
#endif
