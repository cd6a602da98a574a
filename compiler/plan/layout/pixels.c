#include <string.h>

#include "plan/layout/result.h"

enum { WORD_BITS = 32, WORD_BYTES = 4 };

/* One to four bytes, in the high bits of a word. */
static inline uint32_t load_word(const uint8_t *bytes, size_t count)
{
    uint32_t word = (uint32_t)bytes[0] << 24;
    if (count > 1)
        word |= (uint32_t)bytes[1] << 16;
    if (count > 2)
        word |= (uint32_t)bytes[2] << 8;
    return count > 3 ? word | bytes[3] : word;
}

/* Rows and bits that have ink, each from the first to one past the last. */
typedef struct extent {
    int32_t top, bottom, left, right;
} extent;

/* Works down one column of words at a time; most pixel fonts have only one. */
static inline extent find_ink_with(const uint8_t *pixels, size_t row_bytes, int32_t height)
{
    extent ink = {INT32_MAX, 0, INT32_MAX, 0};
    for (size_t column = 0; column < row_bytes; column += WORD_BYTES) {
        const uint8_t *words = pixels + column;
        size_t count = row_bytes - column;
        int32_t top = 0, bottom = height;
        while (top < height && !load_word(words + (size_t)top * row_bytes, count))
            top++;
        if (top == height)
            continue;
        while (!load_word(words + (size_t)(bottom - 1) * row_bytes, count))
            bottom--;
        uint32_t any = 0;
        for (int32_t y = top; y < bottom; y++)
            any |= load_word(words + (size_t)y * row_bytes, count);
        ink.top = BMC_MIN(ink.top, top);
        ink.bottom = BMC_MAX(ink.bottom, bottom);
        ink.left = BMC_MIN(ink.left, (int32_t)column * 8 + __builtin_clz(any));
        ink.right = (int32_t)column * 8 + WORD_BITS - __builtin_ctz(any);
    }
    return ink;
}

/* Here and in put_narrow_rows, the usual row lengths get loops of their own. */
static extent find_ink(const uint8_t *pixels, size_t row_bytes, int32_t height)
{
    if (row_bytes == 1)
        return find_ink_with(pixels, 1, height);
    if (row_bytes == 2)
        return find_ink_with(pixels, 2, height);
    return find_ink_with(pixels, row_bytes, height);
}

bmc_frame bmc_placed_crop(const bmc_placed_bitmap *placed, unsigned depth, bool with_vertical)
{
    const bmc_metrics *box = &placed->metrics;
    bmc_frame blank = {(int8_t)box->bearing_x, (int8_t)box->bearing_y, 0, 0};
    if (!placed->pixels)
        return blank;
    extent ink = find_ink(placed->pixels, bmc_row_bytes((uint32_t)box->width, depth), box->height);
    if (ink.bottom == 0)
        return blank;
    int shift = __builtin_ctz(depth);
    int32_t right = BMC_MIN((ink.right + (int32_t)depth - 1) >> shift, box->width);
    int32_t left = BMC_MIN(ink.left >> shift, INT8_MAX - box->bearing_x);
    int32_t top = BMC_MIN(ink.top, box->bearing_y - INT8_MIN);
    if (with_vertical) {
        left = BMC_MIN(left, INT8_MAX - box->vertical_bearing_x);
        top = BMC_MIN(top, INT8_MAX - box->vertical_bearing_y);
    }
    return (bmc_frame){(int8_t)(box->bearing_x + left), (int8_t)(box->bearing_y - top),
                       (uint8_t)(right - left), (uint8_t)(ink.bottom - top)};
}

typedef struct bit_stream {
    uint8_t *next;
    uint64_t pending; /* its low `count` bits */
    unsigned count;   /* below a word between calls */
} bit_stream;

/* Appends the high `count` bits of the word, from 1 to all. */
static inline void put_bits(bit_stream *stream, uint32_t word, unsigned count)
{
    stream->pending = stream->pending << count | word >> (WORD_BITS - count);
    stream->count += count;
    if (stream->count < WORD_BITS)
        return;
    stream->count -= WORD_BITS;
    uint32_t full = (uint32_t)(stream->pending >> stream->count);
    const uint8_t bytes[] = {(uint8_t)(full >> 24), (uint8_t)(full >> 16), (uint8_t)(full >> 8),
                             (uint8_t)full};
    memcpy(stream->next, bytes, WORD_BYTES);
    stream->next += WORD_BYTES;
}

