/* https://fontforge.org/docs/techref/non-standard.html */
#include "tables/bdf_properties.h"

#include <string.h>

#include "support/reader.h"

enum { VERSION = 1, RECORD_BYTES = 10, LONGEST_STRING = 4096 };
enum { KIND = 0xF, LAST_KIND_OF_STRING = 1, IS_PROPERTY = 0x10 /* else a header line */ };

static const char *string_at(const bmc_reader *strings, uint32_t offset)
{
    bmc_reader r = bmc_reader_from(strings, offset);
    bmc_bytes text = bmc_read_bytes(&r, BMC_MIN(bmc_reader_left(&r), LONGEST_STRING));
    return text.size && memchr(text.data, '\0', text.size) ? (const char *)text.data : NULL;
}

bmc_status bmc_bdf_properties_read(bmc_arena *arena, bmc_bytes table, uint32_t ppem,
                                   bmc_x_properties *properties)
{
    bmc_reader r = bmc_reader_of(table);
    if (bmc_read_u16(&r) != VERSION)
        return BMC_OK;
    uint32_t strike_count = bmc_read_u16(&r);
    bmc_reader strings = bmc_reader_from(&r, bmc_u32_at(table, r.position));
    bmc_reader_skip(&r, 4);
    bmc_reader strikes = bmc_reader_of(bmc_read_bytes(&r, 4 * (size_t)strike_count));
    while (bmc_reader_left(&strikes) && bmc_read_u16(&strikes) != ppem)
        bmc_reader_skip(&r, RECORD_BYTES * (size_t)bmc_read_u16(&strikes));
    for (uint32_t left = bmc_read_u16(&strikes); left && bmc_reader_expect(&r, 1, RECORD_BYTES);
         left--) {
        const char *name = string_at(&strings, bmc_read_u32(&r));
        uint32_t type = bmc_read_u16(&r), value = bmc_read_u32(&r);
        bool is_text = (type & KIND) <= LAST_KIND_OF_STRING;
        const char *text = is_text ? string_at(&strings, value) : NULL;
        if (!name || !(type & IS_PROPERTY) || (is_text && !text))
            continue;
        BMC_TRY(BMC_APPEND(arena, properties,
                           (bmc_x_property){name, text, bmc_some_if(!is_text, (int32_t)value)}));
    }
    return BMC_OK;
}
