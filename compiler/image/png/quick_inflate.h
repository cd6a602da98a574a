/* An inflater for small, sound streams (RFC 1950 and 1951), which verifying PNGs spends most of its
 * time on. Literals and matches alternate unpredictably in such art, so where libdeflate branches
 * on the kind of each symbol, this treats both alike. It only ever says yes: whatever it declines
 * is left to libdeflate to judge. */
#ifndef BMC_IMAGE_PNG_QUICK_INFLATE_H
#define BMC_IMAGE_PNG_QUICK_INFLATE_H

#include "support/base.h"

/* Bytes that must exist after the end of both the stream and the output. */
enum { BMC_INFLATE_SLACK = 320 };

/* True if the zlib stream inflates to exactly `size` bytes with the right checksum. False also for
 * rare but legal streams, and always without AVX2 and BMI2. */
bool bmc_quick_inflate(bmc_bytes stream, uint8_t *output, size_t size);

#endif
