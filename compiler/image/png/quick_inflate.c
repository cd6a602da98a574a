#include "image/png/quick_inflate.h"

#if defined(__x86_64__)

#include <immintrin.h>
#include <libdeflate.h>
#include <string.h>

#include "support/reader.h"

#define TUNED __attribute__((target("avx2,bmi,bmi2")))

enum {
    LONGEST_CODE = 15,
    MOST_SYMBOLS = 288,
    END_OF_BLOCK = 256,
    FIRST_BITS = 11, /* looked up for a literal or length */
    SECOND_BITS = 9, /* for the distance or second literal after it */
    HEADER_BITS = 7,
    SHORT_MATCH = 64
};

/* A table entry. Bits 0 to 7 count the code and its extra bits, and 8 to 13 the code alone. From
 * bit 16 comes the literal, or the number that the extra bits add to. */
enum { LITERAL = 1 << 14, RARE = 1 << 15 /* a long code, the end of the block, or no symbol */ };

typedef struct bit_reader {
    uint64_t bits;
    unsigned count;
    const uint8_t *next;
} bit_reader;

/* A canonical Huffman code: its entries in order, and how many have each length. */
typedef struct code {
    uint32_t entries[MOST_SYMBOLS];
    uint16_t counts[LONGEST_CODE + 1];
} code;

typedef struct inflater {
    bit_reader in;
    const uint8_t *in_end;
    uint8_t *start, *out, *end;
    code symbols, distances;
    uint32_t first[1 << FIRST_BITS];
    /* After a length and after a literal; spaced so that an entry's LITERAL bit is the offset. */
    uint32_t second[2][LITERAL / sizeof(uint32_t)];
} inflater;

/* Leaves all 64 bits valid, though it counts only 56 or more. */
TUNED static inline void refill(bit_reader *in)
{
    uint64_t word;
    memcpy(&word, in->next, sizeof word);
    in->bits |= word << (in->count & 63);
    in->next += (~in->count & 63) >> 3;
    in->count |= 56;
}

TUNED static inline unsigned take(bit_reader *in, unsigned count)
{
    unsigned value = (unsigned)_bzhi_u64(in->bits, count);
    in->bits >>= count;
    in->count -= count;
    return value;
}

static inline uint32_t ranged(unsigned base, unsigned extra_bits)
{
    return base << 16 | extra_bits;
}

static inline uint32_t literal_or_length(unsigned symbol)
{
    if (symbol < END_OF_BLOCK)
        return symbol << 16 | LITERAL;
    if (symbol == END_OF_BLOCK || symbol > 285)
        return symbol << 16 | RARE;
    unsigned n = symbol - 257, extra = n / 4 - 1;
    return n < 8     ? ranged(n + 3, 0)
           : n == 28 ? ranged(258, 0)
                     : ranged(((4 + n % 4) << extra) + 3, extra);
}

static inline uint32_t distance(unsigned n)
{
    unsigned extra = n / 2 - 1;
    return n < 4 ? ranged(n + 1, 0) : n < 30 ? ranged(((2 + n % 2) << extra) + 1, extra) : RARE;
}

static inline uint32_t code_length(unsigned symbol)
{
    return symbol << 16;
}

/* False unless the code is complete. */
TUNED static inline bool sort_code(code *c, const uint8_t *lengths, unsigned count,
                                   uint32_t (*meaning)(unsigned symbol))
{
    memset(c->counts, 0, sizeof c->counts);
    for (unsigned symbol = 0; symbol < count; symbol++)
        c->counts[lengths[symbol]]++;
    unsigned places[LONGEST_CODE + 1], used = 0, space = 0;
    for (unsigned length = 1; length <= LONGEST_CODE; length++) {
        places[length] = used;
        used += c->counts[length];
        space += (unsigned)c->counts[length] << (LONGEST_CODE - length);
    }
    places[0] = used;
    for (unsigned symbol = 0; symbol < count; symbol++)
        c->entries[places[lengths[symbol]]++] = meaning(symbol) + lengths[symbol] * 0x101u;
    return space == 1u << LONGEST_CODE;
}

/* Codes arrive first bit first, so they are counted up with their bits reversed. The table doubles
 * for each length, which repeats the shorter codes. */
TUNED static void fill_table(const code *c, unsigned table_bits, uint32_t *table)
{
    const uint32_t *entry = c->entries;
    unsigned word = 0;
    table[0] = RARE;
    for (unsigned length = 1; length <= table_bits; length++) {
        unsigned half = 1u << (length - 1);
        memcpy(table + half, table, half * sizeof *table);
        for (unsigned left = c->counts[length]; left > 0; left--) {
            table[word] = *entry++;
            unsigned carry = 1u << (31 - __builtin_clz((word ^ (2 * half - 1)) | 1));
            word = (word & (carry - 1)) | carry;
        }
    }
}

