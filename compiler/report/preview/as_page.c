#include <inttypes.h>

#include "input/existing/drawn_text.h"
#include "report/page/page.h"
#include "report/presentation.h"
#include "report/preview/outputs.h"
#include "support/path.h"

static void write_glyph(bmc_page *page, const bmc_shown_font *font, const bmc_drawn_text *texts,
                        uint32_t glyph)
{
    const bmc_font *model = font->opened.font;
    bmc_writer *w = &page->data;
    bmc_write_format(w, "{\"id\":%u,\"name\":", glyph);
    bmc_page_string(page, model->glyphs.items[glyph].name);
    bmc_write_text(w, ",\"hexes\":[");
    for (uint32_t i = texts->first[glyph]; i != BMC_NONE; i = texts->next[i])
        bmc_write_format(w, "%s\"%s\"", i == texts->first[glyph] ? "" : ",",
                         bmc_sequence_hex(model->mappings.items[i].sequence, ' ').text);
    bmc_write_text(w, "],\"emojiNames\":[");
    for (uint32_t i = texts->first[glyph]; i != BMC_NONE; i = texts->next[i]) {
        bmc_write_text(w, i == texts->first[glyph] ? "" : ",");
        bmc_page_string(page, bmc_emoji_name_of(model->mappings.items[i].sequence));
    }
    bmc_write_text(w, "],\"views\":[");
    for (size_t i = 0, written = 0; i < font->strike_count; i++) {
        const bmc_view *view = bmc_strike_view(&font->strikes[i], glyph);
        if (!view)
            continue;
        bmc_write_format(w, "%s[%zu,", written++ ? "," : "", i);
        bmc_page_view(page, &font->strikes[i], view);
        bmc_write_text(w, "]");
    }
    bmc_write_text(w, "]}");
}

bmc_status bmc_preview_save_page(bmc_run *run, const bmc_shown_font *font,
                                 const bmc_shown_strike *strike, const char *text, const char *path)
{
    bmc_listed_glyph *glyphs;
    size_t count;
    bmc_drawn_text texts;
    BMC_TRY(bmc_preview_list(run, font, &glyphs, &count));
    BMC_TRY(bmc_drawn_text_gather(run, font->opened.font, font->drawn, &texts));

    const bmc_font_info *info = &font->opened.font->info;
    const char *const strings[][2] = {{"family", info->family},
                                      {"style", info->style},
                                      {"version", info->version},
                                      {"file", bmc_path_name(font->opened.file.path)},
                                      {"search", text}};
    bmc_page page = {.run = run};
    for (size_t i = 0; i < BMC_COUNT(strings); i++) {
        bmc_write_format(&page.data, "\"%s\":", strings[i][0]);
        bmc_page_string(&page, strings[i][1]);
        bmc_write_text(&page.data, ",");
    }
    bmc_page_strikes(&page, font);
    bmc_write_format(&page.data, ",\"bytes\":%" PRIu64 ",\"firstStrike\":%td,\"glyphs\":[",
                     font->opened.file.stored_size, strike - font->strikes);
    for (size_t i = 0; i < count; i++) {
        bmc_write_text(&page.data, i ? ",\n" : "\n");
        write_glyph(&page, font, &texts, glyphs[i].glyph);
    }
    bmc_write_text(&page.data, "]");
    return bmc_page_save(&page, BMC_PAGE_PREVIEW, path);
}
