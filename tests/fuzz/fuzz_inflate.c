/* The quick inflater takes nothing that zlib refuses, and gives the same bytes. The input is a bare
 * deflate stream, which gets the header, size and checksum that come nearest to fitting it. */
#include <stdlib.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

#include "harness.h"
#include "image/png/quick_inflate.h"

enum { HEADER = 2, CHECKSUM = 4, MOST_INFLATED = 1 << 20 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static uint8_t expected[MOST_INFLATED];
    z_stream z = {
        .next_in = data, .avail_in = (uInt)size, .next_out = expected, .avail_out = MOST_INFLATED};
    FUZZ_REQUIRE(inflateInit2(&z, -MAX_WBITS) == Z_OK);
    bool is_sound = inflate(&z, Z_FINISH) == Z_STREAM_END;
    inflateEnd(&z);

    /* With exactly the slack that is promised, so that a sanitizer sees any step beyond it. */
    size_t used = is_sound ? z.total_in : size;
    uint8_t *stream = calloc(HEADER + used + CHECKSUM + BMC_INFLATE_SLACK, 1);
    uint8_t *output = calloc(z.total_out + BMC_INFLATE_SLACK, 1);
    void *workspace = malloc(BMC_INFLATE_WORKSPACE);
    FUZZ_REQUIRE(stream && output && workspace);
    stream[0] = 0x78;
    stream[1] = 0x9C;
    memcpy(stream + HEADER, data, used);
    uLong checksum = adler32(1, expected, (uInt)z.total_out);
    for (size_t i = 0; i < CHECKSUM; i++)
        stream[HEADER + used + i] = (uint8_t)(checksum >> (24 - 8 * i));

    if (bmc_quick_inflate((bmc_bytes){stream, HEADER + used + CHECKSUM}, output, z.total_out,
                          workspace))
        FUZZ_REQUIRE(is_sound && memcmp(output, expected, z.total_out) == 0);
    free(stream);
    free(output);
    free(workspace);
    return 0;
}
