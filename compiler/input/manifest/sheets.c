/* Lowers sprite sheets: one image, cut into a grid of glyphs. */
#include <string.h>

#include "image/intake.h"
#include "input/manifest/files.h"
#include "unicode/cluster.h"

typedef struct sheet {
    bmc_lowering *l;
    const bmc_node *object;
    bmc_place place;
    uint32_t strike; /* or BMC_NONE */
    bmc_image *image;
    uint32_t cell_width, cell_height, margin, spacing;
    uint32_t columns, rows;
    uint32_t next_cell;
    bool has_space;
} sheet;

/* The grid depends on the sheet's size, so that cannot wait for intake. */
static bmc_status read_size(sheet *s, const bmc_node *node, uint32_t *width, uint32_t *height)
{
    bmc_writer file = {0};
    bmc_status status =
        bmc_run_read(s->l->run, BMC_AT(s->l, node), s->image->path, BMC_MAX_SOURCE_BYTES, &file);
    if (status == BMC_OK)
        status =
            bmc_sheet_measure(&s->l->run->log, s->image, bmc_writer_content(&file), width, height);
    bmc_writer_release(&file);
    s->image->faulty |= status != BMC_OK;
    return status;
}

static uint32_t cells_across(const sheet *s, uint32_t side, uint32_t cell, uint32_t margins)
{
    return side < margins ? 0 : (side - margins + s->spacing) / (cell + s->spacing);
}

/* Some sheets repeat the margin on the right and some do not. Only a wide one leaves a doubt. */
static bmc_status count_columns(sheet *s, uint32_t width)
{
    uint32_t fitting = cells_across(s, width, s->cell_width, s->margin);
    const bmc_node *stated = bmc_node_get(s->object, "columns");
    s->columns = (uint32_t)bmc_lower_or(s->object, "columns", (int32_t)fitting);
    if (s->columns > fitting)
        return bmc_lowering_error(s->l, stated, "sheet-too-small",
                                  "only %u columns fit the sheet's %u pixels; correct this, the "
                                  "cell size or the margin",
                                  fitting, width);
    uint32_t between_margins = cells_across(s, width, s->cell_width, 2 * s->margin);
    if (!stated && between_margins && s->margin >= s->cell_width + s->spacing)
        return bmc_lowering_error(s->l, s->object, "key-missing",
                                  "a row has %u cells if the margin is also on the right, and %u "
                                  "if not; say which with \"columns\"",
                                  between_margins, fitting);
    return BMC_OK;
}

static bmc_status measure(sheet *s)
{
    const bmc_node *image = bmc_node_get(s->object, "image");
    bmc_ink ink = s->strike == BMC_NONE ? s->l->ink : s->l->strikes[s->strike].ink;
    ink = (bmc_ink)bmc_lower_or(s->object, "ink", (int32_t)ink);
    uint32_t width;
    uint32_t height;
    BMC_TRY(bmc_lowering_image(s->l, image, NULL, ink, &s->image));
    BMC_TRY(read_size(s, image, &width, &height));
    s->cell_width = (uint32_t)bmc_lower_or(s->object, "cellWidth", 1);
    s->cell_height = (uint32_t)bmc_lower_or(s->object, "cellHeight", 1);
    s->margin = (uint32_t)bmc_lower_or(s->object, "margin", 0);
    s->spacing = (uint32_t)bmc_lower_or(s->object, "spacing", 0);
    BMC_TRY(count_columns(s, width));
    s->rows = cells_across(s, height, s->cell_height, s->margin);
    if (s->columns && s->rows)
        return BMC_OK;
    return bmc_lowering_error(s->l, s->object, "sheet-too-small",
                              "no cell of %u by %u pixels fits the sheet's %u by %u; correct the "
                              "cell size or the margin",
                              s->cell_width, s->cell_height, width, height);
}

static bmc_status take_cell(sheet *s, const bmc_node *node, uint32_t *cell)
{
    *cell = s->next_cell++;
    if (*cell < s->columns * s->rows)
        return BMC_OK;
    return bmc_lowering_error(s->l, node, "sheet-too-small",
                              "this lists more glyphs than the sheet's %u by %u cells hold; "
                              "correct the list or the cell size",
                              s->columns, s->rows);
}

