/* https://learn.microsoft.com/typography/opentype/spec/cpal */
#include "input/vector/palette.h"

#include "support/reader.h"
#include "tables/reading.h"

enum { RECORD_BYTES = 4 };

static bmc_rgba foreground_of(const bmc_settings *settings)
{
    uint32_t rgba = settings->is_stated[BMC_SETTING_foreground] ? settings->foreground : 0xFF;
    return (bmc_rgba){(uint8_t)(rgba >> 24), (uint8_t)(rgba >> 16), (uint8_t)(rgba >> 8),
                      (rgba & 0xFF) / 255.0};
}

bmc_status bmc_palette_read(bmc_run *run, const bmc_font *font, bmc_font_colours *palette)
{
    const bmc_settings *settings = font->settings;
    *palette = (bmc_font_colours){.foreground = foreground_of(settings)};
    uint32_t wanted = (uint32_t)bmc_or(settings->palette, 0);

    bmc_reader r = bmc_reader_of(bmc_carried_content(font, "CPAL"));
    bmc_reader_skip(&r, 2); /* version */
    uint32_t entry_count = bmc_read_u16(&r);
    uint32_t palette_count = bmc_read_u16(&r);
    uint32_t record_count = bmc_read_u16(&r);
    bmc_reader records = bmc_reader_slice(&r, bmc_read_u32(&r), record_count * RECORD_BYTES);
    const bmc_carried_table *table = bmc_carried_named(font, "CPAL");
    if (table && records.failed)
        return bmc_table_damaged(run, table, "it is cut short");
    if (wanted && wanted >= palette_count)
        return bmc_error(&run->log, settings->places[BMC_SETTING_palette], "value-out-of-range",
                         "the font has no palette %u; it has %u, and the first is --palette 0",
                         wanted, palette_count);
    if (palette_count == 0)
        return BMC_OK;
    bmc_reader_skip(&r, 2 * wanted);
    bmc_reader_skip(&records, bmc_read_u16(&r) * RECORD_BYTES);
    palette->records = bmc_read_bytes(&records, entry_count * RECORD_BYTES);
    if (table && (r.failed || records.failed))
        return bmc_table_damaged(run, table, "a palette runs past the last colour");
    return BMC_OK;
}

bool bmc_palette_colour(const bmc_font_colours *palette, uint32_t entry, bmc_rgba *colour)
{
    *colour = palette->foreground;
    if (entry >= palette->records.size / RECORD_BYTES || entry == BMC_FOREGROUND_ENTRY)
        return entry == BMC_FOREGROUND_ENTRY;
    const uint8_t *record = palette->records.data + entry * RECORD_BYTES;
    *colour = (bmc_rgba){record[2], record[1], record[0], record[3] / 255.0};
    return true;
}
