/* What the WOFF2 reader and writer share. */
#ifndef BMC_SFNT_WOFF2_FORMAT_H
#define BMC_SFNT_WOFF2_FORMAT_H

#include "support/reader.h"
#include "support/writer.h"

enum {
    BMC_WOFF2_HEADER_BYTES = 48,
    BMC_WOFF2_OWN_TAG = 63, /* in place of an index: the tag follows */
    /* Browsers refuse a file whose content is more than this many times its size. */
    BMC_WOFF2_MAX_RATIO = 100
};

/* The streams of a transformed glyf table, in their order there. */
enum {
    BMC_GLYF_CONTOURS,
    BMC_GLYF_POINT_COUNTS,
    BMC_GLYF_FLAGS,
    BMC_GLYF_COORDINATES,
    BMC_GLYF_COMPONENTS,
    BMC_GLYF_BOXES,
    BMC_GLYF_INSTRUCTIONS,
    BMC_GLYF_STREAMS
};

/* The tag that a directory entry's index, below BMC_WOFF2_OWN_TAG, stands for. */
uint32_t bmc_woff2_known_tag(uint32_t index);

/* The transform version that leaves a table as it is. */
static inline uint32_t bmc_woff2_null_transform(uint32_t tag)
{
    return tag == bmc_tag("glyf") || tag == bmc_tag("loca") ? 3 : 0;
}

/* A 255UInt16. */
uint32_t bmc_woff2_read_short(bmc_reader *r);
void bmc_woff2_write_short(bmc_writer *w, uint32_t value);

/* The records of a composite's components, which the transform leaves as glyf has them. */
bmc_bytes bmc_woff2_read_components(bmc_reader *r, bool *has_instructions);

#endif
