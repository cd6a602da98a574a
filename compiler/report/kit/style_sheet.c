/* https://www.w3.org/TR/css-fonts-4/#font-face-rule */
#include "report/kit/style_sheet.h"

#include "report/css.h"
#include "support/path.h"
#include "unicode/emoji.h"

enum { REGULAR_WEIGHT = 400 };

static void write_source(bmc_writer *w, const char *before, const char *path)
{
    bmc_write_text(w, before);
    bmc_write_css_url(w, bmc_path_name(path));
    bmc_write_text(w, " format(\"woff2\")");
}

static const char *path_of(const bmc_face_rule *rule, bmc_table table)
{
    const bmc_font_source *source = rule->sources;
    while (source->table != table)
        source++;
    return source->path;
}

/* A browser without tech() skips either those entries or their whole declaration. Firefox would
 * keep an sbix font and show nothing, but it refuses CBDT and goes on to the next. */
static void write_picture_sources(bmc_writer *w, const bmc_face_rule *rule)
{
    static const char next[] = ",\n       ";
    write_source(w, "  src: ", path_of(rule, BMC_TABLE_CBDT));
    write_source(w, next, path_of(rule, BMC_TABLE_SVG));
    bmc_write_text(w, "; /* for browsers without tech */\n");
    for (size_t i = 0; i < BMC_KIT_FORMATS; i++) {
        write_source(w, i ? next : "  src: ", rule->sources[i].path);
        bmc_write_format(w, " tech(color-%s)", bmc_table_name(rule->sources[i].table));
    }
    write_source(w, next, path_of(rule, BMC_TABLE_CBDT));
}

typedef BMC_LIST(bmc_range) ranges;

static void add_range(bmc_writer *w, bmc_arena *arena, ranges *list, uint32_t first, uint32_t last)
{
    bmc_range *added = BMC_PUSH(arena, list);
    if (added)
        *added = (bmc_range){first, last};
    else
        bmc_writer_fail(w, BMC_ERR_MEMORY);
}

static int compare_ranges(const void *a, const void *b)
{
    return bmc_compare(((const bmc_range *)a)->first, ((const bmc_range *)b)->first);
}

/* The space of an emoji font is not meant for the words of a page. */
static bool is_emoji_font(const bmc_font *font)
{
    size_t emoji = 0, others = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence text = font->mappings.items[i].sequence;
        if (bmc_emoji_find(text) != BMC_NONE)
            emoji++;
        else
            others += bmc_text_is_visible(text);
    }
    return emoji >= others;
}

/* No browser needs a selector to be listed, and Chromium would fetch every slice that lists it. */
static void write_unicode_range(bmc_writer *w, bmc_arena *arena, const bmc_font *font)
{
    ranges list = {0};
    bool has_black_flag = false;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence text = font->mappings.items[i].sequence;
        if (text.points[0] <= ' ' && is_emoji_font(font))
            continue;
        has_black_flag |= text.points[0] == BMC_BLACK_FLAG;
        for (uint32_t k = 0; k < text.length; k++)
            if (!bmc_is_variation_selector(text.points[k]))
                add_range(w, arena, &list, text.points[k], text.points[k]);
    }
    if (font->unknown_flag != BMC_NONE)
        add_range(w, arena, &list, BMC_FIRST_INDICATOR, BMC_LAST_INDICATOR);
    if (font->unknown_flag != BMC_NONE && has_black_flag)
        add_range(w, arena, &list, BMC_FIRST_TAG, BMC_CANCEL_TAG);
    bmc_sort(list.items, list.count, sizeof(bmc_range), compare_ranges);
    for (size_t i = 0; i < list.count;) {
        bmc_range range = list.items[i];
        bmc_write_format(w, "%sU+%X", i ? ", " : "  unicode-range: ", range.first);
        for (; i < list.count && list.items[i].first <= range.last + 1; i++)
            range.last = BMC_MAX(range.last, list.items[i].last);
        if (range.last > range.first)
            bmc_write_format(w, "-%X", range.last);
    }
    bmc_write_text(w, list.count ? ";\n" : "");
}

void bmc_face_rule_write(bmc_writer *w, bmc_arena *arena, const bmc_face_rule *rule)
{
    bmc_write_text(w, "@font-face {\n  font-family: ");
    bmc_write_css_string(w, rule->family);
    bmc_write_text(w, ";\n");
    if (rule->face->weight != REGULAR_WEIGHT)
        bmc_write_format(w, "  font-weight: %d;\n", rule->face->weight);
    if (rule->face->italic)
        bmc_write_text(w, "  font-style: italic;\n");
    /* Else digits, which keycaps bring into the range, would be hidden while the font loads. */
    bmc_write_text(w, "  font-display: swap;\n");
    if (rule->sources[0].table)
        write_picture_sources(w, rule);
    else
        write_source(w, "  src: ", rule->sources[0].path);
    bmc_write_text(w, ";\n");
    if (rule->only_text_of)
        write_unicode_range(w, arena, rule->only_text_of);
    bmc_write_text(w, "}\n");
}