static uint32_t decode_bit_by_bit(const code *c, uint64_t bits)
{
    const uint32_t *entries = c->entries;
    unsigned length = 1, rank = bits & 1;
    for (; rank >= c->counts[length]; length++) {
        entries += c->counts[length];
        rank = 2 * (rank - c->counts[length]) + (bits >> length & 1);
    }
    return entries[rank];
}

TUNED static bool prepare_tables(inflater *z, const uint8_t *lengths, unsigned symbol_count,
                                 unsigned distance_count)
{
    if (!lengths[END_OF_BLOCK] ||
        !sort_code(&z->symbols, lengths, symbol_count, literal_or_length) ||
        !sort_code(&z->distances, lengths + symbol_count, distance_count, distance))
        return false;
    fill_table(&z->symbols, FIRST_BITS, z->first);
    fill_table(&z->distances, SECOND_BITS, z->second[0]);
    for (size_t i = 0; i < 1 << SECOND_BITS; i++) {
        uint32_t entry = z->first[i];
        z->second[1][i] = (entry & LITERAL) && (entry & 0xFF) <= SECOND_BITS ? entry : 0;
    }
    return true;
}

TUNED static bool prepare_fixed_tables(inflater *z)
{
    uint8_t lengths[MOST_SYMBOLS + 32];
    for (unsigned i = 0; i < sizeof lengths; i++)
        lengths[i] = i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : i < MOST_SYMBOLS ? 8 : 5;
    return prepare_tables(z, lengths, MOST_SYMBOLS, 32);
}

TUNED static bool read_lengths(inflater *z, uint8_t *lengths, unsigned count)
{
    bit_reader in = z->in;
    unsigned done = 0;
    while (done < count && in.next <= z->in_end) {
        refill(&in);
        uint32_t entry = z->first[in.bits % (1 << HEADER_BITS)];
        take(&in, entry & 0xFF);
        unsigned symbol = entry >> 16;
        if (symbol < 16) {
            lengths[done++] = (uint8_t)symbol;
            continue;
        }
        unsigned run = symbol == 18 ? 11 + take(&in, 7) : 3 + take(&in, symbol - 14);
        if (run > count - done || (symbol == 16 && done == 0))
            return false;
        memset(lengths + done, symbol == 16 ? lengths[done - 1] : 0, run);
        done += run;
    }
    z->in = in;
    return done == count;
}

TUNED static bool read_tables(inflater *z)
{
    static const uint8_t order[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                    11, 4,  12, 3, 13, 2, 14, 1, 15};
    unsigned symbol_count = 257 + take(&z->in, 5);
    unsigned distance_count = 1 + take(&z->in, 5);
    uint8_t lengths[MOST_SYMBOLS + 32] = {0};
    for (unsigned i = 0, count = 4 + take(&z->in, 4); i < count; i++) {
        refill(&z->in);
        lengths[order[i]] = (uint8_t)take(&z->in, 3);
    }
    if (symbol_count > 286 || distance_count > 30 ||
        !sort_code(&z->symbols, lengths, sizeof order, code_length))
        return false;
    fill_table(&z->symbols, HEADER_BITS, z->first);
    return read_lengths(z, lengths, symbol_count + distance_count) &&
           prepare_tables(z, lengths, symbol_count, distance_count);
}

TUNED static inline void copy_32(uint8_t *to, const uint8_t *from)
{
    _mm256_storeu_si256((void *)to, _mm256_loadu_si256((const void *)from));
}

/* Writes as much as the longest match whenever it can, since a loop's end is hard to predict. */
TUNED static inline void copy_long_match(uint8_t *out, size_t back, size_t length)
{
    const uint8_t *from = out - back;
    if (back >= 32) {
        for (size_t i = 0; i < 288; i += 32)
            copy_32(out + i, from + i);
    } else if (back == 1 || back == 4) {
        __m256i pattern = back == 1 ? _mm256_set1_epi8((char)*from)
                                    : _mm256_broadcastd_epi32(_mm_loadu_si32(from));
        for (size_t i = 0; i < 288; i += 32)
            _mm256_storeu_si256((void *)(out + i), pattern);
    } else {
        for (size_t i = 0; i < length; i++)
            out[i] = from[i];
    }
}

TUNED static inline size_t value_of(uint32_t entry, uint64_t bits)
{
    return (entry >> 16) + (_bzhi_u64(bits, entry & 0xFF) >> (entry >> 8 & 63));
}

/* Each turn takes a length and its distance, or one or two literals. It writes two literals and a
 * short match regardless, and steps over only those that were real. */
