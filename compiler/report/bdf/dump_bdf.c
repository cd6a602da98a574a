/* https://www.x.org/docs/BDF/bdf.pdf, version 2.1, which is all that bdftopcf reads. */
#include <string.h>

#include "format/line.h"
#include "format/pitch.h"
#include "input/existing/character_names.h"
#include "report/bdf/header.h"
#include "report/painter.h"
#include "report/reports.h"
#include "support/output.h"
#include "tables/reading.h"

enum { UNENCODED = -1, LONGEST_NAME = 127 };

/* BDF has one code to a glyph, so a glyph comes once for each of its characters. */
typedef struct entry {
    int32_t code;
    bmc_view view; /* without art for a glyph that is blank in every strike */
} entry;

typedef struct dumper {
    bmc_run *run;
    bmc_shown_font font;
    const bmc_shown_strike *strike;
    bmc_outlines outlines;
    BMC_LIST(entry) entries;
    bmc_bdf_summary summary;
    bmc_painter painter;
    bmc_writer file, glyphs, notdef;
} dumper;

/* By code, and then the unencoded ones in the font's order. */
static int compare_entries(const void *a, const void *b)
{
    const entry *first = a, *second = b;
    int order = bmc_compare((uint32_t)first->code, (uint32_t)second->code);
    return order ? order : bmc_compare(first->view.glyph, second->view.glyph);
}

static bmc_status add_entry(dumper *d, int32_t code, uint32_t glyph)
{
    const bmc_font *font = d->font.opened.font;
    const bmc_view *view = bmc_strike_view(d->strike, glyph);
    bool is_blank =
        !d->font.drawn[glyph] && code != UNENCODED && !bmc_outline_of(&d->outlines, glyph).size;
    if (!view && !is_blank)
        return BMC_OK;
    entry *added = BMC_PUSH(&d->run->arena, &d->entries);
    if (!added)
        return BMC_ERR_MEMORY;
    int32_t advance =
        bmc_line_pixels(bmc_line_of(&font->info, NULL, 1), font->glyphs.items[glyph].advance.value,
                        bmc_strike_ppem_x(d->strike->source));
    *added = (entry){code, view ? *view : (bmc_view){.glyph = glyph, .advance = advance}};
    return BMC_OK;
}

static bmc_status list_entries(dumper *d)
{
    const bmc_font *font = d->font.opened.font;
    bool *is_encoded = BMC_NEW(&d->run->arena, bool, font->glyphs.count);
    if (!is_encoded)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        if (mapping->sequence.length != 1)
            continue;
        is_encoded[mapping->glyph] = true;
        BMC_TRY(add_entry(d, (int32_t)mapping->sequence.points[0], mapping->glyph));
    }
    for (uint32_t glyph = 0; glyph < font->glyphs.count; glyph++)
        if (!is_encoded[glyph])
            BMC_TRY(add_entry(d, UNENCODED, glyph));
    bmc_sort(d->entries.items, d->entries.count, sizeof(entry), compare_entries);
    return BMC_OK;
}

static bmc_box box_of(const bmc_view *view)
{
    if (view->width == 0 || view->height == 0)
        return (bmc_box){0};
    return (bmc_box){view->left, view->top - view->height, view->left + view->width, view->top};
}

/* Whether the glyph is better known by another character. */
static bool is_alias(const dumper *d, const entry *e)
{
    bmc_sequence usual = d->font.opened.texts[e->view.glyph];
    return e->code != UNENCODED && (usual.length == 0 || usual.points[0] != (uint32_t)e->code);
}

