#include "report/preview/canvas.h"
#include "report/preview/sheet.h"

enum { LINE_MARGIN = 8 };

static void warn_of_missing(const bmc_sheet *sheet, const bmc_shaped_line *line)
{
    size_t missing = 0;
    for (size_t i = 0; i < line->count; i++)
        missing += line->glyphs[i].glyph == 0;
    if (missing)
        bmc_warn(
            &sheet->run->log, BMC_IN_FILE(sheet->font->opened.file.path), "preview-blank",
            "the font lacks %zu of the text's characters, which show as .notdef; add art for them",
            missing);
}

bmc_status bmc_text_line_draw(bmc_sheet *sheet, const bmc_shaped_line *line)
{
    warn_of_missing(sheet, line);
    bmc_box box = bmc_sheet_line_box(sheet->strike, line->advance);
    int32_t zoom = bmc_sheet_zoom(sheet->strike, box);
    bmc_drawn_glyph drawn;
    const bmc_shaped_glyph *end = line->glyphs + line->count;
    for (const bmc_shaped_glyph *g = line->glyphs; g < end; g++) {
        BMC_TRY(bmc_sheet_render(sheet, g->glyph, &drawn));
        bmc_box_widen(&box, g->x + drawn.left, g->y + drawn.top, drawn.pixels.width,
                      drawn.pixels.height);
    }
    BMC_TRY(bmc_sheet_make_canvas(sheet, ((int64_t)box.x_max - box.x_min) * zoom + 2 * LINE_MARGIN,
                                  ((int64_t)box.y_max - box.y_min) * zoom + 2 * LINE_MARGIN));
    for (const bmc_shaped_glyph *g = line->glyphs; g < end; g++) {
        BMC_TRY(bmc_freetype_draw(&sheet->reader, g->glyph, &drawn));
        bmc_canvas_draw(&sheet->canvas, LINE_MARGIN + (g->x + drawn.left - box.x_min) * zoom,
                        LINE_MARGIN + (box.y_max - g->y - drawn.top) * zoom, &drawn.pixels, zoom);
    }
    return BMC_OK;
}
