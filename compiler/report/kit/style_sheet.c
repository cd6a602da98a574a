/* https://www.w3.org/TR/css-fonts-4/#font-face-rule */
#include "report/css.h"
#include "report/kit/kit.h"
#include "support/path.h"

enum { REGULAR_WEIGHT = 400, NORMAL_WIDTH = 5, MOST_RULES_FOR_READING = 32 };

/* A sheet of many rules has each on one line, without what browsers do not need. */
typedef struct spacing {
    const char *space, *line_end, *indent, *source_break, *format_hint;
} spacing;

static const spacing for_reading = {" ", "\n", "  ", "\n       ", " format(\"woff2\")"};
static const spacing compact = {"", "", "", "", ""};

typedef struct sheet {
    bmc_writer *w;
    const spacing *spacing;
    const char *family;
    const bmc_face *face;
} sheet;

static void begin(const sheet *s, const char *descriptor)
{
    bmc_write_format(s->w, "%s%s:%s", s->spacing->indent, descriptor, s->spacing->space);
}

static void end(const sheet *s)
{
    bmc_write_format(s->w, ";%s", s->spacing->line_end);
}

static void write_descriptor(const sheet *s, const char *descriptor, const char *value)
{
    begin(s, descriptor);
    bmc_write_text(s->w, value);
    end(s);
}

/* These tell the faces of one family apart, when a page links several kits. */
static void write_style(const sheet *s)
{
    static const char *const widths[] = {"ultra-condensed", "extra-condensed", "condensed",
                                         "semi-condensed",  "normal",          "semi-expanded",
                                         "expanded",        "extra-expanded",  "ultra-expanded"};
    const bmc_face *face = s->face;
    if (face->weight != REGULAR_WEIGHT) {
        begin(s, "font-weight");
        bmc_write_format(s->w, "%d", face->weight);
        end(s);
    }
    if (face->italic)
        write_descriptor(s, "font-style", "italic");
    if (face->width_class != NORMAL_WIDTH && face->width_class >= 1 &&
        face->width_class <= (int32_t)BMC_COUNT(widths))
        write_descriptor(s, "font-stretch", widths[face->width_class - 1]);
}

static void write_source(const sheet *s, const bmc_kit_font *font, bool is_first)
{
    if (is_first)
        begin(s, "src");
    else
        bmc_write_format(s->w, ",%s", s->spacing->source_break);
    bmc_write_css_url_and_query(s->w, bmc_path_name(font->path), font->query);
    bmc_write_text(s->w, s->spacing->format_hint);
}

static const bmc_kit_font *font_with(const bmc_face_rule *rule, bmc_table table)
{
    for (size_t i = 0; i < rule->font_count; i++)
        if (rule->fonts[i]->table == table)
            return rule->fonts[i];
    return NULL;
}

/* A browser without tech() skips the whole declaration that has it, and takes this one. Firefox
 * refuses CBDT and goes on to SVG. Without CBDT no order suits all: Firefox would keep an sbix font
 * and show nothing, as Chromium would with SVG. Old browsers then get no font, and use their own.
 */
static void write_sources_without_tech(const sheet *s, const bmc_face_rule *rule)
{
    const bmc_kit_font *cbdt = font_with(rule, BMC_TABLE_CBDT),
                       *svg = font_with(rule, BMC_TABLE_SVG);
    if (!cbdt || !svg)
        return;
    write_source(s, cbdt, true);
    write_source(s, svg, false);
    end(s);
}

static void write_sources(const sheet *s, const bmc_face_rule *rule)
{
    write_sources_without_tech(s, rule);
    for (size_t i = 0; i < rule->font_count; i++) {
        write_source(s, rule->fonts[i], i == 0);
        if (rule->fonts[i]->table)
            bmc_write_format(s->w, " tech(color-%s)", bmc_table_name(rule->fonts[i]->table));
    }
    end(s);
}

static void write_unicode_range(const sheet *s, bmc_ranges ranges)
{
    begin(s, "unicode-range");
    for (size_t i = 0; i < ranges.count; i++) {
        bmc_range range = ranges.items[i];
        bmc_write_format(s->w, "%s%sU+%X", i ? "," : "", i ? s->spacing->space : "", range.first);
        if (range.last > range.first)
            bmc_write_format(s->w, "-%X", range.last);
    }
    end(s);
}

static void write_rule(const sheet *s, const bmc_face_rule *rule)
{
    bmc_write_format(s->w, "@font-face%s{%s", s->spacing->space, s->spacing->line_end);
    begin(s, "font-family");
    bmc_write_css_string(s->w, s->family);
    end(s);
    write_style(s);
    /* Else digits, which keycaps bring into the range, would be hidden while the font loads. */
    write_descriptor(s, "font-display", "swap");
    write_sources(s, rule);
    if (rule->ranges.count)
        write_unicode_range(s, rule->ranges);
    bmc_write_text(s->w, "}\n");
}

void bmc_style_sheet_write(bmc_writer *w, const char *family, const bmc_face *face,
                           const bmc_face_rules *rules)
{
    sheet s = {w, rules->count > MOST_RULES_FOR_READING ? &compact : &for_reading, family, face};
    bmc_write_text(w, "/* " BMC_KIT_MARK " */\n");
    for (size_t i = 0; i < rules->count; i++) {
        const bmc_face_rule *rule = &rules->items[i];
        /* Firefox draws no CBDT, and WebKit draws SVG wherever it draws CBDT. */
        if (rule->is_for_chromium_only)
            bmc_write_text(w, "@supports font-tech(color-CBDT) and (not font-tech(color-SVG)) {\n");
        write_rule(&s, rule);
        if (rule->is_for_chromium_only)
            bmc_write_text(w, "}\n");
    }
}
