#include <inttypes.h>
#include <string.h>

#include "report/ttx/dump.h"

enum { FLUSH_FROM = 256 << 10, HEX_LINE_BYTES = 16 };

bmc_status bmc_ttx_flush(bmc_ttx_dump *dump)
{
    bmc_writer_fail(&dump->w, bmc_run_poll(dump->run));
    if (dump->w.status == BMC_OK)
        bmc_writer_fail(&dump->w, bmc_output_write(&dump->output, bmc_writer_content(&dump->w)));
    dump->w.size = 0;
    return dump->w.status;
}

void bmc_ttx_begin_line(bmc_ttx_dump *dump)
{
    size_t width = 2 * (size_t)dump->depth;
    uint8_t *indent = bmc_writer_extend(&dump->w, width);
    if (indent)
        memset(indent, ' ', width);
}

void bmc_ttx_end_line(bmc_ttx_dump *dump)
{
    bmc_write_u8(&dump->w, '\n');
    if (dump->w.size >= FLUSH_FROM)
        bmc_ttx_flush(dump);
}

static BMC_PRINTF(2, 0) void write_line(bmc_ttx_dump *dump, const char *format, va_list arguments)
{
    bmc_ttx_begin_line(dump);
    bmc_write_format_list(&dump->w, format, arguments);
    bmc_ttx_end_line(dump);
}

void bmc_ttx_line(bmc_ttx_dump *dump, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(dump, format, arguments);
    va_end(arguments);
}

void bmc_ttx_open(bmc_ttx_dump *dump, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(dump, format, arguments);
    va_end(arguments);
    dump->depth++;
}

void bmc_ttx_close(bmc_ttx_dump *dump, const char *format, ...)
{
    dump->depth--;
    va_list arguments;
    va_start(arguments, format);
    write_line(dump, format, arguments);
    va_end(arguments);
}

void bmc_ttx_number_line(bmc_ttx_dump *dump, const char *name, int64_t value)
{
    bmc_ttx_line(dump, "<%s value=\"%" PRId64 "\"/>", name, value);
}

void bmc_ttx_hex_element(bmc_ttx_dump *dump, const char *name, bmc_bytes content)
{
    static const char digits[] = "0123456789abcdef";
    bmc_ttx_open(dump, "<%s>", name);
    for (size_t start = 0; start < content.size; start += HEX_LINE_BYTES) {
        char line[HEX_LINE_BYTES * 3];
        size_t length = 0;
        for (size_t i = start; i < BMC_MIN(content.size, start + HEX_LINE_BYTES); i++) {
            if (i > start && i % 4 == 0)
                line[length++] = ' ';
            line[length++] = digits[content.data[i] >> 4];
            line[length++] = digits[content.data[i] & 15];
        }
        bmc_ttx_begin_line(dump);
        bmc_write_bytes(&dump->w, line, length);
        bmc_ttx_end_line(dump);
    }
    bmc_ttx_close(dump, "</%s>", name);
}