static void summarize(dumper *d)
{
    bmc_bdf_summary *summary = &d->summary;
    bmc_box *all = &summary->box;
    int32_t advance = d->entries.items[0].view.advance;
    bmc_widths widths = {0};
    bool is_even = true;
    for (const entry *e = d->entries.items; e < d->entries.items + d->entries.count; e++) {
        bmc_box box = box_of(&e->view);
        *all = bmc_box_union(*all, box);
        is_even &= e->view.advance == advance;
        if (e->view.glyph != 0 && !is_alias(d, e))
            bmc_widths_add(&widths, (uint32_t)e->code, e->view.advance);
    }
    bmc_box cell = {0, d->strike->descender, advance, d->strike->ascender};
    bool fits_cell = all->x_min == 0 && all->y_min >= cell.y_min && all->x_max <= cell.x_max &&
                     all->y_max <= cell.y_max && advance <= UINT8_MAX &&
                     cell.y_max - cell.y_min <= UINT8_MAX;
    summary->spacing = (char)(is_even && fits_cell ? 'C' : bmc_widths_cell(&widths) ? 'M' : 'P');
    summary->box = summary->spacing == 'C' ? cell : *all;
    summary->glyph_count = d->entries.count;
    summary->average_width = 10 * bmc_widths_average(&widths);
}

static bmc_status find_ink(void *user, uint32_t code_point, bmc_ink_span *span)
{
    dumper *d = user;
    uint32_t glyph = bmc_font_find_character(d->font.opened.font, code_point);
    const bmc_view *view = glyph == BMC_NONE ? NULL : bmc_strike_view(d->strike, glyph);
    if (!view || view->width == 0 || view->height == 0)
        return BMC_OK;
    bmc_pixels pixels;
    BMC_TRY(bmc_paint(&d->painter, d->run->store, d->strike, view, &pixels));
    *span = bmc_ink_span_of(pixels.rgba, pixels.width, pixels.height, 32, view->top);
    return BMC_OK;
}

/* The metrics and bitmap. Every glyph of a character-cell font has the cell for its box. */
static bmc_status write_drawing(dumper *d, const bmc_view *view, bmc_writer *w)
{
    bmc_box box = d->summary.spacing == 'C' ? d->summary.box : box_of(view);
    int32_t width = box.x_max - box.x_min, depth = d->strike->source->bit_depth.value;
    bmc_pixels pixels = {0};
    if (view->width && view->height)
        BMC_TRY(bmc_paint(&d->painter, d->run->store, d->strike, view, &pixels));
    bmc_write_format(
        w, "SWIDTH %d 0\nDWIDTH %d 0\nBBX %d %d %d %d\nBITMAP\n",
        bmc_scale(view->advance, 1000, BMC_MAX(1, bmc_strike_ppem_x(d->strike->source))),
        view->advance, width, box.y_max - box.y_min, box.x_min, box.y_min);
    size_t row_bytes = bmc_row_bytes((uint32_t)width, (unsigned)depth);
    for (int32_t y = box.y_max; y > box.y_min; y--) {
        uint8_t *row = bmc_writer_extend(w, 2 * row_bytes + 1);
        if (!row)
            break;
        int32_t column = box.x_min - view->left;
        for (size_t i = 0; i < row_bytes; i++) {
            unsigned byte = 0;
            for (int32_t bits = 0; bits < 8; bits += depth) {
                const uint8_t *pixel = bmc_pixel_at(&pixels, column++, view->top - y);
                byte = byte << depth | (pixel ? (unsigned)pixel[3] >> (8 - depth) : 0);
            }
            row[2 * i] = (uint8_t) "0123456789ABCDEF"[byte >> 4];
            row[2 * i + 1] = (uint8_t) "0123456789ABCDEF"[byte & 0xF];
        }
        row[2 * row_bytes] = '\n';
    }
    return w->status;
}

/* X draws DEFAULT_CHAR where OpenType draws .notdef, so it is a character that looks the same. */
static void consider_as_default(dumper *d, int32_t code, bmc_bytes drawing)
{
    enum { REPLACEMENT_CHARACTER = 0xFFFD };
    bmc_optional *chosen = &d->summary.default_character;
    if (code != UNENCODED && (!chosen->set || code == REPLACEMENT_CHARACTER) &&
        drawing.size == d->notdef.size && memcmp(drawing.data, d->notdef.data, drawing.size) == 0)
        *chosen = bmc_some(code);
}

