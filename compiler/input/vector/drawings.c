#include "input/vector/colr.h"
#include "input/vector/drawing.h"
#include "input/vector/svg_table.h"
#include "tables/reading.h"
#include "unicode/emoji.h"

/* What all paints together may cost, for each byte of the tables that they come from. */
enum { FREE_COST = 4000000, COST_PER_BYTE = 100 };
enum { LARGEST_EMS = 32 };

typedef struct gatherer {
    bmc_run *run;
    bmc_arena *arena;
    const bmc_font *font;
    bmc_line line;
    bmc_font_colours palette;
    bmc_shapes *shapes;
    uint64_t cost_left;
    /* By glyph. */
    bool *lacks_drawing; /* it is wanted, and has none yet */
    const bmc_paint **paints;
    const bmc_payload **excerpts;
} gatherer;

static bmc_status refuse(const gatherer *g, uint32_t glyph, const char *code, const char *why)
{
    return bmc_error(&g->run->log, bmc_carried_named(g->font, "COLR")->place, code,
                     "the drawing of glyph %u (%s) %s; repair the font, or leave the glyph out "
                     "with --subset",
                     glyph, g->font->glyphs.items[glyph].name, why);
}

/* A paint takes longer the more pixels it covers. */
static bmc_status spend(gatherer *g, uint32_t glyph, const bmc_paint *paint)
{
    bmc_area a = paint->bounds;
    if (bmc_area_is_empty(a))
        return BMC_OK;
    double width = 1, height = 1;
    if (bmc_area_is_bounded(a)) {
        double em = g->line.units_per_em;
        if (!bmc_area_holds((bmc_area){-LARGEST_EMS * em, -LARGEST_EMS * em, LARGEST_EMS * em,
                                       LARGEST_EMS * em},
                            a))
            return refuse(g, glyph, "font-expands", "reaches more than 32 em from its origin");
        width = (a.x_max - a.x_min) / em;
        height = (a.y_max - a.y_min) / em;
    }
    uint64_t cost = (uint64_t)((double)paint->cost * fmax(1, width * height / 2));
    if (cost > g->cost_left)
        return refuse(g, glyph, "font-expands",
                      "and those before it expand to far more paints than a font has use for");
    g->cost_left -= cost;
    return BMC_OK;
}

/* Browsers draw nothing for a glyph that contains itself, and a font may have one as a test of
 * that. So a few among hundreds stay blank, and any more are an error. */
static bmc_status report_cycles(const gatherer *g, const char *why, uint32_t first, uint32_t count,
                                uint32_t sound_count)
{
    enum { SOUND_FOR_EACH = 50 };
    if (count > sound_count / SOUND_FOR_EACH)
        return refuse(g, first, "drawing-cyclic", why);
    if (count)
        bmc_warn(&g->run->log, bmc_carried_named(g->font, "COLR")->place, "drawing-cyclic",
                 "the drawing of glyph %u (%s) %s, so it is blank, as in browsers (%u in all); "
                 "repair the font, or leave the glyph out with --subset",
                 first, g->font->glyphs.items[first].name, why, count);
    return BMC_OK;
}

static bmc_status read_colr(gatherer *g)
{
    const bmc_carried_table *table = bmc_carried_named(g->font, "COLR");
    if (!table)
        return BMC_OK;
    if (!bmc_colr_is_sound(table->content))
        return bmc_table_damaged(g->run, table,
                                 "its version is unknown, or a list is cut short or out of order");
    bmc_colr colr = {table->content, g->font->fixed_glyphs, &g->palette, g->shapes,
                     .arena = g->arena};
    uint32_t sound = 0, cyclic = 0, first_cyclic = 0;
    const char *why_cyclic = NULL;
    for (uint32_t glyph = 0; glyph < g->font->fixed_glyphs; glyph++) {
        if (!g->lacks_drawing[glyph])
            continue;
        BMC_TRY(bmc_run_poll(g->run));
        bmc_status status = bmc_colr_read_glyph(&colr, glyph, &g->paints[glyph]);
        BMC_GATHER(status);
        g->lacks_drawing[glyph] = status == BMC_OK && !g->paints[glyph];
        if (status != BMC_OK && colr.fault != BMC_COLR_CYCLIC)
            return refuse(g, glyph,
                          colr.fault == BMC_COLR_DAMAGED ? "table-damaged" : "font-expands",
                          colr.why);
        if (status != BMC_OK) {
            first_cyclic = cyclic++ ? first_cyclic : glyph;
            why_cyclic = colr.why;
        } else if (g->paints[glyph]) {
            BMC_TRY(spend(g, glyph, g->paints[glyph]));
            sound++;
        }
    }
    return report_cycles(g, why_cyclic, first_cyclic, cyclic, sound);
}

