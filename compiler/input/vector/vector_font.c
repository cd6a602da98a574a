/* Each glyph becomes an SVG document, which the renderer of SVG art draws at each strike's size.
 * colr.c and svg_table.c read the two kinds of drawing, and drawing.c makes a picture of either. */
#include "input/vector/vector_font.h"

#include "image/svg/draw.h"
#include "input/existing/shaper.h"
#include "input/vector/drawing.h"
#include "support/limits.h"
#include "support/parallel.h"
#include "support/text.h"
#include "tables/reading.h"
#include "tables/vector_colour.h"

#include <stdlib.h>

enum { STANDARD_HEIGHT = 128 };

typedef struct result {
    bmc_drawn_picture picture;
    bmc_image_fault *fault; /* from malloc, since few have one */
    bool has_failed;        /* and else the fault is a warning */
} result;

typedef struct artist {
    bmc_run *run;
    const bmc_font *input;
    bmc_font *font; /* the input, or else its base */
    bmc_line line;
    bmc_arena scratch;
    bmc_drawings drawings;
    result *results; /* for each drawing */
    bmc_drawer *drawers;
    uint32_t ppem; /* of the pictures in `results`, or 0 while the drawings are measured */
} artist;

static bmc_status work(void *user, size_t item, unsigned worker)
{
    const artist *a = user;
    bmc_drawing *drawing = &a->drawings.items[item];
    result *r = &a->results[item];
    bmc_image_fault fault;
    bmc_status status =
        a->ppem ? bmc_drawing_draw(&a->drawers[worker], drawing, a->ppem, 0, &r->picture, &fault)
                : bmc_drawing_measure(&a->drawers[worker], drawing, &fault);
    r->has_failed = status == BMC_ERR_INPUT;
    if (r->has_failed || (status == BMC_OK && !a->ppem && fault.code))
        return bmc_image_fault_keep(&fault, &r->fault);
    return status;
}

static bmc_status work_on_all(artist *a, uint32_t ppem)
{
    a->ppem = ppem;
    bmc_status status = bmc_parallel_for(a->run, a->drawings.count, work, a, ppem != 0);
    for (size_t i = 0; i < a->drawings.count; i++) {
        result *r = &a->results[i];
        uint32_t glyph = a->drawings.items[i].glyph;
        if (r->fault && status == BMC_OK)
            bmc_log_add(&a->run->log, r->has_failed ? BMC_ERROR : BMC_WARNING, a->font->info.place,
                        r->fault->code, "the drawing of glyph %u (%s) %s", glyph,
                        a->font->glyphs.items[glyph].name, r->fault->text);
        free(r->fault);
        r->fault = NULL;
    }
    return status == BMC_OK ? bmc_log_status(&a->run->log) : status;
}

static bmc_status add_pictures(const artist *a, unsigned tables)
{
    bmc_place place = a->font->info.place;
    bmc_strike *strike;
    BMC_TRY(bmc_font_add_strike(a->run, a->font, place, &strike));
    strike->tables = tables;
    strike->ppem = a->ppem;
    for (size_t i = 0; i < a->drawings.count; i++) {
        const bmc_drawn_picture *picture = &a->results[i].picture;
        if (!picture->png)
            continue;
        bmc_image *image = bmc_font_add_image(a->run, a->font, place);
        bmc_bitmap *bitmap =
            image ? bmc_strike_add_bitmap(a->run, strike, a->drawings.items[i].glyph, place) : NULL;
        if (!bitmap)
            return BMC_ERR_MEMORY;
        image->payload = picture->png;
        bitmap->image = image;
        bitmap->metrics.bearing_x = bmc_some(picture->left);
        bitmap->metrics.bearing_y = bmc_some(picture->top);
    }
    return BMC_OK;
}

/* A base has a strike for each table, as when it is read from a file. New art then joins those. */
static bmc_status add_strike(const artist *a, unsigned tables)
{
    if (a->font == a->input || !tables)
        return add_pictures(a, tables);
    for (unsigned table = 1; table <= tables; table <<= 1)
        if (table & tables)
            BMC_TRY(add_pictures(a, table));
    return BMC_OK;
}

/* The share of their size at which the pictures fit metrics of one byte: 1 if they do as they are.
 * Each length may grow by two pixels when it is rounded anew. */
