#include "report/preview/sheet.h"

#include <string.h>

#include "report/painter.h"

static bool has_ink(const bmc_pixels *pixels)
{
    for (size_t i = 0; i < bmc_pixel_count(pixels); i++)
        if (pixels->rgba[4 * i + 3])
            return true;
    return false;
}

bmc_status bmc_sheet_render(bmc_sheet *sheet, uint32_t glyph, bmc_drawn_glyph *drawn)
{
    BMC_TRY(bmc_run_poll(sheet->run));
    const bmc_view *view = bmc_strike_view(sheet->strike, glyph);
    if (view && glyph >= sheet->font->opened.font->fixed_glyphs) {
        /* A joined picture, which the file does not have. */
        const bmc_image *image = view->art->image;
        *drawn = (bmc_drawn_glyph){.left = view->left, .top = view->top};
        BMC_TRY(
            bmc_pixels_place(&drawn->pixels, image->width, image->height, &sheet->reader.memory));
        bmc_pixels_from_raw(image->pixels, image->depth, &drawn->pixels);
        return BMC_OK;
    }
    BMC_TRY(bmc_freetype_draw(&sheet->reader, glyph, drawn));
    if (!view || has_ink(&drawn->pixels))
        return BMC_OK;
    bmc_painter painter = {0};
    bmc_pixels stored;
    bmc_status status = bmc_paint(&painter, sheet->run->store, sheet->strike, view, &stored);
    if ((status == BMC_ERR_INPUT || (status == BMC_OK && has_ink(&stored))) && sheet->blanks++ == 0)
        sheet->first_blank = glyph;
    bmc_painter_release(&painter);
    return status == BMC_ERR_INPUT ? BMC_OK : status;
}

void bmc_sheet_warn_of_blanks(const bmc_sheet *sheet)
{
    if (sheet->blanks)
        bmc_warn(&sheet->run->log, BMC_IN_FILE(sheet->font->opened.file.path), "preview-blank",
                 "FreeType draws nothing for glyphs that have a picture (%zu in all), the first "
                 "being %s; see what bitmapc check says",
                 sheet->blanks,
                 bmc_opened_font_label(&sheet->font->opened, sheet->first_blank).text);
}

bmc_status bmc_sheet_make_canvas(bmc_sheet *sheet, int64_t width, int64_t height)
{
    if (width > BMC_SHEET_MOST_PIXELS / height)
        return bmc_error(&sheet->run->log, BMC_IN_FILE(sheet->font->opened.file.path),
                         "preview-failed",
                         "the picture would be above 48 megapixels; choose a smaller --ppem or a "
                         "shorter --text, or write an .html preview");
    BMC_TRY(bmc_pixels_place(&sheet->canvas, (uint32_t)width, (uint32_t)height, &sheet->memory));
    memset(sheet->canvas.rgba, BMC_SHEET_WHITE, 4 * bmc_pixel_count(&sheet->canvas));
    return BMC_OK;
}

void bmc_box_widen(bmc_box *box, int32_t left, int32_t top, int64_t width, int64_t height)
{
    if (width == 0 || height == 0)
        return;
    *box = (bmc_box){BMC_MIN(box->x_min, left), BMC_MIN(box->y_min, (int32_t)(top - height)),
                     BMC_MAX(box->x_max, (int32_t)(left + width)), BMC_MAX(box->y_max, top)};
}

bmc_box bmc_sheet_line_box(const bmc_shown_strike *strike, int32_t advance)
{
    return (bmc_box){0, BMC_MIN(strike->descender, 0), BMC_MAX(advance, 1),
                     BMC_MAX(strike->ascender, 1)};
}

int32_t bmc_sheet_zoom(const bmc_shown_strike *strike, bmc_box box)
{
    enum { COMFORTABLE_HEIGHT = 48 };
    return strike->is_mask ? BMC_MAX(1, BMC_MIN(8, COMFORTABLE_HEIGHT / (box.y_max - box.y_min)))
                           : 1;
}
