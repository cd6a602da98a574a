/* PNG data does not shrink, except where it repeats: in a second table with the same pictures, or
 * in pictures that share an index map. Such repeats lie megabytes apart, and only from quality 9 on
 * does the encoder remember that far back. That takes up to fifteen times as long as quality 6, and
 * without repeats gains half a percent. So a sample of the bytes decides. */
#include "sfnt/woff2/effort.h"

#include <string.h>

#include "support/reader.h"

enum { QUICK = 6, FAR_SIGHTED = 9, BEST = 11 };
enum { WINDOW_BYTES = 16 << 20, SAMPLE_BYTES = 32, SLOT_BITS = 13 };

/* Samples start at this byte, so that a repeat is sampled at the same places as its original. It is
 * a letter, to occur in base64 too. */
enum { SAMPLE_MARK = 'q' };

/* Whether an eighth of the samples repeat an earlier one within Brotli's window. */
static bool repeats_much(bmc_bytes bytes)
{
    uint32_t latest[1 << SLOT_BITS] = {0}; /* by hash, where a sample starts */
    size_t samples = 0, repeats = 0;
    const uint8_t *end = bytes.data + bytes.size - SAMPLE_BYTES;
    for (const uint8_t *at = bytes.data; (at = memchr(at, SAMPLE_MARK, (size_t)(end - at))); at++) {
        bmc_bytes sample = {at, SAMPLE_BYTES};
        uint32_t hash = (bmc_u32_at(sample, 1) ^ bmc_u32_at(sample, 5) >> 1) * 0x9E3779B1u;
        if (hash >> 26) /* one in 64 is enough, and leaves room for a whole window's samples */
            continue;
        uint32_t *slot = &latest[hash >> (26 - SLOT_BITS)];
        const uint8_t *earlier = bytes.data + *slot;
        samples++;
        repeats += at - earlier < WINDOW_BYTES && memcmp(earlier, at, SAMPLE_BYTES) == 0;
        *slot = (uint32_t)(at - bytes.data);
    }
    return repeats > samples / 8;
}

unsigned bmc_effort_for_tables(size_t size, bmc_woff2_pace pace)
{
    if (pace == BMC_WOFF2_HURRIED)
        return QUICK;
    return size <= 1 << 20 || pace == BMC_WOFF2_PATIENT ? BEST : FAR_SIGHTED;
}

unsigned bmc_effort_for_pictures(bmc_bytes pictures, bmc_woff2_pace pace)
{
    if (pace == BMC_WOFF2_PATIENT)
        return BEST;
    if (pictures.size <= 32 << 10) /* beyond that, a hundred times as long for two percent */
        return pace == BMC_WOFF2_HURRIED ? QUICK : BEST;
    return repeats_much(pictures) ? FAR_SIGHTED : QUICK;
}
