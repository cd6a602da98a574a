/* Where the fields lie in the tables of fixed layout, and what their readers share. */
#ifndef BMC_TABLES_FIELDS_H
#define BMC_TABLES_FIELDS_H

#include "model/font.h"
#include "support/reader.h"

enum {
    BMC_HEAD_REVISION = 4,
    BMC_HEAD_UNITS_PER_EM = 18,
    BMC_HEAD_MODIFIED = 28,
    BMC_HEAD_BOX = 36,
    BMC_HEAD_MAC_STYLE = 44,
    BMC_HEAD_LOCA_FORMAT = 50,
    BMC_HEAD_BYTES = 54,

    BMC_MAXP_GLYPH_COUNT = 4,
    BMC_MAXP_SHORT_BYTES = 6,

    BMC_HHEA_ASCENDER = 4,
    BMC_HHEA_DESCENDER = 6,
    BMC_HHEA_LINE_GAP = 8,
    BMC_HHEA_ADVANCE_MAX = 10,
    BMC_HHEA_METRIC_COUNT = 34,
    BMC_HHEA_BYTES = 36,

    BMC_OS2_WEIGHT = 4,
    BMC_OS2_WIDTH_CLASS = 6,
    BMC_OS2_UNICODE_RANGES = 42,
    BMC_OS2_VENDOR = 58,
    BMC_OS2_FIRST_CHARACTER = 64,
    BMC_OS2_LAST_CHARACTER = 66,
    BMC_OS2_X_HEIGHT = 86,
    BMC_OS2_CAP_HEIGHT = 88,
    BMC_OS2_MAX_CONTEXT = 94,

    BMC_POST_UNDERLINE_POSITION = 8,
    BMC_POST_UNDERLINE_THICKNESS = 10
};

static inline int32_t bmc_i16_at(bmc_bytes bytes, size_t offset)
{
    return (int16_t)bmc_u16_at(bytes, offset);
}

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
