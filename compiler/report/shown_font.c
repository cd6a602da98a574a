#include "report/shown_font.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "format/line.h"
#include "image/intake.h"
#include "input/existing/existing_font.h"
#include "tables/bitmaps/import.h"

bmc_strike_name bmc_shown_strike_name(const bmc_shown_strike *strike)
{
    const bmc_strike *source = strike->source;
    char width[16] = "";
    char kind[24] = "";
    if (source->ppem_x)
        snprintf(width, sizeof width, "%ux", source->ppem_x);
    if (bmc_or(source->ppi, BMC_DEFAULT_PPI) != BMC_DEFAULT_PPI)
        snprintf(kind, sizeof kind, " at %d ppi", source->ppi.value);
    else if (strike->is_mask)
        snprintf(kind, sizeof kind, " (%d-bit)", source->bit_depth.value);
    bmc_strike_name name;
    snprintf(name.text, sizeof name.text, "%s %s%u%s", bmc_table_name(strike->table), width,
             source->ppem, kind);
    return name;
}

/* FreeType reads only the first of CBDT, EBDT, bdat and sbix that a font has. */
static int preference(const bmc_shown_strike *strike, bool wants_mask)
{
    bmc_table table = strike->table;
    return (wants_mask && strike->is_mask ? 4 : 0) + (table == BMC_TABLE_CBDT ? 3
                                                      : table == BMC_TABLE_EBDT
                                                          ? 2
                                                          : table == BMC_TABLE_BDAT);
}

bmc_status bmc_shown_strike_choose(bmc_run *run, const bmc_shown_font *font, bmc_optional ppem,
                                   bool wants_mask, const bmc_shown_strike **strike)
{
    const bmc_shown_strike *best = font->strikes;
    bool found = false;
    for (size_t i = 0; i < font->strike_count; i++) {
        const bmc_shown_strike *s = &font->strikes[i];
        if (ppem.set && s->source->ppem != (uint32_t)ppem.value)
            continue;
        int lead = found ? preference(s, wants_mask) - preference(best, wants_mask) : 1;
        if (lead > 0 || (lead == 0 && s->source->ppem > best->source->ppem))
            best = s;
        found = true;
    }
    *strike = best;
    if (found)
        return BMC_OK;
    bmc_place place = BMC_IN_FILE(font->opened.file.path);
    if (font->strike_count == 0)
        return bmc_error(&run->log, place, "no-strikes",
                         "the font has no bitmap strike; give a font with sbix, CBDT or EBDT");
    char sizes[512] = "";
    for (size_t i = 0; i < font->strike_count; i++)
        snprintf(sizes + strlen(sizes), sizeof sizes - strlen(sizes), "%s%s", i ? ", " : "",
                 bmc_shown_strike_name(&font->strikes[i]).text);
    return bmc_error(&run->log, place, "strike-unknown", "no strike has that ppem; choose from %s",
                     sizes);
}

static int compare_views(const void *a, const void *b)
{
    return bmc_compare(((const bmc_view *)a)->glyph, ((const bmc_view *)b)->glyph);
}

const bmc_view *bmc_strike_view(const bmc_shown_strike *strike, uint32_t glyph)
{
    return bsearch(&(bmc_view){.glyph = glyph}, strike->views, strike->view_count, sizeof(bmc_view),
                   compare_views);
}

static bool is_reference(const bmc_bitmap *bitmap)
{
    return bitmap->kind == BMC_BITMAP_DUPE || bitmap->kind == BMC_BITMAP_FLIP;
}

