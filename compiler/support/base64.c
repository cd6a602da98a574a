#include "support/text.h"

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void bmc_write_base64(bmc_writer *w, bmc_bytes bytes)
{
    uint8_t *next = bmc_writer_extend(w, (bytes.size + 2) / 3 * 4);
    for (size_t at = 0; next && at < bytes.size; at += 3) {
        size_t count = BMC_MIN(3, bytes.size - at);
        uint32_t group = 0;
        for (size_t i = 0; i < count; i++)
            group |= (uint32_t)bytes.data[at + i] << (16 - 8 * i);
        for (size_t i = 0; i < 4; i++)
            *next++ = (uint8_t)(i <= count ? digits[group >> (18 - 6 * i) & 63] : '=');
    }
}

void bmc_write_from_base64(bmc_writer *w, bmc_bytes text)
{
    uint8_t values[256] = {0}; /* each plus one */
    for (uint8_t i = 0; i < 64; i++)
        values[(uint8_t)digits[i]] = i + 1;
    uint8_t *next = bmc_writer_extend(w, text.size);
    if (!next)
        return;
    unsigned bits = 0, count = 0;
    for (const uint8_t *at = text.data, *end = at + text.size; at < end; at++) {
        uint8_t c = *at;
        if (c == '%' && end - at > 2 && bmc_hex_digit(at[1]) >= 0 && bmc_hex_digit(at[2]) >= 0) {
            c = (uint8_t)(16 * bmc_hex_digit(at[1]) + bmc_hex_digit(at[2]));
            at += 2;
        }
        if (!values[c])
            continue;
        bits = bits << 6 | (values[c] - 1u);
        count += 6;
        if (count >= 8) {
            count -= 8;
            *next++ = (uint8_t)(bits >> count);
        }
    }
    w->size = (size_t)(next - w->data);
}
