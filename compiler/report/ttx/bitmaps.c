#include "format/rules.h"
#include "input/ttx/fields.h"
#include "report/ttx/dump.h"
#include "sfnt/fields.h"
#include "tables/bitmaps/walk.h"

/* TTX repeats an image for each glyph that shares it. */
#define MOST_REPEATED_BYTES ((uint64_t)256 << 20)

static bool has_elements(const bmc_stored_table *table)
{
    bool is_indexed = table->table & BMC_INDEXED_TABLES;
    uint64_t repeated = 0, once = 0;
    for (size_t i = 0; i < table->pictures.count; i++)
        once += table->pictures.items[i]->bytes.size;
    for (size_t i = 0; i < table->strike_count; i++) {
        const bmc_stored_strike *strike = &table->strikes[i];
        /* fontTools keeps one sbix strike for each ppem, and needs a glyph in any other strike. */
        for (size_t j = 0; !is_indexed && j < i; j++)
            if (table->strikes[j].content.ppem_y == strike->content.ppem_y)
                return false;
        if (is_indexed && strike->content.bitmap_count == 0)
            return false;
        for (size_t j = 0; j < strike->content.bitmap_count; j++) {
            if (strike->records[j].mask)
                return false;
            repeated += strike->records[j].picture ? strike->records[j].picture->bytes.size : 0;
        }
    }
    return table->strike_count && table->table != BMC_TABLE_BDAT &&
           repeated <= once + MOST_REPEATED_BYTES;
}

static const char *graphic_type(const bmc_placed_bitmap *placed)
{
    static const char *const types[] = {"png ", "jpg ", "tiff", "pdf "};
    if (placed->kind != BMC_BITMAP_IMAGE)
        return placed->kind == BMC_BITMAP_DUPE ? "dupe" : "flip";
    size_t i = BMC_COUNT(types) - 1;
    while (i > 0 && bmc_graphic_type_kind(bmc_tag(types[i])) != placed->image_kind)
        i--;
    return types[i];
}

static void dump_sbix_strike(bmc_ttx_dump *dump, const bmc_stored_strike *strike)
{
    bmc_ttx_open(dump, "<strike>");
    bmc_ttx_number_line(dump, "ppem", strike->content.ppem_y);
    bmc_ttx_number_line(dump, "resolution", strike->content.ppi);
    for (size_t i = 0; i < strike->content.bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->content.bitmaps[i];
        bmc_ttx_open(
            dump,
            "<glyph graphicType=\"%s\" name=\"%s\" originOffsetX=\"%d\" originOffsetY=\"%d\">",
            graphic_type(placed), dump->names[placed->glyph], placed->detail->origin_x.value,
            placed->detail->origin_y.value);
        if (placed->kind == BMC_BITMAP_IMAGE)
            bmc_ttx_hex_element(dump, "hexdata", strike->records[i].picture->bytes);
        else
            bmc_ttx_line(dump, "<ref glyphname=\"%s\"/>", dump->names[placed->detail->target]);
        bmc_ttx_close(dump, "</glyph>");
    }
    bmc_ttx_close(dump, "</strike>");
}

static void dump_sbix(bmc_ttx_dump *dump, const bmc_stored_table *table)
{
    bmc_ttx_open(dump, "<sbix>");
    bmc_ttx_number_line(dump, "version", 1);
    bmc_ttx_line(dump, "<flags value=\"00000000 000000%d1\"/>", table->draw_outlines);
    for (size_t i = 0; i < table->strike_count; i++)
        dump_sbix_strike(dump, &table->strikes[i]);
    bmc_ttx_close(dump, "</sbix>");
}

static void dump_metrics(bmc_ttx_dump *dump, const bmc_metrics *metrics, bool big, bool vertical)
{
    const char *name = big ? "BigGlyphMetrics" : "SmallGlyphMetrics";
    const bmc_ttx_record *record = big ? &bmc_ttx_big_metrics : &bmc_ttx_small_metrics;
    int32_t values[BMC_METRIC_FIELDS];
    if (big)
        bmc_metrics_list(metrics, values);
    else
        bmc_small_metrics_list(metrics, vertical, values);
    bmc_ttx_open(dump, "<%s>", name);
    for (size_t i = 0; i < record->count; i++)
        bmc_ttx_number_line(dump, record->fields[i].name, values[i]);
    bmc_ttx_close(dump, "</%s>", name);
}

static void dump_components(bmc_ttx_dump *dump, const bmc_bitmap_detail *detail)
{
    bmc_ttx_open(dump, "<components>");
    for (uint32_t i = 0; i < detail->component_count; i++) {
        const bmc_component *component = &detail->components[i];
        bmc_ttx_open(dump, "<ebdtComponent name=\"%s\">", dump->names[component->glyph]);
        bmc_ttx_number_line(dump, "xOffset", component->x);
        bmc_ttx_number_line(dump, "yOffset", component->y);
        bmc_ttx_close(dump, "</ebdtComponent>");
    }
    bmc_ttx_close(dump, "</components>");
}

