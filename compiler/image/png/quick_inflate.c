#include "image/png/quick_inflate.h"

#if defined(__x86_64__)

#include <libdeflate.h>

#include "image/png/inflate/copies.h"
#include "support/reader.h"

typedef struct inflater {
    bmc_bit_stream in;
    bmc_inflated out;
    bool is_last_block;
    bmc_block_codes codes;
    bmc_lane lanes[BMC_LANE_COUNT];
} inflater;

_Static_assert(sizeof(inflater) <= BMC_INFLATE_WORKSPACE, "the workspace holds the inflater");

/* The lanes' work past the end of a block is lost. The end occurs once, so the length of its code
 * tells roughly how many symbols come before it. */
static size_t likely_reach(const inflater *z, size_t block_start)
{
    enum { BITS_PER_SYMBOL = 12 };
    size_t whole = (size_t)BITS_PER_SYMBOL << z->codes.end_length;
    size_t done = z->in.position - block_start;
    size_t reach = done ? BMC_MAX(whole, done) / 2 : whole;
    return z->is_last_block || z->in.end - z->in.position < reach * 3 / 2 ? SIZE_MAX : reach;
}

static bool inflate_symbols(inflater *z)
{
    for (size_t start = z->in.position; z->in.position < z->in.end;) {
        size_t joined = bmc_lanes_scan(&z->codes, &z->in, likely_reach(z, start), z->lanes);
        for (bmc_lane *lane = z->lanes; lane < z->lanes + joined; lane++) {
            if (!bmc_copies_make(lane, &z->out))
                return false;
            z->in.position = lane->position[lane->from];
            if (lane->from < lane->to) {
                uint32_t entry = lane->first[lane->from];
                z->in.position += entry & 0xFF;
                return (entry & BMC_ENTRY_RARE) && entry >> 16 == BMC_END_OF_BLOCK;
            }
        }
    }
    return false;
}

/* Reads on from the next whole byte. */
static bmc_reader byte_reader(const inflater *z)
{
    bmc_reader r = bmc_reader_of((bmc_bytes){z->in.data, z->in.end / 8});
    bmc_reader_seek(&r, (z->in.position + 7) / 8);
    return r;
}

static bool copy_stored_block(inflater *z)
{
    bmc_reader r = byte_reader(z);
    r.little_endian = true;
    uint32_t size = bmc_read_u16(&r);
    bool consistent = (size ^ bmc_read_u16(&r)) == 0xFFFF;
    bmc_bytes content = bmc_read_bytes(&r, size);
    if (!content.data || !consistent || size > z->out.size - z->out.done)
        return false;
    memcpy(z->out.data + z->out.done, content.data, size);
    z->out.done += size;
    z->in.position = 8 * r.position;
    return true;
}

static bool inflate_block(inflater *z)
{
    enum { FIXED_END_BITS = 7 };
    unsigned type = bmc_bits_take(&z->in, 2);
    if (type == BMC_BLOCK_STORED)
        return copy_stored_block(z);
    if (type != BMC_BLOCK_FIXED)
        return type == BMC_BLOCK_DYNAMIC && bmc_block_codes_read(&z->codes, &z->in) &&
               inflate_symbols(z);
    if (bmc_bits_take(&z->in, FIXED_END_BITS) == 0) /* some encoders close with an empty block */
        return true;
    z->in.position -= FIXED_END_BITS;
    bmc_block_codes_fix(&z->codes);
    return inflate_symbols(z);
}

static bool inflate_blocks(inflater *z)
{
    /* Bounds the work lost to a stream of very short blocks. */
    enum { FEW_BLOCKS = 8, BITS_PER_FURTHER_BLOCK = 2048 };
    for (size_t blocks = 0; z->in.position < z->in.end &&
                            blocks < FEW_BLOCKS + z->in.position / BITS_PER_FURTHER_BLOCK;
         blocks++) {
        z->is_last_block = bmc_bits_take(&z->in, 1);
        if (!inflate_block(z))
            return false;
        if (z->is_last_block)
            return z->out.done == z->out.size;
    }
    return false;
}

bool bmc_quick_inflate(bmc_bytes stream, uint8_t *output, size_t size, void *workspace)
{
    enum { METHOD_AND_DICTIONARY = 0x8F20, DEFLATE = 0x0800, HEADER_BITS = 16, LARGEST = 1 << 28 };
    unsigned header = bmc_u16_at(stream, 0);
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") || header % 31 != 0 ||
        (header & METHOD_AND_DICTIONARY) != DEFLATE || stream.size > LARGEST || size > LARGEST)
        return false;
    inflater *z = workspace;
    z->in = (bmc_bit_stream){stream.data, HEADER_BITS, 8 * stream.size};
    z->out = (bmc_inflated){output, 0, (uint32_t)size};
    if (!inflate_blocks(z))
        return false;
    bmc_reader r = byte_reader(z);
    return bmc_read_u32(&r) == libdeflate_adler32(1, output, size) && !r.failed;
}

#else

bool bmc_quick_inflate(bmc_bytes stream, uint8_t *output, size_t size, void *workspace)
{
    (void)stream, (void)output, (void)size, (void)workspace;
    return false;
}

#endif
