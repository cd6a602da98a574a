#include <string.h>

#include "format/rules.h"
#include "input/ttx/bitmaps/bitmaps.h"
#include "input/ttx/record.h"
#include "sfnt/fields.h"
#include "support/text.h"

/* Where the current strike's locator lists a glyph. */
typedef struct listing {
    const bmc_ttx_index *index;
    const bmc_ttx_reference *location;
    bool has_data;
} listing;

int bmc_ttx_index_format(const bmc_xml_node *node)
{
    return bmc_ttx_name_number(node->name, "eblc_index_sub_table_");
}

/* Gives the major version. The planner counts the strikes itself. */
static int64_t read_header(bmc_ttx *ttx, bmc_xml_node *table)
{
    bmc_xml_node *header = bmc_ttx_optional(ttx, table, "header");
    bmc_xml_get(header, "numSizes");
    return bmc_ttx_value(ttx, header, "version", BMC_TTX_VERSION) / 0x10000;
}

static void read_lines(bmc_ttx *ttx, bmc_xml_node *parent, bmc_stated_lines *lines)
{
    static const char *const directions[] = {"hori", "vert"};
    const bmc_xml_node *given[BMC_COUNT(directions)] = {0};
    BMC_XML_EACH (node, parent, "sbitLineMetrics") {
        const char *word = bmc_ttx_text(ttx, node, "direction");
        int direction = word ? bmc_text_choose(word, directions, BMC_COUNT(directions)) : -1;
        if (direction >= 0 && given[direction])
            bmc_ttx_fault(ttx, node, "xml-repeated",
                          "the direction \"%s\" is already given on line %u; remove one", word,
                          given[direction]->line);
        else if (direction >= 0)
            given[direction] = node;
        else if (word)
            bmc_ttx_fault(ttx, node, "xml-value",
                          "\"%.64s\" is not a direction; use \"hori\" or \"vert\"", word);
        for (size_t i = 0; i < bmc_ttx_line_metrics.count; i++) {
            const bmc_ttx_field *field = &bmc_ttx_line_metrics.fields[i];
            bmc_optional value = bmc_ttx_stated(ttx, node, field->name, field->kind);
            if (i < BMC_LINE_FIELDS)
                (direction == 1 ? lines->vertical : lines->horizontal)[i] = value;
        }
    }
}

static uint32_t read_ppem(bmc_ttx *ttx, bmc_xml_node *parent, const char *name)
{
    return (uint32_t)bmc_ttx_integer(ttx, bmc_ttx_required(ttx, parent, name), "value", 1,
                                     UINT8_MAX);
}

static void read_depth(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute, bmc_strike *strike)
{
    size_t errors = ttx->run->log.errors;
    unsigned depth = (unsigned)bmc_ttx_integer(ttx, node, attribute, 1, 32);
    const char *fault = bmc_depth_fault((bmc_table)strike->tables, depth);
    if (fault && errors == ttx->run->log.errors)
        bmc_ttx_fault(ttx, node, BMC_CODE_DEPTH_INVALID, "%s", fault);
    else if (!fault)
        strike->bit_depth = bmc_some((int32_t)depth);
}

static void read_size_table(bmc_ttx *ttx, bmc_xml_node *node, bmc_strike *strike)
{
    static const char *const computed[] = {"colorRef", "startGlyphIndex", "endGlyphIndex"};
    for (size_t i = 0; i < BMC_COUNT(computed); i++)
        bmc_xml_dismiss(bmc_ttx_optional(ttx, node, computed[i]));
    strike->imported = true;
    read_lines(ttx, node, &strike->lines);
    uint32_t ppem_x = read_ppem(ttx, node, "ppemX");
    strike->ppem = read_ppem(ttx, node, "ppemY");
    strike->ppem_x = ppem_x == strike->ppem ? 0 : ppem_x;
    bmc_xml_node *depth = bmc_ttx_optional(ttx, node, "bitDepth");
    if (depth)
        read_depth(ttx, depth, "value", strike);
    bmc_optional flags = bmc_ttx_stated(ttx, node, "flags", BMC_TTX_I8);
    strike->vertical = bmc_some((flags.value & (BMC_STRIKE_HORIZONTAL | BMC_STRIKE_VERTICAL)) ==
                                BMC_STRIKE_VERTICAL);
}

