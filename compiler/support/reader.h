/* The bounds-checked reader for all binary input. Past the end it yields zeros and leaves `failed`
 * set, so a record is read field by field and checked once. */
#ifndef BMC_SUPPORT_READER_H
#define BMC_SUPPORT_READER_H

#include "support/base.h"

typedef struct bmc_reader {
    const uint8_t *data;
    size_t size, position;
    bool failed;
    bool little_endian;
} bmc_reader;

static inline bmc_reader bmc_reader_of(bmc_bytes bytes)
{
    return (bmc_reader){.data = bytes.data, .size = bytes.size};
}

static inline size_t bmc_reader_left(const bmc_reader *r)
{
    return r->failed ? 0 : r->size - r->position;
}

/* Fails the reader unless `count` items remain. Ask before allocating or looping on a count. */
static inline bool bmc_reader_expect(bmc_reader *r, uint64_t count, size_t item_size)
{
    if (count > bmc_reader_left(r) / item_size)
        r->failed = true;
    return !r->failed;
}

static inline void bmc_reader_seek(bmc_reader *r, uint64_t position)
{
    if (position > r->size)
        r->failed = true;
    else
        r->position = (size_t)position;
}

/* Empty when fewer than `size` bytes remain. */
static inline bmc_bytes bmc_read_bytes(bmc_reader *r, uint64_t size)
{
    if (!bmc_reader_expect(r, size, 1) || !r->data)
        return (bmc_bytes){NULL, 0};
    r->position += (size_t)size;
    return (bmc_bytes){r->data + r->position - size, (size_t)size};
}

static inline void bmc_reader_skip(bmc_reader *r, uint64_t size)
{
    bmc_read_bytes(r, size);
}

/* A reader of `size` bytes from `offset`, which starts failed when `r` does not hold them. */
static inline bmc_reader bmc_reader_slice(const bmc_reader *r, uint64_t offset, uint64_t size)
{
    bmc_reader whole = *r;
    bmc_reader_seek(&whole, offset);
    bmc_reader slice = bmc_reader_of(bmc_read_bytes(&whole, size));
    slice.failed = whole.failed;
    slice.little_endian = r->little_endian;
    return slice;
}

/* A reader from `offset` to the end of `r`. */
static inline bmc_reader bmc_reader_from(const bmc_reader *r, uint64_t offset)
{
    return bmc_reader_slice(r, offset, offset <= r->size ? r->size - offset : 0);
}

/* An unsigned number of 1 to 4 bytes. */
static inline uint32_t bmc_read_unsigned(bmc_reader *r, size_t width)
{
    const uint8_t *p = bmc_read_bytes(r, width).data;
    uint32_t value = 0;
    for (size_t i = 0; p && i < width; i++)
        value = value << 8 | p[r->little_endian ? width - 1 - i : i];
    return value;
}

static inline uint8_t bmc_read_u8(bmc_reader *r)
{
    return (uint8_t)bmc_read_unsigned(r, 1);
}

static inline int32_t bmc_read_i8(bmc_reader *r)
{
    return (int32_t)(bmc_read_unsigned(r, 1) ^ 0x80) - 0x80;
}

static inline uint16_t bmc_read_u16(bmc_reader *r)
{
    return (uint16_t)bmc_read_unsigned(r, 2);
}

static inline int16_t bmc_read_i16(bmc_reader *r)
{
    return (int16_t)bmc_read_unsigned(r, 2);
}

static inline uint32_t bmc_read_u32(bmc_reader *r)
{
    return bmc_read_unsigned(r, 4);
}

static inline int32_t bmc_read_i32(bmc_reader *r)
{
    return (int32_t)bmc_read_unsigned(r, 4);
}

/* The big-endian field at `offset`, or 0 when `bytes` is too short. */
static inline uint16_t bmc_u16_at(bmc_bytes bytes, size_t offset)
{
    bmc_reader r = bmc_reader_of(bytes);
    bmc_reader_seek(&r, offset);
    return bmc_read_u16(&r);
}

static inline uint32_t bmc_u32_at(bmc_bytes bytes, size_t offset)
{
    bmc_reader r = bmc_reader_of(bytes);
    bmc_reader_seek(&r, offset);
    return bmc_read_u32(&r);
}

#endif
