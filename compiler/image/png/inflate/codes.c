#include "image/png/inflate/codes.h"

#if defined(__x86_64__)

enum { MOST_DISTANCES = 32 };

static inline uint32_t ranged(unsigned base, unsigned extra_bits)
{
    return base << 16 | extra_bits;
}

static inline uint32_t literal_or_length(unsigned symbol)
{
    if (symbol < BMC_END_OF_BLOCK)
        return symbol << 16 | BMC_ENTRY_LITERAL;
    if (symbol == BMC_END_OF_BLOCK || symbol >= BMC_MAIN_SYMBOLS)
        return symbol << 16 | BMC_ENTRY_RARE;
    unsigned n = symbol - BMC_FIRST_LENGTH_SYMBOL, extra = n / 4 - 1;
    return n < 8     ? ranged(n + 3, 0)
           : n == 28 ? ranged(BMC_MAX_MATCH, 0)
                     : ranged(((4 + n % 4) << extra) + 3, extra);
}

static inline uint32_t distance(unsigned n)
{
    unsigned extra = n / 2 - 1;
    return n < 4                      ? ranged(n + 1, 0)
           : n < BMC_DISTANCE_SYMBOLS ? ranged(((2 + n % 2) << extra) + 1, extra)
                                      : BMC_ENTRY_RARE;
}

static inline uint32_t code_length(unsigned symbol)
{
    return symbol << 16;
}

/* False unless the code is complete. */
BMC_TUNED static inline bool sort_code(bmc_code *c, const uint8_t *lengths, unsigned count,
                                       uint32_t (*meaning)(unsigned symbol))
{
    memset(c->counts, 0, sizeof c->counts);
    for (unsigned symbol = 0; symbol < count; symbol++)
        c->counts[lengths[symbol]]++;
    unsigned places[BMC_MAX_CODE_LENGTH + 1], used = 0, space = 0;
    for (unsigned length = 1; length <= BMC_MAX_CODE_LENGTH; length++) {
        places[length] = used;
        used += c->counts[length];
        space += (unsigned)c->counts[length] << (BMC_MAX_CODE_LENGTH - length);
    }
    places[0] = used;
    for (unsigned symbol = 0; symbol < count; symbol++)
        c->entries[places[lengths[symbol]]++] = meaning(symbol) + lengths[symbol] * 0x101u;
    return space == 1u << BMC_MAX_CODE_LENGTH;
}

/* Of 12 bits. */
static inline unsigned reversed(unsigned word)
{
#define FOUR(n) (n), (n) + 32, (n) + 16, (n) + 48
#define SIXTEEN(n) FOUR(n), FOUR((n) + 8), FOUR((n) + 4), FOUR((n) + 12)
    static const uint8_t six_bits[] = {SIXTEEN(0), SIXTEEN(2), SIXTEEN(1), SIXTEEN(3)};
    return (unsigned)six_bits[word % 64] << 6 | six_bits[word / 64 % 64];
}

/* Codes arrive first bit first, so they index the table reversed. It doubles for each length, which
 * repeats the shorter codes. */
BMC_TUNED static void fill_table(const bmc_code *c, unsigned table_bits, uint32_t *table)
{
    const uint32_t *entry = c->entries;
    unsigned word = 0;
    table[0] = BMC_ENTRY_RARE;
    for (unsigned length = 1; length <= table_bits; length++) {
        unsigned half = 1u << (length - 1);
        memcpy(table + half, table, half * sizeof *table);
        for (unsigned left = c->counts[length]; left > 0; left--, word += 4096u >> length)
            table[reversed(word)] = *entry++;
    }
}