static const bmc_ttx_index *read_index(bmc_ttx *ttx, bmc_xml_node *node, int format)
{
    bmc_ttx_index *index = BMC_TTX_NEW(ttx, bmc_ttx_index, 1);
    if (!index)
        return NULL;
    node->used = true;
    bmc_xml_get(node, "firstGlyphIndex");
    bmc_xml_get(node, "lastGlyphIndex");
    index->line = node->line;
    index->formats.image =
        (uint8_t)bmc_ttx_integer(ttx, node, "imageFormat", 1, BMC_LAST_IMAGE_FORMAT);
    if (format >= 1 && format <= BMC_LAST_INDEX_FORMAT)
        index->formats.index = (uint8_t)format;
    else
        bmc_ttx_fault(ttx, node, BMC_CODE_FORMAT_INVALID, "there is no index format %d; use 1 to 5",
                      format);
    if (bmc_index_is_uniform(index->formats.index)) {
        bmc_xml_dismiss(bmc_ttx_optional(ttx, node, "imageSize"));
        index->metrics = bmc_ttx_metrics_read(ttx, node, true);
    }
    return index;
}

/* Returns whether the strike has any subtables. */
static bool list_glyphs(bmc_ttx *ttx, bmc_xml_node *locator, listing *listings)
{
    bool any = false;
    for (bmc_xml_node *node = locator ? locator->first : NULL; node; node = node->next) {
        int format = bmc_ttx_index_format(node);
        const bmc_ttx_index *index = format < 0 ? NULL : read_index(ttx, node, format);
        const bmc_ttx_locations *locations = index ? node->user : NULL;
        any = any || index;
        for (size_t i = 0; locations && i < locations->count; i++) {
            uint32_t glyph = bmc_ttx_resolve(ttx, &locations->items[i]);
            /* Readers stop at the first subtable that has the glyph. */
            if (glyph != BMC_NONE && !listings[glyph].index)
                listings[glyph] = (listing){index, &locations->items[i], false};
        }
    }
    return any;
}

static void import_bitmaps(bmc_ttx *ttx, const bmc_ttx_bitmaps *records, bool indexed,
                           listing *listings, bmc_strike *strike)
{
    bool any_png = false, all_known = true;
    for (size_t i = 0; records && i < records->count; i++) {
        const bmc_ttx_bitmap *record = &records->items[i];
        uint32_t glyph = bmc_ttx_resolve(ttx, &record->glyph);
        all_known = all_known && glyph != BMC_NONE;
        if (glyph == BMC_NONE)
            continue;
        listings[glyph].has_data = true;
        any_png = any_png || bmc_image_format_of(record->format)->content == BMC_CONTENT_PNG;
        if (indexed && !listings[glyph].index)
            bmc_warn(
                &ttx->run->log, bmc_ttx_reference_place(&record->glyph), "ttx-unlisted",
                "no index subtable lists \"%s\", so fontTools would drop it; it is kept, and a "
                "<glyphLoc> settles its index format",
                record->glyph.name);
        if (!record->faulty)
            bmc_ttx_import_bitmap(ttx, record, glyph, listings[glyph].index, strike);
    }
    strike->raw = bmc_some(strike->bit_depth.value == 32 && strike->bitmaps.count && !any_png);
    for (size_t glyph = 0; all_known && glyph < ttx->font->glyphs.count; glyph++)
        if (listings[glyph].index && !listings[glyph].has_data)
            bmc_log_add(&ttx->run->log, BMC_ERROR,
                        bmc_ttx_reference_place(listings[glyph].location), "xml-missing",
                        "%s has no bitmap for \"%s\" in this strike; add one or "
                        "remove the <glyphLoc>",
                        bmc_table_name((bmc_table)strike->tables), listings[glyph].location->name);
}

