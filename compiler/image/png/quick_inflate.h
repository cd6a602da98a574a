/* An inflater for small, sound streams (RFC 1950 and 1951), which verifying PNGs spends most of its
 * time on. Where libdeflate branches on the kind of each symbol, this cuts the stream into steps
 * and then makes their copies, both nearly without branches. It only ever says yes: whatever it
 * declines is left to libdeflate to judge. */
#ifndef BMC_IMAGE_PNG_QUICK_INFLATE_H
#define BMC_IMAGE_PNG_QUICK_INFLATE_H

#include "support/base.h"

enum {
    BMC_INFLATE_SLACK = 896, /* bytes that must exist after the end of both stream and output */
    BMC_INFLATE_WORKSPACE = 128 << 10
};

/* True if the zlib stream inflates to exactly `size` bytes with the right checksum. False also for
 * rare but legal streams, and always without AVX2 and BMI2. `workspace` comes from malloc. */
bool bmc_quick_inflate(bmc_bytes stream, uint8_t *output, size_t size, void *workspace);

#endif
