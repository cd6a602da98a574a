/* A COLR table, in a small font of its own whose other tables stay sound. Each glyph is read and
 * drawn. The input is the table. */
#include <string.h>

#include "harness.h"
#include "image/svg/draw.h"
#include "input/vector/colr.h"
#include "input/vector/drawing.h"

enum { GLYPHS = 16, EM = 1000, PPEM = 8, MOST_COST_DRAWN = 20000 };

/* Every glyph but the first is one triangle. */
static const uint8_t glyf[] = {0, 1, 0, 0, 0, 0, 3, 0, 3, 0, 0, 2, 0,   0, 1,
                               1, 1, 0, 0, 1, 0, 2, 0, 0, 0, 3, 0, 253, 0, 0};

static void make_font(bmc_run *run, bmc_font *font)
{
    static uint8_t head[54] = {0, 1, [12] = 0x5F, 0x0F, 0x3C, 0xF5, [18] = EM >> 8, EM & 0xFF};
    static uint8_t all_glyphs[GLYPHS * sizeof glyf], loca[2 * GLYPHS + 2];
    for (size_t i = 0; i < GLYPHS; i++) {
        memcpy(all_glyphs + i * sizeof glyf, glyf, sizeof glyf);
        loca[2 * i + 3] = (uint8_t)(i * sizeof glyf / 2);
    }
    const bmc_carried_table tables[] = {
        {bmc_tag("head"), .content = {head, sizeof head}},
        {bmc_tag("glyf"), .content = {all_glyphs, sizeof all_glyphs}},
        {bmc_tag("loca"), .content = {loca, sizeof loca}}};
    for (size_t i = 0; i < BMC_COUNT(tables); i++)
        FUZZ_REQUIRE(bmc_font_carry(run, font, tables[i].tag, tables[i].content, BMC_NOWHERE) ==
                     BMC_OK);
    font->fixed_glyphs = GLYPHS;
}

/* The renderer must accept whatever SVG a paint becomes. */
static void draw(bmc_run *run, const bmc_paint *paint)
{
    bmc_area cell = {-EM, -EM, 2 * EM, 2 * EM};
    bmc_drawing drawing = {.paint = paint, .bounds = bmc_area_overlap(cell, paint->bounds)};
    bmc_drawer drawer = {run->store, .units_per_em = EM};
    bmc_drawn_picture picture;
    bmc_image_fault fault;
    if (paint->cost <= MOST_COST_DRAWN && bmc_svg_library_load(&fault) == BMC_OK)
        FUZZ_REQUIRE(bmc_drawing_draw(&drawer, &drawing, PPEM, 0, &picture, &fault) == BMC_OK);
    bmc_drawer_release(&drawer);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint8_t colours[] = {0, 0, 255, 255, 0, 255, 0, 255, 255, 0, 0, 255, 9, 9, 9, 128};
    bmc_run run;
    FUZZ_REQUIRE(bmc_run_open(&run) == BMC_OK);
    bmc_font *font = bmc_font_create(&run);
    FUZZ_REQUIRE(font);
    make_font(&run, font);
    bmc_font_colours palette = {{colours, sizeof colours}, {.alpha = 1}};
    bmc_colr colr = {{data, size}, GLYPHS, &palette, .arena = &run.arena};
    FUZZ_REQUIRE(bmc_shapes_open(&run.arena, font, &colr.shapes) == BMC_OK);
    for (uint32_t glyph = 0; colr.shapes && bmc_colr_is_sound(colr.table) && glyph < GLYPHS;
         glyph++) {
        const bmc_paint *paint;
        bmc_status status = bmc_colr_read_glyph(&colr, glyph, &paint);
        FUZZ_REQUIRE(status == BMC_OK || (status == BMC_ERR_INPUT && colr.why));
        if (status == BMC_OK && paint)
            draw(&run, paint);
    }
    bmc_shapes_close(colr.shapes);
    bmc_run_close(&run);
    return 0;
}