static void dump_strike_data(bmc_ttx_dump *dump, const bmc_stored_strike *strike, size_t index)
{
    bmc_ttx_open(dump, "<strikedata index=\"%zu\">", index);
    for (size_t i = 0; i < strike->content.bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->content.bitmaps[i];
        const bmc_image_format *format = bmc_image_format_of(placed->formats.image);
        const char *prefix = format->content == BMC_CONTENT_PNG ? "cbdt" : "ebdt";
        bmc_ttx_open(dump, "<%s_bitmap_format_%u name=\"%s\">", prefix, placed->formats.image,
                     dump->names[placed->glyph]);
        if (format->metrics_size)
            dump_metrics(dump, &placed->metrics, format->metrics_size == BMC_BIG_METRICS_SIZE,
                         strike->content.vertical);
        if (placed->kind == BMC_BITMAP_COMPOSITE)
            dump_components(dump, placed->detail);
        else
            bmc_ttx_hex_element(dump, "rawimagedata", strike->records[i].picture->bytes);
        bmc_ttx_close(dump, "</%s_bitmap_format_%u>", prefix, placed->formats.image);
    }
    bmc_ttx_close(dump, "</strikedata>");
}

static void dump_lines(bmc_ttx_dump *dump, const char *direction, const bmc_optional *lines)
{
    bmc_ttx_open(dump, "<sbitLineMetrics direction=\"%s\">", direction);
    for (size_t i = 0; i < bmc_ttx_line_metrics.count; i++)
        bmc_ttx_number_line(dump, bmc_ttx_line_metrics.fields[i].name,
                            i < BMC_LINE_FIELDS ? lines[i].value : 0);
    bmc_ttx_close(dump, "</sbitLineMetrics>");
}

static void dump_size_table(bmc_ttx_dump *dump, const bmc_planned_strike *strike)
{
    bmc_ttx_open(dump, "<bitmapSizeTable>");
    dump_lines(dump, "hori", strike->lines.horizontal);
    dump_lines(dump, "vert", strike->lines.vertical);
    bmc_ttx_number_line(dump, "colorRef", 0);
    bmc_ttx_number_line(dump, "startGlyphIndex", strike->bitmaps[0].glyph);
    bmc_ttx_number_line(dump, "endGlyphIndex", strike->bitmaps[strike->bitmap_count - 1].glyph);
    bmc_ttx_number_line(dump, "ppemX", strike->ppem_x);
    bmc_ttx_number_line(dump, "ppemY", strike->ppem_y);
    bmc_ttx_number_line(dump, "bitDepth", strike->depth);
    bmc_ttx_number_line(dump, "flags",
                        strike->vertical ? BMC_STRIKE_VERTICAL : BMC_STRIKE_HORIZONTAL);
    bmc_ttx_close(dump, "</bitmapSizeTable>");
}

/* Writes the subtable that starts with a bitmap, and returns the bitmap after its last. */
static size_t dump_subtable(bmc_ttx_dump *dump, const bmc_stored_strike *strike, size_t start)
{
    const bmc_placed_bitmap *bitmaps = strike->content.bitmaps;
    bmc_formats formats = bitmaps[start].formats;
    size_t end = start + 1;
    while (end < strike->content.bitmap_count &&
           strike->records[end].subtable == strike->records[start].subtable &&
           (formats.index != 2 || bitmaps[end].glyph == bitmaps[end - 1].glyph + 1))
        end++;
    bmc_ttx_open(dump,
                 "<eblc_index_sub_table_%u imageFormat=\"%u\" firstGlyphIndex=\"%u\" "
                 "lastGlyphIndex=\"%u\">",
                 formats.index, formats.image, bitmaps[start].glyph, bitmaps[end - 1].glyph);
    if (bmc_index_is_uniform(formats.index)) {
        bmc_ttx_number_line(dump, "imageSize", strike->records[start].size);
        dump_metrics(dump, &bitmaps[start].metrics, true, false);
    }
    for (size_t i = start; i < end; i++)
        bmc_ttx_line(dump, "<glyphLoc id=\"%u\" name=\"%s\"/>", bitmaps[i].glyph,
                     dump->names[bitmaps[i].glyph]);
    bmc_ttx_close(dump, "</eblc_index_sub_table_%u>", formats.index);
    return end;
}

static void dump_pair(bmc_ttx_dump *dump, const bmc_stored_table *table)
{
    const char *data = bmc_table_name(table->table);
    bmc_tag_text locator = bmc_tag_name(bmc_table_locator_tag(table->table));
    bmc_ttx_open(dump, "<%s>", data);
    bmc_ttx_line(dump, "<header version=\"%u.0\"/>", table->version);
    for (size_t i = 0; i < table->strike_count; i++)
        dump_strike_data(dump, &table->strikes[i], i);
    bmc_ttx_close(dump, "</%s>\n", data);

    bmc_ttx_open(dump, "<%s>", locator.text);
    bmc_ttx_line(dump, "<header version=\"%u.0\"/>", table->version);
    for (size_t i = 0; i < table->strike_count; i++) {
        const bmc_stored_strike *strike = &table->strikes[i];
        bmc_ttx_open(dump, "<strike index=\"%zu\">", i);
        dump_size_table(dump, &strike->content);
        for (size_t placed = 0; placed < strike->content.bitmap_count;)
            placed = dump_subtable(dump, strike, placed);
        bmc_ttx_close(dump, "</strike>");
    }
    bmc_ttx_close(dump, "</%s>", locator.text);
}

bool bmc_ttx_dump_bitmaps(bmc_ttx_dump *dump, const bmc_stored_table *table)
{
    if (!has_elements(table))
        return false;
    if (table->table == BMC_TABLE_SBIX)
        dump_sbix(dump, table);
    else
        dump_pair(dump, table);
    return true;
}
