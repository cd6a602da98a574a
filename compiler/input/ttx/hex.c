#include "input/ttx/encodings.h"

enum { DIGIT = 0x10, SPACE = 0x20 };

/* A digit's value is in the low four bits. */
static const uint8_t classes[256] = {
    ['0'] = 0x10,   ['1'] = 0x11,  ['2'] = 0x12, ['3'] = 0x13, ['4'] = 0x14,  ['5'] = 0x15,
    ['6'] = 0x16,   ['7'] = 0x17,  ['8'] = 0x18, ['9'] = 0x19, ['a'] = 0x1A,  ['b'] = 0x1B,
    ['c'] = 0x1C,   ['d'] = 0x1D,  ['e'] = 0x1E, ['f'] = 0x1F, ['A'] = 0x1A,  ['B'] = 0x1B,
    ['C'] = 0x1C,   ['D'] = 0x1D,  ['E'] = 0x1E, ['F'] = 0x1F, [' '] = SPACE, ['\t'] = SPACE,
    ['\n'] = SPACE, ['\r'] = SPACE};

/* ttx writes digits in groups of eight, which go without a branch for each. */
static inline bool decode_group(const uint8_t *text, uint8_t *bytes)
{
    unsigned all = DIGIT;
    uint8_t decoded[4];
    for (int i = 0; i < 4; i++) {
        unsigned high = classes[text[2 * i]], low = classes[text[2 * i + 1]];
        all &= high & low;
        decoded[i] = (uint8_t)(high << 4 | (low & 15));
    }
    for (int i = 0; i < 4; i++)
        bytes[i] = decoded[i];
    return all != 0;
}

size_t bmc_hex_decode(bmc_hex_decoder *decoder, bmc_bytes text, bmc_writer *into)
{
    uint8_t *out = bmc_writer_extend(into, text.size / 2 + 1);
    if (!out)
        return text.size;
    bmc_hex_decoder state = *decoder;
    size_t at = 0;
    while (at < text.size) {
        uint8_t class = classes[text.data[at]];
        if (class == SPACE) {
            at++;
        } else if (!state.odd && text.size - at >= 8 && decode_group(text.data + at, out)) {
            at += 8;
            out += 4;
        } else if (class & DIGIT) {
            if (state.odd)
                *out++ = (uint8_t)(state.high << 4 | (class & 15));
            state = (bmc_hex_decoder){!state.odd, class};
            at++;
        } else {
            break;
        }
    }
    *decoder = state;
    into->size = (size_t)(out - into->data);
    return at;
}
