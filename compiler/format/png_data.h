/* Where a PNG's compressed pixels lie. Pictures that share an index map have the same ones. */
#ifndef BMC_FORMAT_PNG_DATA_H
#define BMC_FORMAT_PNG_DATA_H

#include "support/reader.h"

enum { BMC_PNG_CHUNK_FRAME = 12 }; /* length, type and CRC */

typedef struct bmc_png_data {
    size_t offset;     /* of the first IDAT chunk, or 0 when there is none */
    uint64_t identity; /* its length and CRC */
} bmc_png_data;

static inline bmc_png_data bmc_png_data_of(bmc_bytes png)
{
    for (size_t at = 8; at + BMC_PNG_CHUNK_FRAME <= png.size;) {
        uint32_t length = bmc_u32_at(png, at);
        if (length > png.size - at - BMC_PNG_CHUNK_FRAME)
            break;
        if (bmc_u32_at(png, at + 4) == bmc_tag("IDAT"))
            return (bmc_png_data){at, (uint64_t)length << 32 | bmc_u32_at(png, at + 8 + length)};
        at += BMC_PNG_CHUNK_FRAME + length;
    }
    return (bmc_png_data){0};
}

#endif
