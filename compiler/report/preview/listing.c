#include "report/preview/outputs.h"

static int compare_listed(const void *left, const void *right)
{
    const bmc_listed_glyph *a = left;
    const bmc_listed_glyph *b = right;
    int order = bmc_text_order(a->text, b->text);
    return order ? order : bmc_compare(a->glyph, b->glyph);
}

bmc_status bmc_preview_list(bmc_run *run, const bmc_shown_font *font, bmc_listed_glyph **glyphs,
                            size_t *count)
{
    size_t glyph_count = font->opened.font->glyphs.count;
    *count = 0;
    *glyphs = BMC_NEW(&run->arena, bmc_listed_glyph, glyph_count);
    if (!*glyphs)
        return BMC_ERR_MEMORY;
    for (uint32_t glyph = 0; glyph < glyph_count; glyph++)
        if (font->drawn[glyph])
            (*glyphs)[(*count)++] = (bmc_listed_glyph){glyph, font->opened.texts[glyph]};
    bmc_sort(*glyphs, *count, sizeof **glyphs, compare_listed);
    return BMC_OK;
}