static double share_that_fits(const artist *a, uint32_t *largest)
{
    double share = 1;
    for (size_t i = 0; i < a->drawings.count; i++) {
        const bmc_drawn_picture *p = &a->results[i].picture;
        const bmc_drawing *drawing = &a->drawings.items[i];
        double advance = drawing->cell.x_max * a->ppem / a->line.units_per_em;
        double bearing = fmax(abs(p->left), abs(p->top));
        double length = fmax(fmax(p->width, p->height), ceil(advance));
        double own = fmin(bearing > INT8_MAX ? (INT8_MAX - 2) / bearing : 1,
                          length > UINT8_MAX ? (UINT8_MAX - 2) / length : 1);
        if (p->png && own < share) {
            share = own;
            *largest = drawing->glyph;
        }
    }
    return share;
}

/* A line is 128 px tall, as in emoji fonts. CBDT gets a smaller strike if a glyph is then too large
 * for it, which is no reason to shrink the other tables' too. */
static bmc_status add_default_strikes(artist *a)
{
    unsigned tables = a->font->decided->tables, indexed = tables & BMC_INDEXED_TABLES;
    uint32_t ppem = bmc_line_ppem_for(a->line, STANDARD_HEIGHT), fitting = ppem, largest = 0;
    while (fitting > 1 && !bmc_line_fits_bytes(a->line, fitting, 1, 1))
        fitting--;
    BMC_TRY(work_on_all(a, ppem));
    double share = share_that_fits(a, &largest);
    if (!indexed || (share == 1 && fitting == ppem))
        return add_strike(a, tables);
    if (tables != indexed)
        BMC_TRY(add_strike(a, tables & ~indexed));
    fitting = BMC_MAX(1, BMC_MIN(fitting, (uint32_t)(ppem * share)));
    if (fitting < ppem * 7 / 8)
        bmc_note(&a->run->log, a->font->info.place, "art-resized",
                 "glyph %u (%s) is too large for %s at %u ppem, so that table is drawn at %u; sbix "
                 "has no such limit",
                 largest, a->font->glyphs.items[largest].name, bmc_table_name(indexed), ppem,
                 fitting);
    BMC_TRY(work_on_all(a, fitting));
    return add_strike(a, indexed);
}

/* That of --size, or else those of the manifest whose base the font is. */
static bmc_ppems listed_ppems(const artist *a, uint32_t room[BMC_MAX_STRIKES])
{
    bmc_optional size = a->font->settings->size;
    bmc_ppems ppems = {room, size.set, BMC_MAX_STRIKES};
    room[0] = bmc_line_ppem_for(a->line, (uint32_t)size.value);
    for (size_t i = 0; !size.set && a->input != a->font && i < a->input->strikes.count; i++) {
        const bmc_strike *strike = &a->input->strikes.items[i];
        if (strike->ppem || strike->size.set)
            room[ppems.count++] = strike->ppem
                                      ? strike->ppem
                                      : bmc_line_ppem_for(a->line, (uint32_t)strike->size.value);
    }
    return ppems;
}

static bmc_status add_strikes(artist *a)
{
    const bmc_settings *settings = a->font->settings;
    uint32_t sizes[BMC_MAX_STRIKES];
    bmc_ppems ppems = settings->strikes.count ? settings->strikes : listed_ppems(a, sizes);
    BMC_TRY(work_on_all(a, 0));
    for (size_t i = 0; i < ppems.count; i++) {
        BMC_TRY(work_on_all(a, ppems.items[i]));
        BMC_TRY(add_strike(a, a->font->decided->tables));
    }
    return ppems.count ? BMC_OK : add_default_strikes(a);
}

/* The layers of COLR are glyphs too, but no text leads to them. A subset spares drawing the rest.
 */
static bmc_status find_drawings(artist *a)
{
    const bmc_font *font = a->font;
    const bmc_subset *subset = &font->settings->subset;
    const bool *characters = subset->wanted ? bmc_subset_mentions(&a->scratch, subset) : NULL;
    const uint32_t *drawn_by = bmc_vector_colour_tables(&a->scratch, font);
    bool *is_wanted = BMC_NEW(&a->scratch, bool, font->fixed_glyphs);
    if (!is_wanted || !drawn_by || (subset->wanted && !characters))
        return BMC_ERR_MEMORY;
    for (uint32_t glyph = 0; !subset->wanted && glyph < font->fixed_glyphs; glyph++)
        is_wanted[glyph] = drawn_by[glyph];
    BMC_TRY(bmc_reached_glyphs_mark(font, characters, is_wanted));
    return bmc_drawings_read(a->run, &a->scratch, font, is_wanted, &a->drawings);
}

