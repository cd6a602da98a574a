/* What the readers of carried tables share: finding a table, and reporting it. */
#ifndef BMC_TABLES_READING_H
#define BMC_TABLES_READING_H

#include "model/font.h"
#include "sfnt/fields.h"
#include "sfnt/loca.h"

/* NULL when the table is not carried. */
static inline const bmc_carried_table *bmc_carried_named(const bmc_font *font, const char *tag)
{
    return bmc_font_carried(font, bmc_tag(tag));
}

/* `data` is NULL when the table is not carried. */
static inline bmc_bytes bmc_carried_content(const bmc_font *font, const char *tag)
{
    const bmc_carried_table *table = bmc_carried_named(font, tag);
    return table ? table->content : (bmc_bytes){NULL, 0};
}

/* Apple's bitmap-only fonts call their head table bhed. */
static inline const bmc_carried_table *bmc_carried_head(const bmc_font *font)
{
    const bmc_carried_table *head = bmc_carried_named(font, "head");
    return head ? head : bmc_carried_named(font, "bhed");
}

static inline bmc_outlines bmc_carried_outlines(const bmc_font *font)
{
    return (bmc_outlines){bmc_carried_content(font, "glyf"), bmc_carried_content(font, "loca"),
                          bmc_u16_at(bmc_carried_content(font, "head"), BMC_HEAD_LOCA_FORMAT)};
}

/* Whether some outline draws. That of .notdef does not count, as some tools give it to a bitmap
 * font, and neither do the corner points beside sbix. This may look at every glyph. */
static inline bool bmc_font_has_outlines(const bmc_font *font)
{
    bmc_outlines outlines = bmc_carried_outlines(font);
    for (uint32_t glyph = 1; glyph < bmc_outline_count(&outlines); glyph++)
        if (bmc_outline_draws(bmc_outline_of(&outlines, glyph)))
            return true;
    /* Without loca the glyphs cannot be told apart, so any that glyf has room for count. */
    return bmc_font_has_cff(font) ||
           (!outlines.loca.size && outlines.glyf.size > BMC_OUTLINE_HEADER_BYTES);
}

/* Each logs an error and gives BMC_ERR_INPUT. `fault` continues "the 'cmap' table is damaged: ". */
static inline bmc_status bmc_table_damaged(bmc_run *run, const bmc_carried_table *table,
                                           const char *fault)
{
    return bmc_error(&run->log, table->place, "table-damaged",
                     "the '%s' table is damaged: %s; repair it or get a sound copy of the font",
                     bmc_tag_name(table->tag).text, fault);
}

static inline bmc_status bmc_table_expands(bmc_run *run, const bmc_carried_table *table)
{
    return bmc_error(&run->log, table->place, "font-expands",
                     "the records of the '%s' table expand to far more entries than a font has use "
                     "for; subset the font first",
                     bmc_tag_name(table->tag).text);
}

#endif
