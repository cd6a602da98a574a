#include "image/png/inflate/copies.h"

#if defined(__x86_64__)

#include "image/avx2.h"
#include "image/png/quick_inflate.h"

/* A copy writes SHORT_COPY or LONG_COPY bytes whatever its length, since the end of a loop is hard
 * to predict. The next overwrites the excess. */
enum { BATCH = 128, SHORT_COPY = 64, LONG_COPY = 288, LITERALS_AFTER = 320 };

_Static_assert(LITERALS_AFTER + 4 * BATCH + SHORT_COPY <= BMC_INFLATE_SLACK,
               "a batch's literals wait in the output's slack");

/* Offsets into the output. */
typedef struct batch {
    int32_t to[BATCH + 1];
    int32_t from[BATCH]; /* inverted where a short copy will not do */
    size_t count;
} batch;

typedef int32_t eight __attribute__((vector_size(32), aligned(1), may_alias));

BMC_TUNED static inline eight choose(eight mask, eight if_set, eight if_clear)
{
    return (eight)_mm256_blendv_epi8((__m256i)if_clear, (__m256i)if_set, (__m256i)mask);
}

BMC_TUNED static inline eight values_of(eight entries, eight bits)
{
    eight unused = (eight)_mm256_sllv_epi32(_mm256_set1_epi32(-1), (__m256i)(entries & 0xFF));
    return (entries >> 16) +
           (eight)_mm256_srlv_epi32((__m256i)(bits & ~unused), (__m256i)(entries >> 8 & 63));
}

BMC_TUNED static bool plan_batch(const bmc_lane *lane, size_t count, bmc_inflated *out, batch *b)
{
    const eight zero = {0};
    const int32_t literals = (int32_t)out->size + LITERALS_AFTER;
    uint8_t *const data = out->data;
    const size_t start = lane->from;
    eight index = {0, 1, 2, 3, 4, 5, 6, 7}, done = zero + (int32_t)out->done, faults = zero;
    for (size_t i = 0; i < count; i += 8, index += 8) {
        eight first = *(const eight *)&lane->first[start + i];
        eight second = *(const eight *)&lane->second[start + i];
        unsigned rare = bmc_sign_bits((__m256i)(((first | second) & BMC_ENTRY_RARE) > zero));
        if (__builtin_expect(rare, 0))
            count = BMC_MIN(count, i + (size_t)__builtin_ctz(rare));
        eight real = index < (int32_t)count;
        eight is_literal = (first & BMC_ENTRY_LITERAL) > zero;
        /* A length and a distance, or two literals. */
        eight one = values_of(first, *(const eight *)&lane->first_bits[start + i]) & real;
        eight two = values_of(second, *(const eight *)&lane->second_bits[start + i]) & real;
        *(eight *)&data[(size_t)literals + 4 * i] = one | two << 8;

        eight length = choose(is_literal, 1 - ((second & BMC_ENTRY_LITERAL) > zero), one) & real;
        eight ends = done + (eight)bmc_running_sums((__m256i)length);
        eight to = ends - length;
        eight from = choose(is_literal, literals + 4 * index, to - two);
        eight is_long = ((length > two) | (length > SHORT_COPY)) & ~is_literal;
        *(eight *)&b->to[i] = to;
        *(eight *)&b->from[i] = from ^ is_long;
        faults |= from;
        done = zero + ends[7];
    }
    b->count = count;
    b->to[count] = done[0];
    out->done = (uint32_t)done[0];
    return out->done <= out->size && !bmc_sign_bits((__m256i)faults);
}

BMC_TUNED static inline void copy_long(uint8_t *to, const uint8_t *from, size_t length)
{
    ptrdiff_t back = to - from;
    if (back >= 32) {
        for (size_t i = 0; i < LONG_COPY; i += 32)
            *(eight *)(to + i) = *(const eight *)(from + i);
    } else if (back == 1 || back == 4) {
        __m256i pattern = back == 1 ? _mm256_set1_epi8((char)*from)
                                    : _mm256_broadcastd_epi32(_mm_loadu_si32(from));
        for (size_t i = 0; i < LONG_COPY; i += 32)
            *(eight *)(to + i) = (eight)pattern;
    } else {
        for (size_t i = 0; i < length; i++)
            to[i] = from[i];
    }
}

BMC_TUNED static void copy_batch(const batch *b, uint8_t *data)
{
    for (size_t i = 0, count = b->count; i < count; i++) {
        uint8_t *to = data + b->to[i];
        int32_t from = b->from[i];
        if (__builtin_expect(from < 0, 0)) {
            copy_long(to, data + ~from, (size_t)(b->to[i + 1] - b->to[i]));
        } else {
            eight low = *(eight *)(data + from), high = *(eight *)(data + from + 32);
            *(eight *)to = low;
            *(eight *)(to + 32) = high;
        }
    }
}

BMC_TUNED bool bmc_copies_make(bmc_lane *lane, bmc_inflated *out)
{
    for (bool whole = true; whole && lane->from < lane->to;) {
        batch b;
        if (!plan_batch(lane, BMC_MIN(lane->to - lane->from, BATCH), out, &b))
            return false;
        copy_batch(&b, out->data);
        lane->from += b.count;
        whole = b.count == BATCH;
    }
    return true;
}

#endif
