/* Properties are those of https://www.x.org/docs/XLFD/xlfd.pdf, and input/pixel/ reads them back.
 */
#include "report/bdf/header.h"

#include <string.h>

#include "format/line.h"
#include "input/pixel/style.h"
#include "support/text.h"
#include "tables/bdf_properties.h"
#include "tables/name/name.h"
#include "tables/reading.h"

/* bdftopcf reads lines of up to 1,023 bytes, and X takes font names of up to 255. */
enum { LONGEST_STRING = 960, LONGEST_NAME_FIELD = 36, POINTS_PER_INCH = 72 };

typedef bmc_x_property property;

static void write_string(bmc_writer *w, const char *text)
{
    size_t limit = w->size + LONGEST_STRING;
    bmc_write_u8(w, '"');
    for (; *text && (w->size < limit || (*text & 0xC0) == 0x80); text++) {
        if (*text == '"')
            bmc_write_u8(w, '"');
        bmc_write_u8(w, BMC_MAX((uint8_t)*text, ' '));
    }
    bmc_write_u8(w, '"');
}

static void write_font_name(bmc_writer *w, const property *properties)
{
    bmc_write_text(w, "FONT ");
    for (const property *field = properties; field < properties + BMC_PROPERTY_FONT; field++) {
        bmc_write_u8(w, '-');
        if (field->number.set)
            bmc_write_format(w, "%d", field->number.value);
        for (size_t i = 0; field->text && field->text[i] && i < LONGEST_NAME_FIELD; i++) {
            char c = field->text[i];
            if (c >= ' ' && c <= '~')
                bmc_write_u8(w, strchr("-?*,\"", c) ? ' ' : c);
        }
    }
    bmc_write_u8(w, '\n');
}

static bool has_value(const property *p)
{
    return p->text || p->number.set;
}

static void write_property(bmc_writer *w, const char *name, const property *p)
{
    if (p->number.set) {
        bmc_write_format(w, "%s %d\n", name, p->number.value);
    } else if (p->text) {
        bmc_write_format(w, "%s ", name);
        write_string(w, p->text);
        bmc_write_u8(w, '\n');
    }
}

static void write_properties(bmc_writer *w, const property *known, const bmc_x_properties *others)
{
    size_t count = others->count;
    for (size_t i = 0; i < BMC_PROPERTIES; i++)
        count += has_value(&known[i]);
    bmc_write_format(w, "STARTPROPERTIES %zu\n", count);
    for (size_t i = 0; i < BMC_PROPERTIES; i++)
        write_property(w, bmc_property_names[i], &known[i]);
    for (size_t i = 0; i < others->count; i++)
        write_property(w, others->items[i].name, &others->items[i]);
    bmc_write_text(w, "ENDPROPERTIES\n");
}

static bool is_property_name(const char *name)
{
    size_t length = 0;
    while (bmc_ascii_is_letter(name[length]) || bmc_ascii_is_digit(name[length]) ||
           name[length] == '_')
        length++;
    return length && length <= LONGEST_NAME_FIELD && !name[length] &&
           !bmc_text_starts_folded(name, "END") && !bmc_text_starts_folded(name, "START") &&
           !bmc_text_starts_folded(name, "COMMENT") && !bmc_text_starts_folded(name, "BITS_PER");
}

/* The properties that FontForge stored fill the gaps. Of the numbers only the heights are
 * taken, as the rest of the font may have changed since. */
static bmc_status add_stored(bmc_run *run, const bmc_font *font, uint32_t ppem, property *known,
                             bmc_x_properties *others)
{
    BMC_TRY(bmc_bdf_properties_read(&run->arena, bmc_carried_content(font, "BDF "), ppem, others));
    size_t kept = 0;
    for (size_t i = 0; i < others->count; i++) {
        property stored = others->items[i];
        bmc_property id =
            bmc_property_named((bmc_bytes){(const uint8_t *)stored.name, strlen(stored.name)});
        bool is_height = id >= BMC_PROPERTY_X_HEIGHT && id <= BMC_PROPERTY_UNDERLINE_THICKNESS;
        if (id == BMC_PROPERTIES && is_property_name(stored.name))
            others->items[kept++] = stored;
        else if (id != BMC_PROPERTIES && id != BMC_PROPERTY_FONT &&
                 id != BMC_PROPERTY_DEFAULT_CHAR &&
                 (is_height ? stored.number.set : stored.text && !has_value(&known[id])))
            known[id] = stored;
    }
    others->count = kept;
    return BMC_OK;
}

