#include "input/pixel/gzip.h"

#include <inttypes.h>
#include <libdeflate.h>

#include "support/reader.h"

enum { BEST_DEFLATE_RATIO = 1032, LEAST_ROOM = 4096 };

bool bmc_gzip_recognize(bmc_bytes start)
{
    return bmc_u16_at(start, 0) == 0x1F8B;
}

/* The size of the last member, which is usually the only one; 0 if it cannot be true. */
static uint64_t stated_size(bmc_bytes packed)
{
    bmc_reader r = bmc_reader_of(packed);
    r.little_endian = true;
    bmc_reader_seek(&r, packed.size - 4);
    uint64_t size = bmc_read_u32(&r);
    return size / BEST_DEFLATE_RATIO <= packed.size ? size : 0;
}

/* LIBDEFLATE_INSUFFICIENT_SPACE means beyond the limit, or that `into` has failed. */
static enum libdeflate_result unpack_members(struct libdeflate_decompressor *decompressor,
                                             bmc_bytes packed, uint64_t limit, bmc_writer *into)
{
    uint64_t total = BMC_MAX(stated_size(packed), LEAST_ROOM);
    if (total > limit)
        return LIBDEFLATE_INSUFFICIENT_SPACE;
    while (bmc_gzip_recognize(packed)) {
        size_t room = (size_t)total - into->size;
        uint8_t *target = bmc_writer_extend(into, room);
        if (!target)
            return LIBDEFLATE_INSUFFICIENT_SPACE;
        size_t used = 0;
        size_t made = 0;
        enum libdeflate_result result = libdeflate_gzip_decompress_ex(
            decompressor, packed.data, packed.size, target, room, &used, &made);
        into->size -= room;
        if (result == LIBDEFLATE_INSUFFICIENT_SPACE && total < limit) {
            total = BMC_MIN(2 * total, limit);
        } else if (result == LIBDEFLATE_SUCCESS) {
            into->size += made;
            packed = (bmc_bytes){packed.data + used, packed.size - used};
        } else {
            return result;
        }
    }
    return LIBDEFLATE_SUCCESS;
}

bmc_status bmc_gzip_unpack(bmc_run *run, const char *path, bmc_bytes packed, uint64_t limit,
                           bmc_writer *into)
{
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    if (!decompressor)
        return BMC_ERR_MEMORY;
    enum libdeflate_result result = unpack_members(decompressor, packed, limit, into);
    libdeflate_free_decompressor(decompressor);
    if (into->status != BMC_OK || result == LIBDEFLATE_SUCCESS)
        return into->status;
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE)
        return bmc_error(&run->log, BMC_IN_FILE(path), "file-too-large",
                         "the file unpacks to more than the limit of %" PRIu64
                         " MiB, or is cut short; test it with gzip -t",
                         limit >> 20);
    return bmc_error(&run->log, BMC_IN_FILE(path), "gzip-damaged",
                     "the compressed data is damaged or cut short; get a whole copy");
}