/* Either element may be NULL. */
static void import_strike(bmc_ttx *ttx, bmc_table table, bmc_xml_node *data, bmc_xml_node *locator,
                          listing *listings)
{
    if (!data && !locator)
        return;
    bmc_strike *strike;
    bmc_place place = bmc_xml_place(locator ? locator : data);
    if (!bmc_ttx_check(ttx, bmc_font_add_strike(ttx->run, ttx->font, place, &strike))) {
        bmc_xml_dismiss(data);
        bmc_xml_dismiss(locator);
        return;
    }
    strike->tables = table;
    if (locator) {
        read_size_table(ttx, bmc_ttx_required(ttx, locator, "bitmapSizeTable"), strike);
    } else {
        if (bmc_xml_get(data, "ppem"))
            strike->ppem = (uint32_t)bmc_ttx_integer(ttx, data, "ppem", 1, UINT8_MAX);
        if (bmc_xml_get(data, "bitDepth"))
            read_depth(ttx, data, "bitDepth", strike);
    }
    memset(listings, 0, ttx->font->glyphs.count * sizeof *listings);
    bool indexed = list_glyphs(ttx, locator, listings);
    import_bitmaps(ttx, data ? data->user : NULL, indexed, listings, strike);
}

static void sort_by_index(bmc_ttx *ttx, bmc_xml_node *table, const char *name,
                          bmc_xml_node *strikes[BMC_MAX_STRIKES])
{
    size_t next = 0;
    BMC_XML_EACH (node, table, name) {
        size_t errors = ttx->run->log.errors;
        size_t index = bmc_xml_get(node, "index") || next == BMC_MAX_STRIKES
                           ? (size_t)bmc_ttx_integer(ttx, node, "index", 0, BMC_MAX_STRIKES - 1)
                           : next;
        if (errors == ttx->run->log.errors && strikes[index])
            bmc_ttx_fault(ttx, node, "xml-repeated",
                          "strike %zu is already given on line %u; give each its own index", index,
                          strikes[index]->line);
        if (errors != ttx->run->log.errors) {
            bmc_xml_dismiss(node);
            continue;
        }
        strikes[index] = node;
        next = index + 1;
    }
}

void bmc_ttx_import_strikes(bmc_ttx *ttx, bmc_table table, bmc_xml_node *data,
                            bmc_xml_node *locator)
{
    bmc_xml_node *data_strikes[BMC_MAX_STRIKES] = {0}, *locator_strikes[BMC_MAX_STRIKES] = {0};
    read_header(ttx, data);
    int64_t version = read_header(ttx, locator);
    ttx->font->inherited.is_cbdt_version_2 |= table == BMC_TABLE_CBDT && version == 2;
    sort_by_index(ttx, data, "strikedata", data_strikes);
    sort_by_index(ttx, locator, "strike", locator_strikes);
    listing *listings = BMC_TTX_NEW(ttx, listing, ttx->font->glyphs.count);
    for (size_t i = 0; listings && i < BMC_MAX_STRIKES; i++)
        import_strike(ttx, table, data_strikes[i], locator_strikes[i], listings);
}

void bmc_ttx_import_scaled_strikes(bmc_ttx *ttx, bmc_xml_node *table)
{
    read_header(ttx, table);
    BMC_XML_EACH (node, table, "bitmapScaleTable") {
        bmc_scaled_strike *scaled =
            bmc_ttx_allocated(ttx, BMC_PUSH(&ttx->run->arena, &ttx->font->scaled_strikes));
        if (!scaled)
            return;
        bmc_xml_get(node, "index");
        scaled->place = bmc_xml_place(node);
        read_lines(ttx, node, &scaled->lines);
        scaled->ppem_x = read_ppem(ttx, node, "ppemX");
        scaled->ppem_y = read_ppem(ttx, node, "ppemY");
        scaled->substitute_ppem_x = read_ppem(ttx, node, "substitutePpemX");
        scaled->substitute_ppem_y = read_ppem(ttx, node, "substitutePpemY");
    }
}