static bmc_status describe_names(bmc_run *run, const bmc_font *font, property *properties)
{
    bmc_xlfd_style style;
    BMC_TRY(bmc_pixel_style_split(&run->arena, &font->info, &style));
    properties[BMC_PROPERTY_FAMILY_NAME].text = font->info.family ? font->info.family : "Untitled";
    properties[BMC_PROPERTY_WEIGHT_NAME].text = style.weight;
    properties[BMC_PROPERTY_SLANT].text = style.slant;
    properties[BMC_PROPERTY_SETWIDTH_NAME].text = style.width;
    properties[BMC_PROPERTY_ADD_STYLE_NAME].text = style.others;
    properties[BMC_PROPERTY_FONT_VERSION].text = font->info.version;
    const bmc_carried_table *table = bmc_carried_named(font, "name");
    bmc_name_records records = {0};
    if (table)
        BMC_TRY(bmc_name_read(run, table, &records));
    for (size_t i = 0; i < BMC_COUNT(bmc_name_properties); i++)
        BMC_TRY(bmc_name_find(&run->arena, &records, bmc_name_properties[i].name_id,
                              &properties[bmc_name_properties[i].property].text));
    return BMC_OK;
}

/* `properties` start with the heights that FontForge stored, if any. X counts the underline's
 * position downward, though FontForge writes it upward. */
static bmc_status describe_heights(const bmc_font *font, bmc_heights_request request,
                                   property *properties)
{
    property *heights = &properties[BMC_PROPERTY_X_HEIGHT];
    for (size_t i = 0; i < BMC_HEIGHTS; i++)
        request.claimed[i] = heights[i].number;
    int32_t *position = &request.claimed[BMC_UNDERLINE_POSITION].value;
    *position = *position > 0 ? -*position : *position;
    bmc_heights_claim_from_font(&request, &font->info);
    bmc_heights measured;
    BMC_TRY(bmc_heights_measure(&request, &measured));
    /* What a font says in its units is about its largest strike. */
    bool were_chosen = (uint32_t)request.ppem == bmc_font_largest_ppem(font) &&
                       bmc_heights_were_chosen(&font->info, request.ppem, &measured);
    bmc_line line = bmc_line_of(&font->info, NULL, 1);
    for (bmc_height i = 0; i < BMC_HEIGHTS; i++) {
        bmc_optional units = bmc_height_in_units(&font->info, i);
        int32_t pixels = were_chosen && units.set
                             ? bmc_line_pixels(line, units.value, (uint32_t)request.ppem)
                             : measured.of[i];
        heights[i].number = bmc_some(i == BMC_UNDERLINE_POSITION ? -pixels : pixels);
    }
    return BMC_OK;
}

bmc_status bmc_bdf_write_header(bmc_run *run, const bmc_font *font, const bmc_shown_strike *strike,
                                const bmc_bdf_summary *summary, bmc_writer *w)
{
    int32_t ppem = (int32_t)strike->source->ppem, depth = strike->source->bit_depth.value;
    int32_t resolution_x =
        bmc_scale(POINTS_PER_INCH, bmc_strike_ppem_x(strike->source), BMC_MAX(ppem, 1));
    property properties[BMC_PROPERTIES] = {
        [BMC_PROPERTY_PIXEL_SIZE].number = bmc_some(ppem),
        [BMC_PROPERTY_POINT_SIZE].number = bmc_some(10 * ppem),
        [BMC_PROPERTY_RESOLUTION_X].number = bmc_some(resolution_x),
        [BMC_PROPERTY_RESOLUTION_Y].number = bmc_some(POINTS_PER_INCH),
        [BMC_PROPERTY_SPACING].text = (char[]){summary->spacing, '\0'},
        [BMC_PROPERTY_AVERAGE_WIDTH].number = bmc_some(summary->average_width),
        [BMC_PROPERTY_CHARSET_REGISTRY].text = "ISO10646",
        [BMC_PROPERTY_CHARSET_ENCODING].text = "1",
        [BMC_PROPERTY_FONT_ASCENT].number = bmc_some(strike->ascender),
        [BMC_PROPERTY_FONT_DESCENT].number = bmc_some(-strike->descender),
        [BMC_PROPERTY_DEFAULT_CHAR].number = summary->default_character};
    BMC_TRY(describe_names(run, font, properties));
    bmc_x_properties others = {0};
    BMC_TRY(add_stored(run, font, strike->source->ppem, properties, &others));
    BMC_TRY(describe_heights(font, summary->heights, properties));

    bmc_box box = summary->box;
    bmc_write_text(w, depth == 1 ? "STARTFONT 2.1\n" : "STARTFONT 2.3\n");
    write_font_name(w, properties);
    bmc_write_format(w, "SIZE %d %d %d", ppem, resolution_x, POINTS_PER_INCH);
    if (depth != 1)
        bmc_write_format(w, " %d", depth);
    bmc_write_format(w, "\nFONTBOUNDINGBOX %d %d %d %d\n", box.x_max - box.x_min,
                     box.y_max - box.y_min, box.x_min, box.y_min);
    write_properties(w, properties, &others);
    bmc_write_format(w, "CHARS %zu\n", summary->glyph_count);
    return w->status;
}