static bmc_status write_glyph(dumper *d, const entry *e)
{
    bmc_writer *w = &d->glyphs;
    const char *name = d->font.opened.font->glyphs.items[e->view.glyph].name;
    if (is_alias(d, e))
        name = bmc_character_name(&d->run->arena, (uint32_t)e->code);
    if (!name)
        return BMC_ERR_MEMORY;
    bmc_write_text(w, *name ? "STARTCHAR " : "STARTCHAR _");
    for (size_t i = 0; name[i] && i < LONGEST_NAME; i++)
        bmc_write_u8(w, name[i] > ' ' && name[i] <= '~' ? name[i] : '_');
    bmc_write_format(w, "\nENCODING %d\n", e->code);
    size_t start = w->size;
    BMC_TRY(write_drawing(d, &e->view, w));
    consider_as_default(d, e->code, (bmc_bytes){w->data + start, w->size - start});
    bmc_write_text(w, "ENDCHAR\n");
    return bmc_run_poll(d->run);
}

static bmc_status dump(dumper *d, const char *output_path)
{
    bmc_run *run = d->run;
    bmc_place place = BMC_IN_FILE(d->font.opened.file.path);
    if (!d->strike->is_mask)
        return bmc_error(&run->log, place, "not-one-bit",
                         "the strike %s holds colour pictures, which BDF cannot; if they are pixel "
                         "art of one colour, build the font with --tables EBDT first",
                         bmc_shown_strike_name(d->strike).text);
    BMC_TRY(list_entries(d));
    if (d->entries.count == 0)
        return bmc_error(&run->log, place, "no-strikes",
                         "the strike %s has no glyphs; choose another with --ppem",
                         bmc_shown_strike_name(d->strike).text);
    if (d->strike->source->bit_depth.value > 1)
        bmc_note(&run->log, place, "not-one-bit",
                 "the strike is grey, so FreeType reads the file but bdftopcf and bdf2psf do not; "
                 "for those, build the font with --bit-depth 1 first");
    summarize(d);
    d->summary.heights = (bmc_heights_request){.find_ink = find_ink,
                                               .user = d,
                                               .ppem = (int32_t)d->strike->source->ppem,
                                               .ascender = d->strike->ascender,
                                               .descender = d->strike->descender};
    const bmc_view *notdef = bmc_strike_view(d->strike, 0);
    if (notdef)
        BMC_TRY(write_drawing(d, notdef, &d->notdef));
    for (size_t i = 0; i < d->entries.count; i++)
        BMC_TRY(write_glyph(d, &d->entries.items[i]));
    BMC_TRY(bmc_bdf_write_header(run, d->font.opened.font, d->strike, &d->summary, &d->file));
    bmc_write_bytes(&d->file, d->glyphs.data, d->glyphs.size);
    bmc_write_text(&d->file, "ENDFONT\n");
    BMC_TRY(d->glyphs.status);
    BMC_TRY(d->file.status);
    BMC_TRY(bmc_log_verdict(&run->log));
    return bmc_output_save(run, output_path, bmc_writer_content(&d->file));
}

bmc_status bmc_report_dump_bdf(bmc_run *run, const bmc_settings *settings, const char *path,
                               const char *output_path)
{
    dumper d = {.run = run};
    BMC_TRY(bmc_shown_font_open(run, settings, path, &d.font));
    BMC_TRY(bmc_shown_strike_choose(run, &d.font, settings->ppem, true, &d.strike));
    d.outlines = bmc_carried_outlines(d.font.opened.font);
    bmc_status status = dump(&d, output_path);
    bmc_painter_release(&d.painter);
    bmc_writer_release(&d.file);
    bmc_writer_release(&d.glyphs);
    bmc_writer_release(&d.notdef);
    return status;
}