static bmc_status draw(artist *a)
{
    BMC_TRY(find_drawings(a));
    unsigned workers = bmc_parallel_workers(a->run, a->drawings.count);
    a->results = BMC_NEW(&a->scratch, result, a->drawings.count);
    a->drawers = BMC_NEW(&a->scratch, bmc_drawer, workers);
    if (!a->results || !a->drawers)
        return BMC_ERR_MEMORY;
    for (unsigned i = 0; i < workers; i++)
        a->drawers[i] = (bmc_drawer){a->run->store, .units_per_em = (uint32_t)a->line.units_per_em};
    bmc_status status = add_strikes(a);
    for (unsigned i = 0; i < workers; i++)
        bmc_drawer_release(&a->drawers[i]);
    return status;
}

static bmc_status load_libraries(bmc_run *run, const bmc_font *font)
{
    bmc_image_fault fault;
    if (!bmc_shaper_is_available())
        return bmc_error(&run->log, font->info.place, "harfbuzz-unavailable",
                         "drawing a font's glyphs needs HarfBuzz; install libharfbuzz-dev (Debian) "
                         "or harfbuzz (Homebrew), and build bitmapc again");
    bmc_status status = bmc_svg_library_load(&fault);
    if (status != BMC_ERR_INPUT)
        return status;
    return bmc_error(&run->log, font->info.place, fault.code, "each glyph's drawing %s",
                     fault.text);
}

static void drop_tables(bmc_font *font, const char *tags)
{
    for (; *tags; tags += 4)
        bmc_font_drop_carried(font, bmc_tag(tags));
}

static void drop_colour_strikes(bmc_font *font)
{
    size_t kept = 0;
    for (size_t i = 0; i < font->strikes.count; i++)
        if (!(font->strikes.items[i].tables & BMC_COLOUR_TABLES))
            font->strikes.items[kept++] = font->strikes.items[i];
    font->strikes.count = kept;
}

static void drop_outlines(bmc_font *font)
{
    drop_tables(font, "glyflocaCFF CFF2VORGgvarHVARVVARcvarcvt fpgmprephdmxLTSHVDMX");
    font->sfnt_version = 0;
    for (uint32_t i = 0; i < font->fixed_glyphs; i++)
        font->glyphs.items[i].outline_shift_x = font->glyphs.items[i].outline_shift_y = 0;
}

static void settle_tables(bmc_run *run, bmc_font *font)
{
    const bmc_decisions *decided = font->decided;
    const char *source = bmc_carried_named(font, "COLR") ? "COLR" : "SVG ";
    const bmc_strike *last = &font->strikes.items[font->strikes.count - 1];
    bmc_note(&run->log, font->info.place, "font-drawn",
             "the glyphs are drawn as pictures (%s in all), %s '%s'%s",
             bmc_grouped(last->bitmaps.count).text,
             decided->keeps_drawings ? "beside" : "in place of", source,
             decided->keeps_drawings
                 ? ", which stays for the readers that prefer it; --subset 0-10FFFF leaves it out"
             : decided->drops_outlines ? " and the outlines"
                                       : "");
    if (!decided->keeps_drawings)
        drop_tables(font, "COLRCPALSVG ");
    if (decided->drops_outlines)
        drop_outlines(font);
}

bmc_status bmc_vector_font_draw(bmc_run *run, bmc_font *input)
{
    if (!input->decided->draws_vectors)
        return BMC_OK;
    BMC_TRY(bmc_log_status(&run->log));
    bmc_font *font = input->fixed_glyphs ? input : input->base;
    BMC_TRY(load_libraries(run, font));
    drop_colour_strikes(font);
    artist a = {run, input, font, .line = bmc_line_of(&font->info, NULL, 1)};
    bmc_status status = draw(&a);
    bmc_arena_release(&a.scratch);
    BMC_TRY(status);
    run->facts |= BMC_HAS_DRAWINGS;
    settle_tables(run, font);
    return BMC_OK;
}