BMC_TUNED static bool prepare_tables(bmc_block_codes *codes, const uint8_t *lengths,
                                     unsigned symbol_count, unsigned distance_count)
{
    if (!lengths[BMC_END_OF_BLOCK] ||
        !sort_code(&codes->symbols, lengths, symbol_count, literal_or_length) ||
        !sort_code(&codes->distances, lengths + symbol_count, distance_count, distance))
        return false;
    codes->end_length = lengths[BMC_END_OF_BLOCK];
    fill_table(&codes->symbols, BMC_FIRST_BITS, codes->first);
    fill_table(&codes->distances, BMC_SECOND_BITS, codes->second[0]);
    for (size_t i = 0; i < 1 << BMC_SECOND_BITS; i++) {
        uint32_t entry = codes->first[i];
        codes->second[1][i] =
            (entry & BMC_ENTRY_LITERAL) && (entry & 0xFF) <= BMC_SECOND_BITS ? entry : 0;
    }
    return true;
}

BMC_TUNED void bmc_block_codes_fix(bmc_block_codes *codes)
{
    uint8_t lengths[BMC_MAX_CODE_SYMBOLS + MOST_DISTANCES];
    for (unsigned i = 0; i < sizeof lengths; i++)
        lengths[i] =
            i < BMC_MAX_CODE_SYMBOLS ? bmc_fixed_code_length(i) : BMC_FIXED_DISTANCE_LENGTH;
    prepare_tables(codes, lengths, BMC_MAX_CODE_SYMBOLS, MOST_DISTANCES);
}

BMC_TUNED static bool read_lengths(const uint32_t *table, bmc_bit_stream *stream, uint8_t *lengths,
                                   unsigned count)
{
    bmc_bit_stream in = *stream;
    unsigned done = 0;
    while (done < count && in.position < in.end) {
        uint64_t bits = bmc_bits_at(in.data, in.position);
        unsigned symbol = 0;
        for (unsigned turn = 0; turn < 57 / BMC_MAX_TABLE_CODE_LENGTH && done < count; turn++) {
            uint32_t entry = table[bits % (1 << BMC_MAX_TABLE_CODE_LENGTH)];
            bits >>= entry & 63;
            in.position += entry & 63;
            symbol = entry >> 16;
            if (symbol >= BMC_REPEAT_LAST)
                break;
            lengths[done++] = (uint8_t)symbol;
        }
        if (symbol < BMC_REPEAT_LAST)
            continue;
        unsigned run = symbol == BMC_REPEAT_ZERO_LONG
                           ? 11 + bmc_bits_take(&in, 7)
                           : 3 + bmc_bits_take(&in, symbol == BMC_REPEAT_LAST ? 2 : 3);
        if (run > count - done || (symbol == BMC_REPEAT_LAST && done == 0))
            return false;
        memset(lengths + done, symbol == BMC_REPEAT_LAST ? lengths[done - 1] : 0, run);
        done += run;
    }
    *stream = in;
    return done == count;
}

BMC_TUNED bool bmc_block_codes_read(bmc_block_codes *codes, bmc_bit_stream *in)
{
    unsigned symbol_count = BMC_FIRST_LENGTH_SYMBOL + bmc_bits_take(in, 5);
    unsigned distance_count = 1 + bmc_bits_take(in, 5);
    uint8_t lengths[BMC_MAX_CODE_SYMBOLS + MOST_DISTANCES] = {0};
    for (unsigned i = 0, count = 4 + bmc_bits_take(in, 4); i < count; i++)
        lengths[bmc_table_symbol_at(i)] = (uint8_t)bmc_bits_take(in, 3);
    if (symbol_count > BMC_MAIN_SYMBOLS || distance_count > BMC_DISTANCE_SYMBOLS ||
        !sort_code(&codes->symbols, lengths, BMC_TABLE_SYMBOLS, code_length))
        return false;
    fill_table(&codes->symbols, BMC_MAX_TABLE_CODE_LENGTH, codes->first);
    return read_lengths(codes->first, in, lengths, symbol_count + distance_count) &&
           prepare_tables(codes, lengths, symbol_count, distance_count);
}

#endif
