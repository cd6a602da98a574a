#include <string.h>

#include "format/kit.h"
#include "report/css.h"
#include "report/kit/kit.h"
#include "support/path.h"
#include "support/text.h"
#include "unicode/emoji.h"

enum { MOST_SAMPLES = 200, SIZES = 3, SMALLEST_PICTURE_SIZE = 16 };

static void write_escaped(bmc_writer *w, bmc_bytes text)
{
    for (size_t i = 0; i < text.size; i++) {
        if (strchr("&<>\"", text.data[i]))
            bmc_write_format(w, "&#%d;", text.data[i]);
        else
            bmc_write_u8(w, text.data[i]);
    }
}

/* Writes what `unescaped` holds as text, and empties it. */
static void flush_escaped(bmc_writer *w, bmc_writer *unescaped)
{
    bmc_writer_fail(w, unescaped->status);
    write_escaped(w, bmc_writer_content(unescaped));
    unescaped->size = 0;
}

static void write_usage(bmc_writer *w, const char *family, const char *sheet_path)
{
    bmc_write_text(w, "@import ");
    bmc_write_css_url(w, bmc_path_name(sheet_path));
    bmc_write_text(w, ";\np { font-family: ");
    bmc_write_css_string(w, family);
    bmc_write_text(w, ", sans-serif; }\n");
}

/* Evenly spread over the font, with emoji spelled as keyboards do. */
static void write_sample(bmc_writer *w, const bmc_font *font)
{
    size_t step = font->mappings.count / MOST_SAMPLES + 1;
    for (size_t i = 0; i < font->mappings.count; i += step) {
        bmc_sequence text = font->mappings.items[i].sequence;
        /* A skin tone would join the space before it. */
        if (!bmc_text_is_visible(text) || bmc_is_skin_tone(text.points[0]))
            continue;
        uint32_t emoji = font->decided->traces ? BMC_NONE : bmc_emoji_find(text);
        if (emoji != BMC_NONE)
            text = bmc_emoji_sequence(emoji);
        for (uint32_t k = 0; k < text.length; k++)
            bmc_write_utf8(w, text.points[k]);
        bmc_write_text(w, " ");
    }
}

void bmc_demo_page_write(bmc_writer *w, const bmc_font *font, const char *family,
                         const char *sheet_path, uint32_t exact_ppem)
{
    bmc_writer unescaped = {0};
    bmc_write_text(w, "<!doctype html>\n<meta charset=\"utf-8\">\n"
                      "<meta name=\"viewport\" content=\"width=device-width\">\n<!-- " BMC_KIT_MARK
                      " -->\n<title>");
    bmc_write_printable(&unescaped, family);
    flush_escaped(w, &unescaped);
    bmc_write_text(w, "</title>\n<style>\n");
    write_usage(w, family, sheet_path);
    bmc_write_text(w, ":root { color-scheme: light dark; }\n"
                      "body { margin: 2em; font-family: sans-serif; }\n"
                      "</style>\n<h1>");
    bmc_write_printable(&unescaped, family);
    flush_escaped(w, &unescaped);
    bmc_write_text(w, "</h1>\n<pre>");
    write_usage(&unescaped, family, sheet_path);
    flush_escaped(w, &unescaped);
    bmc_write_text(w, "</pre>\n");
    for (uint32_t times = 1; times <= SIZES; times++) {
        bmc_write_format(w, "<p contenteditable style=\"font-size: %upx\">",
                         times * (exact_ppem ? exact_ppem : SMALLEST_PICTURE_SIZE));
        bmc_write_text(&unescaped, "Type here: 0123456789 ");
        write_sample(&unescaped, font);
        flush_escaped(w, &unescaped);
        bmc_write_text(w, "</p>\n");
    }
    bmc_writer_release(&unescaped);
}