static bmc_status place_cell(sheet *s, const bmc_node *node, uint32_t cell, uint32_t glyph,
                             const char *label)
{
    bmc_lowering *l = s->l;
    bmc_glyph *owner = &l->font->glyphs.items[glyph];
    bool is_master = s->strike == BMC_NONE;
    bmc_bitmap *bitmap = is_master ? NULL : bmc_lowering_find_bitmap(l, s->strike, glyph);
    const bmc_image *present = is_master ? owner->master : bitmap ? bitmap->image : NULL;
    if (present && (present->path || present->sheet))
        return bmc_lowering_error(l, node, "sequence-conflict",
                                  "%.200s already has art at %s; keep one of them", label,
                                  bmc_place_name(present->place).text);
    bmc_image *image = bmc_font_add_image(l->run, l->font, s->place);
    if (!image)
        return BMC_ERR_MEMORY;
    image->sheet = s->image;
    image->ink = s->image->ink;
    image->width = s->cell_width;
    image->height = s->cell_height;
    image->sheet_x = s->margin + cell % s->columns * (s->cell_width + s->spacing);
    image->sheet_y = s->margin + cell / s->columns * (s->cell_height + s->spacing);
    if (is_master) {
        owner->master = image;
        bmc_lower_glyph_metrics(l, s->object, owner);
        return BMC_OK;
    }
    if (!bitmap)
        bitmap = bmc_strike_add_bitmap(l->run, &l->font->strikes.items[s->strike], glyph, s->place);
    if (!bitmap)
        return BMC_ERR_MEMORY;
    *bitmap = (bmc_bitmap){.glyph = glyph, .image = image, .place = s->place};
    bmc_lower_metrics(l, s->object, &bitmap->metrics);
    return BMC_OK;
}

static bmc_status add_sequence(sheet *s, const bmc_node *node, bmc_sequence sequence)
{
    uint32_t cell;
    uint32_t glyph;
    BMC_TRY(take_cell(s, node, &cell));
    /* Further spaces stand for unused cells. */
    bool is_space = sequence.length == 1 && sequence.points[0] == ' ';
    if (is_space && s->has_space)
        return BMC_OK;
    s->has_space |= is_space;
    BMC_TRY(bmc_font_find_or_add(s->l->run, s->l->font, sequence, s->place, &glyph));
    return place_cell(s, node, cell, glyph, bmc_sequence_name(sequence).text);
}

static bmc_status add_text(sheet *s, const bmc_node *row)
{
    const char *end = row->text + strlen(row->text);
    bmc_sequence_buffer cluster;
    for (const char *text = row->text; bmc_cluster_next(&text, end, &cluster);)
        if (cluster.points[0] != BMC_EMOJI_SELECTOR)
            BMC_TRY(add_sequence(s, row, bmc_sequence_key(bmc_sequence_of(&cluster), &cluster)));
    return BMC_OK;
}

static bmc_status add_ranges(sheet *s, const bmc_node *row)
{
    bmc_subset parsed = {0};
    BMC_TRY(bmc_subset_add_ranges(&s->l->document->arena, &s->l->run->log, BMC_AT(s->l, row),
                                  row->text, &parsed));
    for (size_t i = 0; i < parsed.ranges.count; i++)
        for (uint32_t c = parsed.ranges.items[i].first; c <= parsed.ranges.items[i].last; c++)
            if (bmc_is_scalar_value(c))
                BMC_TRY(add_sequence(s, row, (bmc_sequence){&c, 1}));
    return BMC_OK;
}

static bmc_status add_name(sheet *s, const bmc_node *node)
{
    uint32_t cell;
    BMC_TRY(take_cell(s, node, &cell));
    if (strcmp(node->text, "-") == 0)
        return BMC_OK;
    uint32_t glyph = bmc_font_find_name(s->l->font, node->text);
    if (glyph == BMC_NONE) {
        const char *name = bmc_lowering_text(s->l, node);
        BMC_TRY(bmc_font_add_glyph(s->l->run, s->l->font, name, s->place, &glyph));
        bmc_lowering_state(
            s->l, node, (bmc_statement){"names", .text = name, .subject = BMC_STATES_GLYPH_NAME});
    }
    return place_cell(s, node, cell, glyph, node->text);
}

static bmc_status lower_sheet(sheet *s)
{
    static const char *const keys[] = {"text", "unicode", "names"};
    BMC_TRY(bmc_lowering_at_most_one(s->l, s->object, keys, BMC_COUNT(keys)));
    BMC_TRY(measure(s));
    const bmc_node *text = bmc_node_get(s->object, "text");
    const bmc_node *rows = text ? text : bmc_node_get(s->object, "unicode");
    const bmc_node *names = bmc_node_get(s->object, "names");
    if (!rows && !names && !s->object->faulty)
        return bmc_lowering_error(s->l, s->object, "key-missing",
                                  "nothing says what the cells draw; add \"text\", \"unicode\" or "
                                  "\"names\"");
    for (const bmc_node *row = bmc_node_first(rows); row; row = row->next) {
        uint32_t start = s->next_cell;
        BMC_TRY(text ? add_text(s, row) : add_ranges(s, row));
        uint32_t last = BMC_MAX(s->next_cell, start + 1) - 1;
        s->next_cell = BMC_MIN(last / s->columns + 1, s->rows) * s->columns;
    }
    for (const bmc_node *name = bmc_node_first(names); name; name = name->next)
        BMC_TRY(add_name(s, name));
    return BMC_OK;
}

bmc_status bmc_lower_sheets(bmc_lowering *l, const bmc_node *list, uint32_t strike)
{
    for (const bmc_node *object = bmc_node_first(list); object; object = object->next) {
        sheet s = {l, object, bmc_lowering_place(l, object), .strike = strike};
        BMC_GATHER(lower_sheet(&s));
    }
    return BMC_OK;
}