/* Turns a view that holds only its own bitmap into what is drawn. */
static bmc_view resolve(const bmc_font *font, bmc_line line, const bmc_shown_strike *strike,
                        bmc_view view)
{
    const bmc_glyph *glyph = &font->glyphs.items[view.glyph];
    uint32_t ppem = strike->source->ppem;
    const bmc_bitmap *placed = view.art; /* readers give a dupe its target's origin */
    while (is_reference(view.art)) {
        const bmc_bitmap *target = bmc_strike_view(strike, view.art->detail->target)->art;
        view.mirrored ^= view.art->kind == BMC_BITMAP_FLIP;
        placed = placed->kind == BMC_BITMAP_DUPE ? target : placed;
        view.art = target;
    }
    const bmc_image *image = view.art->image;
    const bmc_bitmap_detail *detail = view.art->detail;
    if (image && !image->faulty) {
        view.width = (int32_t)image->width;
        view.height = (int32_t)image->height;
    } else if (view.art->kind == BMC_BITMAP_COMPOSITE) {
        view.width = detail->width.value;
        view.height = detail->height.value;
    }
    view.left = bmc_or(placed->metrics.bearing_x, 0);
    view.top = bmc_or(placed->metrics.bearing_y, strike->ascender);
    view.advance =
        bmc_or(placed->metrics.advance, bmc_line_pixels(line, glyph->advance.value, ppem));
    if (bmc_table_can(strike->table, BMC_PLACES_BY_ORIGIN) && placed->detail) {
        view.left =
            placed->detail->origin_x.value + bmc_line_shift(line, glyph->outline_shift_x, ppem);
        view.top = placed->detail->origin_y.value + view.height +
                   bmc_line_shift(line, glyph->outline_shift_y, ppem);
    }
    view.vertical_advance = bmc_or(placed->metrics.vertical_advance, 0);
    if (view.vertical_advance) {
        view.vertical_origin_x = view.left - placed->metrics.vertical_bearing_x.value;
        view.vertical_origin_y = view.top + placed->metrics.vertical_bearing_y.value;
    }
    return view;
}

static bmc_status show_strike(bmc_run *run, bmc_shown_font *shown_font, const bmc_strike *source,
                              bmc_shown_strike *strike)
{
    const bmc_font *font = shown_font->opened.font;
    bmc_line line = bmc_line_of(&font->info, NULL, 1);
    const bmc_optional *stated = source->lines.horizontal;
    size_t count = source->bitmaps.count;
    *strike = (bmc_shown_strike){
        source,
        (bmc_table)source->tables,
        bmc_or(stated[BMC_LINE_ASCENDER], bmc_line_pixels(line, line.ascender, source->ppem)),
        bmc_or(stated[BMC_LINE_DESCENDER], bmc_line_pixels(line, line.descender, source->ppem)),
        bmc_or(source->bit_depth, 32) != 32,
        BMC_NEW(&run->arena, bmc_view, count),
        count};
    bmc_view *resolved = BMC_NEW(&run->arena, bmc_view, count);
    if (!strike->views || !resolved)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < count; i++) {
        strike->views[i].art = &source->bitmaps.items[i];
        strike->views[i].glyph = source->bitmaps.items[i].glyph;
        shown_font->drawn[strike->views[i].glyph] = true;
    }
    bmc_sort(strike->views, count, sizeof(bmc_view), compare_views);
    for (size_t i = 0; i < count; i++)
        resolved[i] = resolve(font, line, strike, strike->views[i]);
    strike->views = resolved;
    return BMC_OK;
}

bmc_status bmc_shown_font_open(bmc_run *run, const bmc_settings *settings, const char *path,
                               bmc_shown_font *shown_font)
{
    *shown_font = (bmc_shown_font){0};
    BMC_TRY(bmc_font_open(run, settings, path, &shown_font->opened));
    BMC_TRY(bmc_opened_font_describe(run, &shown_font->opened));
    bmc_font *font = shown_font->opened.font;
    BMC_TRY(bmc_strikes_import(run, &shown_font->opened.file, font));
    BMC_TRY(bmc_traced_font_recover_strike(run, font));
    BMC_TRY(bmc_images_measure(run, font));
    BMC_TRY(bmc_opened_font_join_compounds(run, &shown_font->opened));
    shown_font->strike_count = font->strikes.count;
    shown_font->strikes = BMC_NEW(&run->arena, bmc_shown_strike, font->strikes.count);
    shown_font->drawn = BMC_NEW(&run->arena, bool, font->glyphs.count);
    if (!shown_font->strikes || !shown_font->drawn)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < font->strikes.count; i++)
        BMC_TRY(show_strike(run, shown_font, &font->strikes.items[i], &shown_font->strikes[i]));
    return BMC_OK;
}