static bmc_status read_outlines(const gatherer *g)
{
    for (uint32_t glyph = 0; glyph < g->font->fixed_glyphs; glyph++) {
        const bmc_glyph_shape *shape;
        if (!g->lacks_drawing[glyph] || g->excerpts[glyph])
            continue;
        BMC_TRY(bmc_shapes_get(g->shapes, glyph, &shape));
        BMC_TRY(bmc_paint_fill(g->arena, shape, g->palette.foreground, &g->paints[glyph]));
    }
    return BMC_OK;
}

/* Terminals scale a picture to their cell, so an emoji that was cropped to its ink would grow. */
static bool *find_emoji(const gatherer *g)
{
    bool *is_emoji = BMC_NEW(g->arena, bool, g->font->glyphs.count);
    for (size_t i = 0; is_emoji && i < g->font->mappings.count; i++) {
        const bmc_mapping *mapping = &g->font->mappings.items[i];
        is_emoji[mapping->glyph] |= bmc_emoji_find(mapping->sequence) != BMC_NONE;
    }
    return is_emoji;
}

static bmc_status list_drawings(const gatherer *g, bmc_drawings *drawings)
{
    const bool *is_emoji = find_emoji(g);
    for (uint32_t glyph = 0; is_emoji && glyph < g->font->fixed_glyphs; glyph++) {
        const bmc_paint *paint = g->paints[glyph];
        if (!g->excerpts[glyph] && (!paint || bmc_area_is_empty(paint->bounds)))
            continue;
        bmc_drawing *drawing = BMC_PUSH(g->arena, drawings);
        if (!drawing)
            return BMC_ERR_MEMORY;
        bmc_area cell = {0, g->line.descender, g->font->glyphs.items[glyph].advance.value,
                         g->line.ascender};
        /* A paint that fills the whole plane is no valid glyph, and gets its cell. */
        *drawing = (bmc_drawing){glyph,
                                 paint,
                                 g->excerpts[glyph],
                                 paint && bmc_area_is_bounded(paint->bounds) ? paint->bounds : cell,
                                 cell,
                                 is_emoji[glyph]};
    }
    return is_emoji ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status gather(gatherer *g, bmc_drawings *drawings)
{
    static const char *const sources[] = {"COLR", "glyf", "CFF ", "CFF2"};
    for (size_t i = 0; i < BMC_COUNT(sources); i++)
        g->cost_left += COST_PER_BYTE * (uint64_t)bmc_carried_content(g->font, sources[i]).size;
    BMC_TRY(bmc_palette_read(g->run, g->font, &g->palette));
    BMC_TRY(read_colr(g));
    BMC_TRY(bmc_svg_table_read(g->run, g->font, &g->palette, g->lacks_drawing, g->excerpts));
    BMC_TRY(read_outlines(g));
    return list_drawings(g, drawings);
}

bmc_status bmc_drawings_read(bmc_run *run, bmc_arena *arena, const bmc_font *font,
                             const bool *is_wanted, bmc_drawings *drawings)
{
    gatherer g = {run,
                  arena,
                  font,
                  bmc_line_of(&font->info, NULL, 1),
                  .cost_left = FREE_COST,
                  .lacks_drawing = bmc_arena_copy(arena, is_wanted, font->fixed_glyphs),
                  .paints = BMC_NEW(arena, const bmc_paint *, font->fixed_glyphs),
                  .excerpts = BMC_NEW(arena, const bmc_payload *, font->fixed_glyphs)};
    if (!g.lacks_drawing || !g.paints || !g.excerpts)
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_shapes_open(arena, font, &g.shapes));
    bmc_status status = g.shapes ? gather(&g, drawings) : BMC_ERR_INTERNAL;
    bmc_shapes_close(g.shapes);
    return status;
}
