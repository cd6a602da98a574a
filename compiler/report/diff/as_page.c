#include <inttypes.h>

#include "report/diff/comparison.h"
#include "report/page/page.h"
#include "report/presentation.h"
#include "support/path.h"

/* For each kind of change. The glyphs beyond it, which changed least, are listed in words. */
enum { MOST_PICTURE_BYTES = 3 << 20 };

/* The strike to show a glyph from when no pair of strikes singles one out. */
static const bmc_shown_strike *largest_with(const bmc_shown_font *font, uint32_t glyph)
{
    const bmc_shown_strike *largest = NULL;
    for (const bmc_shown_strike *s = font->strikes; s < font->strikes + font->strike_count; s++)
        if (bmc_strike_view(s, glyph) && (!largest || s->source->ppem > largest->source->ppem))
            largest = s;
    return largest;
}

static void write_words(bmc_page *page, const bmc_match *match, bmc_writer *words)
{
    bmc_writer *w = &page->data;
    bmc_write_format(w,
                     "{\"change\":\"%s\",\"hex\":\"%s\",\"name\":", bmc_change_names[match->change],
                     bmc_sequence_hex(match->text, ' ').text);
    bmc_page_string(page, match->name);
    bmc_write_text(w, ",\"emojiName\":");
    bmc_page_string(page, bmc_emoji_name_of(match->text));
    words->size = 0;
    if (match->change == BMC_CHANGED)
        bmc_match_write_difference(words, match);
    bmc_write_u8(words, 0);
    bmc_writer_fail(w, words->status);
    bmc_write_text(w, ",\"words\":");
    bmc_page_string(page, words->status == BMC_OK ? (const char *)words->data : "");
}

static void write_sides(bmc_page *page, const bmc_comparison *c, const bmc_match *match)
{
    bmc_writer *w = &page->data;
    bmc_write_text(w, ",\"sides\":[");
    for (int side = 0; side < 2; side++) {
        const bmc_shown_font *font = &c->fonts[side];
        const bmc_shown_strike *strike =
            match->pair ? match->pair->strikes[side] : largest_with(font, match->glyphs[side]);
        bmc_write_format(w, "[%td,", strike ? strike - font->strikes : -1);
        bmc_page_view(page, strike, strike ? bmc_strike_view(strike, match->glyphs[side]) : NULL);
        bmc_write_text(w, side == BMC_BEFORE ? "]," : "]]");
    }
}

static void write_fonts(bmc_page *page, const bmc_comparison *c)
{
    bmc_writer *w = &page->data;
    for (int side = 0; side < 2; side++) {
        const bmc_font_file *file = &c->fonts[side].opened.file;
        bmc_write_text(w, side == BMC_BEFORE ? "\"fonts\":[{\"file\":" : "},{\"file\":");
        bmc_page_string(page, bmc_path_name(file->path));
        bmc_write_format(w, ",\"bytes\":%" PRIu64 ",", file->stored_size);
        bmc_page_strikes(page, &c->fonts[side]);
    }
    bmc_write_format(w, "}],\"tolerance\":%u,\"unchanged\":%zu,\"properties\":[", c->tolerance,
                     c->counts[BMC_UNCHANGED]);
    for (size_t i = 0; i < c->properties.count; i++) {
        bmc_write_format(w, "%s[\"%s\"", i ? "," : "", c->properties.items[i].name);
        for (int side = 0; side < 2; side++) {
            bmc_write_text(w, ",");
            bmc_page_string(page, c->properties.items[i].values[side]);
        }
        bmc_write_text(w, "]");
    }
    bmc_write_text(w, "]");
}

bmc_status bmc_comparison_save_page(bmc_run *run, const bmc_comparison *comparison,
                                    const char *path)
{
    bmc_page page = {.run = run};
    bmc_writer words = {0};
    write_fonts(&page, comparison);
    bmc_write_text(&page.data, ",\"glyphs\":[");
    size_t spent[BMC_UNCHANGED] = {0};
    for (size_t i = 0; i < comparison->ranked.count; i++) {
        const bmc_match *match = comparison->ranked.items[i];
        size_t before = page.pictures.size;
        bmc_write_text(&page.data, i ? ",\n" : "\n");
        write_words(&page, match, &words);
        if (spent[match->change] < MOST_PICTURE_BYTES)
            write_sides(&page, comparison, match);
        bmc_write_text(&page.data, "}");
        spent[match->change] += page.pictures.size - before;
    }
    bmc_write_text(&page.data, "]");
    bmc_writer_release(&words);
    return bmc_page_save(&page, BMC_PAGE_DIFF, path);
}