TUNED static bool inflate_symbols(inflater *z)
{
    bit_reader in = z->in;
    uint8_t *const start = z->start;
    size_t at = (size_t)(z->out - start), size = (size_t)(z->end - start);
    refill(&in);
    while (at <= size && in.next <= z->in_end) {
        /* A turn uses at most 48 bits, so this lookup need not wait for the refill. */
        uint32_t one = z->first[in.bits % (1 << FIRST_BITS)];
        refill(&in);
        uint64_t rest = in.bits >> (one & 63);
        const uint32_t *second = (const void *)((const char *)z->second + (one & LITERAL));
        uint32_t two = second[rest % (1 << SECOND_BITS)];
        if (__builtin_expect((one | two) & RARE, 0)) {
            one = decode_bit_by_bit(&z->symbols, in.bits);
            if (one & RARE) {
                take(&in, one & 0xFF);
                z->in = in;
                z->out = start + at;
                return one >> 16 == END_OF_BLOCK;
            }
            rest = in.bits >> (one & 63);
            two = one & LITERAL ? 0 : decode_bit_by_bit(&z->distances, rest);
            if (two & RARE)
                return false;
        }
        in.count -= (one + two) & 0xFF;
        size_t if_match = (size_t)(one / LITERAL & 1) - 1;
        size_t length = value_of(one, in.bits) & if_match;
        in.bits = rest >> (two & 63);
        size_t back = value_of(two, rest) & if_match;
        start[at] = (uint8_t)(one >> 16);
        start[at + 1] = (uint8_t)(two >> 16);
        at += ((one & LITERAL) + (two & LITERAL)) / LITERAL;
        if (back > at)
            return false;
        if (length > BMC_MIN(back, SHORT_MATCH)) {
            copy_long_match(start + at, back, length);
        } else {
            const uint8_t *from = start + ((at - back) & if_match);
            __m256i low = _mm256_loadu_si256((const void *)from);
            copy_32(start + at + 32, from + 32);
            _mm256_storeu_si256((void *)(start + at), low);
        }
        at += length;
    }
    return false;
}

/* Gives back the whole bytes that have not been used, and reads on from there. */
static bmc_reader byte_reader(const inflater *z, bmc_bytes stream)
{
    bmc_reader r = bmc_reader_of(stream);
    bmc_reader_seek(&r, (size_t)(z->in.next - stream.data) - z->in.count / 8);
    return r;
}

static bool copy_stored_block(inflater *z, bmc_bytes stream)
{
    bmc_reader r = byte_reader(z, stream);
    r.little_endian = true;
    size_t size = bmc_read_u16(&r);
    bool consistent = (size ^ bmc_read_u16(&r)) == 0xFFFF;
    bmc_bytes content = bmc_read_bytes(&r, size);
    if (r.failed || !consistent || size > (size_t)(z->end - z->out))
        return false;
    memcpy(z->out, content.data, size);
    z->out += size;
    z->in = (bit_reader){.next = stream.data + r.position};
    return true;
}

TUNED static bool inflate_blocks(inflater *z, bmc_bytes stream)
{
    enum { STORED, FIXED, DYNAMIC, FIXED_END_BITS = 7 };
    for (bool last = false, sound = true; !last;) {
        if (z->in.next > z->in_end)
            return false;
        refill(&z->in);
        last = take(&z->in, 1);
        unsigned type = take(&z->in, 2);
        if (type == STORED)
            sound = copy_stored_block(z, stream);
        else if (type == FIXED && z->in.bits % (1 << FIXED_END_BITS) == 0)
            take(&z->in, FIXED_END_BITS); /* some encoders close with an empty block */
        else if (type == FIXED)
            sound = prepare_fixed_tables(z) && inflate_symbols(z);
        else
            sound = type == DYNAMIC && read_tables(z) && inflate_symbols(z);
        if (!sound)
            return false;
    }
    return z->out == z->end;
}

bool bmc_quick_inflate(bmc_bytes stream, uint8_t *output, size_t size)
{
    enum { METHOD_AND_DICTIONARY = 0x8F20, DEFLATE = 0x0800, READ_AHEAD = 8 };
    unsigned header = bmc_u16_at(stream, 0);
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") || header % 31 != 0 ||
        (header & METHOD_AND_DICTIONARY) != DEFLATE)
        return false;
    inflater z; /* too large to clear */
    z.in = (bit_reader){.next = stream.data + 2};
    z.in_end = stream.data + stream.size + READ_AHEAD;
    z.start = z.out = output;
    z.end = output + size;
    if (!inflate_blocks(&z, stream))
        return false;
    bmc_reader r = byte_reader(&z, stream);
    return bmc_read_u32(&r) == libdeflate_adler32(1, output, size) && !r.failed;
}

#else

bool bmc_quick_inflate(bmc_bytes stream, uint8_t *output, size_t size)
{
    (void)stream, (void)output, (void)size;
    return false;
}

#endif