static inline void put_zeros(bit_stream *stream, int32_t count)
{
    for (; count > 0; count -= WORD_BITS)
        put_bits(stream, 0, (unsigned)BMC_MIN(count, WORD_BITS));
}

static inline void finish_bits(bit_stream *stream)
{
    uint32_t rest = (uint32_t)(stream->pending << (WORD_BITS - stream->count));
    for (unsigned done = 0; done < stream->count; done += 8, rest <<= 8)
        *stream->next++ = (uint8_t)(rest >> 24);
}

/* The word that starts `bit` bits into a row, which is blank beyond both of its ends. */
static inline uint32_t word_at(const uint8_t *row, int32_t row_bytes, int32_t bit)
{
    if (bit <= -WORD_BITS || bit >= row_bytes * 8)
        return 0;
    if (bit < 0)
        return load_word(row, (size_t)row_bytes) >> -bit;
    int32_t byte = bit / 8, shift = bit % 8;
    uint32_t word = load_word(row + byte, (size_t)(row_bytes - byte)) << shift;
    return byte + WORD_BYTES < row_bytes ? word | (uint32_t)row[byte + WORD_BYTES] >> (8 - shift)
                                         : word;
}

/* Each appends `bits` bits of every row, from bit `start` on. */
static inline void put_wide_rows(bit_stream *stream, const uint8_t *row, const uint8_t *end,
                                 int32_t row_bytes, int32_t start, int32_t bits)
{
    for (; row < end; row += row_bytes) {
        for (int32_t done = 0; done < bits; done += WORD_BITS)
            put_bits(stream, word_at(row, row_bytes, start + done),
                     (unsigned)BMC_MIN(bits - done, WORD_BITS));
    }
}

static inline void put_narrow_rows(bit_stream *stream, const uint8_t *row, const uint8_t *end,
                                   int32_t row_bytes, int32_t start, int32_t bits)
{
    for (; row < end; row += row_bytes) {
        uint64_t word = load_word(row, (size_t)row_bytes);
        put_bits(stream, (uint32_t)(word << WORD_BITS >> (WORD_BITS - start)), (unsigned)bits);
    }
}

void bmc_placed_pack(const bmc_placed_bitmap *placed, unsigned depth, bmc_frame frame,
                     bool byte_aligned, uint8_t *target)
{
    const bmc_metrics *box = &placed->metrics;
    int32_t row_bytes = (int32_t)bmc_row_bytes((uint32_t)box->width, depth);
    int32_t start = (frame.left - box->bearing_x) * (int32_t)depth;
    int32_t bits = frame.width * (int32_t)depth;
    if (byte_aligned)
        bits = (bits + 7) / 8 * 8;
    /* The frame's rows, numbered as the bitmap's, and those among them that the bitmap has. */
    int32_t top = box->bearing_y - frame.top, bottom = top + frame.height;
    int32_t from = BMC_MAX(top, 0), to = BMC_MIN(bottom, box->height);
    if (!placed->pixels || from >= to || row_bytes == 0 || bits == 0) {
        memset(target, 0, bmc_pixel_bytes(frame.width, frame.height, depth, byte_aligned));
        return;
    }

    bit_stream stream = {.next = target};
    const uint8_t *row = placed->pixels + from * row_bytes, *end = placed->pixels + to * row_bytes;
    put_zeros(&stream, (from - top) * bits);
    if (row_bytes > WORD_BYTES || bits > WORD_BITS || start <= -WORD_BITS || start >= WORD_BITS)
        put_wide_rows(&stream, row, end, row_bytes, start, bits);
    else if (row_bytes == 2)
        put_narrow_rows(&stream, row, end, 2, start, bits);
    else
        put_narrow_rows(&stream, row, end, row_bytes, start, bits);
    put_zeros(&stream, (bottom - to) * bits);
    finish_bits(&stream);
}
