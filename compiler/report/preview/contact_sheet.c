#include <stdio.h>
#include <string.h>

#include "image/scale.h"
#include "report/preview/canvas.h"
#include "report/preview/outputs.h"
#include "report/preview/sheet.h"

enum { COMFORTABLE_WIDTH = 1280, MOST_LABEL_LINES = 4, RULE_GREY = 222 };

typedef struct grid {
    bmc_box box;          /* holds every glyph, in the strike's pixels */
    int32_t zoom, shrink; /* at most one is above 1 */
    int32_t label_size, label_columns, label_lines;
    int32_t padding, art_width, art_height, cell_width, cell_height, columns, rows;
} grid;

static bmc_sequence_text label_of(const bmc_listed_glyph *listed)
{
    bmc_sequence_text label = bmc_sequence_hex(listed->text, ' ');
    if (listed->text.length == 0)
        snprintf(label.text, sizeof label.text, "#%u", listed->glyph);
    return label;
}

/* How much of the label goes on one line, which ends between code points. */
static size_t line_length(const char *label, size_t columns)
{
    size_t length = strlen(label);
    if (length <= columns)
        return length;
    for (length = columns; length > 0 && label[length] != ' ';)
        length--;
    return length ? length : columns;
}

static void size_grid(grid *g, size_t count, uint32_t longest_text)
{
    enum { DIGITS = 5 };
    g->art_width = (g->box.x_max - g->box.x_min) * g->zoom / g->shrink + 1;
    g->art_height = (g->box.y_max - g->box.y_min) * g->zoom / g->shrink + 1;
    g->label_size = g->zoom > 1 || g->art_width >= 96 ? 2 : 1;
    g->padding = 3 * g->label_size - 1;
    int32_t letter = BMC_LABEL_WIDTH * g->label_size;
    g->label_columns = BMC_MAX(g->art_width / letter, DIGITS);
    int32_t per_line = (g->label_columns + 1) / (DIGITS + 1);
    g->label_lines =
        BMC_MAX(1, BMC_MIN(((int32_t)longest_text + per_line - 1) / per_line, MOST_LABEL_LINES));
    g->cell_width = BMC_MAX(g->art_width, g->label_columns * letter) + 2 * g->padding;
    g->cell_height =
        g->art_height + g->label_lines * BMC_LABEL_HEIGHT * g->label_size + 2 * g->padding;
    g->columns = (int32_t)BMC_MAX(1, BMC_MIN((int64_t)count, COMFORTABLE_WIDTH / g->cell_width));
    while ((int64_t)count * g->cell_height > 2 * (int64_t)g->columns * g->columns * g->cell_width &&
           (size_t)g->columns < count)
        g->columns++;
    g->rows = BMC_MAX(1, ((int32_t)count + g->columns - 1) / g->columns);
}

/* The largest scale at which the sheet is not too large. */
static grid plan_grid(const bmc_shown_strike *strike, const bmc_listed_glyph *glyphs, size_t count)
{
    grid g = {.box = bmc_sheet_line_box(strike, 0), .shrink = 1};
    g.zoom = bmc_sheet_zoom(strike, g.box);
    uint32_t longest_text = 0;
    for (size_t i = 0; i < count; i++)
        longest_text = BMC_MAX(longest_text, glyphs[i].text.length);
    for (const bmc_view *v = strike->views; v < strike->views + strike->view_count; v++)
        bmc_box_widen(&g.box, v->left, v->top, v->width, v->height);
    for (;;) {
        size_grid(&g, count, longest_text);
        int64_t pixels =
            ((int64_t)g.columns * g.cell_width + 1) * ((int64_t)g.rows * g.cell_height + 1);
        if (pixels <= BMC_SHEET_MOST_PIXELS || g.art_height <= 2)
            return g;
        if (g.zoom > 1)
            g.zoom--;
        else
            g.shrink++;
    }
}

static void draw_label(const bmc_sheet *sheet, const grid *g, int32_t x, int32_t y,
                       const char *label)
{
    for (int32_t line = 0; line < g->label_lines && *label; line++) {
        size_t length = line_length(label, (size_t)g->label_columns);
        int32_t width = (int32_t)length * BMC_LABEL_WIDTH * g->label_size;
        bmc_canvas_label(&sheet->canvas, x + (g->cell_width - width + g->label_size) / 2 + 1,
                         y + (line * BMC_LABEL_HEIGHT + 1) * g->label_size, label, length,
                         g->label_size);
        label += length + (label[length] == ' ');
    }
}

typedef struct shrinker {
    bmc_scaler scaler;
    bmc_writer memory;
} shrinker;

static bmc_status shrink(shrinker *s, int32_t divisor, bmc_pixels *pixels)
{
    if (divisor == 1 || bmc_pixel_count(pixels) == 0)
        return BMC_OK;
    bmc_pixels large = *pixels;
    BMC_TRY(bmc_pixels_place(pixels, BMC_MAX(1, large.width / (uint32_t)divisor),
                             BMC_MAX(1, large.height / (uint32_t)divisor), &s->memory));
    return bmc_scale_pixels(&s->scaler, &large, BMC_FILTER_SMOOTH, pixels);
}

static bmc_status draw_cells(bmc_sheet *sheet, const bmc_listed_glyph *glyphs, size_t count,
                             shrinker *s)
{
    grid g = plan_grid(sheet->strike, glyphs, count);
    BMC_TRY(bmc_sheet_make_canvas(sheet, (int64_t)g.columns * g.cell_width + 1,
                                  (int64_t)g.rows * g.cell_height + 1));
    for (int32_t i = 0; i < (int32_t)count; i++) {
        int32_t x = i % g.columns * g.cell_width;
        int32_t y = i / g.columns * g.cell_height;
        bmc_canvas_fill(&sheet->canvas, x, y, g.cell_width + 1, g.cell_height + 1, RULE_GREY);
        bmc_canvas_fill(&sheet->canvas, x + 1, y + 1, g.cell_width - 1, g.cell_height - 1,
                        BMC_SHEET_WHITE);
        bmc_drawn_glyph drawn;
        BMC_TRY(bmc_sheet_render(sheet, glyphs[i].glyph, &drawn));
        BMC_TRY(shrink(s, g.shrink, &drawn.pixels));
        bmc_canvas_draw(
            &sheet->canvas, x + (g.cell_width + 1 - (int32_t)drawn.pixels.width * g.zoom) / 2,
            y + g.padding + (g.box.y_max - drawn.top) * g.zoom / g.shrink, &drawn.pixels, g.zoom);
        draw_label(sheet, &g, x, y + g.padding + g.art_height, label_of(&glyphs[i]).text);
    }
    return BMC_OK;
}

bmc_status bmc_contact_sheet_draw(bmc_sheet *sheet)
{
    bmc_listed_glyph *glyphs;
    size_t count;
    BMC_TRY(bmc_preview_list(sheet->run, sheet->font, &glyphs, &count));
    shrinker s = {0};
    bmc_status status = draw_cells(sheet, glyphs, count, &s);
    bmc_scaler_release(&s.scaler);
    bmc_writer_release(&s.memory);
    return status;
}
