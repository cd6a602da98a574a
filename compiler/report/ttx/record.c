#include <inttypes.h>
#include <string.h>

#include "input/ttx/date.h"
#include "report/ttx/dump.h"

void bmc_ttx_write_tag(bmc_writer *w, uint32_t tag)
{
    for (int shift = 24; shift >= 0; shift -= 8) {
        unsigned c = tag >> shift & 0xFF;
        bool plain = c >= ' ' && c < 0x7F && !strchr("\"&'<>\\", (int)c);
        if (plain)
            bmc_write_u8(w, c);
        else
            bmc_write_format(w, "\\x%02x", c);
    }
}

/* The shortest decimal that rounds back to value / unit. */
static void write_decimal(bmc_writer *w, int64_t value, int64_t unit)
{
    int64_t magnitude = BMC_MAX(value, -value), power = 1, scaled;
    int places = 0;
    do {
        power *= 10;
        places++;
        scaled = (2 * magnitude * power + unit) / (2 * unit);
    } while ((2 * scaled * unit + power) / (2 * power) != magnitude);
    bmc_write_format(w, "%s%" PRId64 ".%0*" PRId64, value < 0 ? "-" : "", scaled / power, places,
                     scaled % power);
}

static void write_bits(bmc_writer *w, uint32_t value, size_t count)
{
    while (count-- > 0) {
        bmc_write_u8(w, '0' + (value >> count & 1));
        if (count && count % 8 == 0)
            bmc_write_u8(w, ' ');
    }
}

static void write_value(bmc_writer *w, bmc_ttx_kind kind, bmc_reader *r)
{
    size_t size = bmc_ttx_kind_size(kind);
    uint32_t value = bmc_read_unsigned(r, BMC_MIN(size, 4));
    switch (kind) {
    case BMC_TTX_I8:
    case BMC_TTX_I16:
        bmc_write_format(w, "%d", size == 1 ? (int8_t)value : (int16_t)value);
        break;
    case BMC_TTX_HEX32:
    case BMC_TTX_VERSION:
        bmc_write_format(w, "0x%08x", value);
        break;
    case BMC_TTX_FIXED:
        write_decimal(w, (int32_t)value, 0x10000);
        break;
    case BMC_TTX_TENTHS:
    case BMC_TTX_TWENTIETHS:
        write_decimal(w, value, kind == BMC_TTX_TENTHS ? 10 : 20);
        break;
    case BMC_TTX_BITS16:
    case BMC_TTX_BITS32:
        write_bits(w, value, 8 * size);
        break;
    case BMC_TTX_TAG:
        bmc_ttx_write_tag(w, value);
        break;
    case BMC_TTX_DATE:
        bmc_ttx_date_write(w, (int64_t)((uint64_t)value << 32 | bmc_read_u32(r)));
        break;
    default:
        bmc_write_format(w, "%u", value);
    }
}

void bmc_ttx_record_lines(bmc_ttx_dump *dump, bmc_ttx_record record, bmc_reader *r)
{
    for (size_t i = 0; i < record.count; i++) {
        const bmc_ttx_field *field = &record.fields[i];
        if (field->kind == BMC_TTX_PANOSE) {
            bmc_ttx_open(dump, "<%s>", field->name);
            bmc_ttx_record_lines(dump, bmc_ttx_panose, r);
            bmc_ttx_close(dump, "</%s>", field->name);
            continue;
        }
        bmc_ttx_begin_line(dump);
        bmc_write_format(&dump->w, "<%s value=\"", field->name);
        write_value(&dump->w, field->kind, r);
        bmc_write_text(&dump->w, "\"/>");
        bmc_ttx_end_line(dump);
    }
}
