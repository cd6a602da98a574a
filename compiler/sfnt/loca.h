/* Finds a glyph's outline in glyf. */
#ifndef BMC_SFNT_LOCA_H
#define BMC_SFNT_LOCA_H

#include "support/reader.h"
#include "support/writer.h"

enum {
    BMC_OUTLINE_X_MIN = 2,
    BMC_OUTLINE_Y_MIN = 4,
    BMC_OUTLINE_X_MAX = 6,
    BMC_OUTLINE_Y_MAX = 8,
    BMC_OUTLINE_HEADER_BYTES = 10
};
enum { BMC_LOCA_SHORT_LIMIT = 2 * UINT16_MAX };

typedef struct bmc_outlines {
    bmc_bytes glyf, loca;
    bool long_offsets;
} bmc_outlines;

static inline uint32_t bmc_loca_entry(const bmc_outlines *outlines, uint32_t index)
{
    return outlines->long_offsets ? bmc_u32_at(outlines->loca, 4 * (size_t)index)
                                  : 2u * bmc_u16_at(outlines->loca, 2 * (size_t)index);
}

static inline uint32_t bmc_outline_count(const bmc_outlines *outlines)
{
    return (uint32_t)BMC_MAX(outlines->loca.size / (outlines->long_offsets ? 4 : 2), 1) - 1;
}

/* Empty for a glyph without contours, and for one that the tables do not hold. */
static inline bmc_bytes bmc_outline_of(const bmc_outlines *outlines, uint32_t glyph)
{
    size_t start = bmc_loca_entry(outlines, glyph);
    size_t end = BMC_MIN(bmc_loca_entry(outlines, glyph + 1), outlines->glyf.size);
    if (start >= end || end - start < BMC_OUTLINE_HEADER_BYTES ||
        bmc_u16_at(outlines->glyf, start) == 0)
        return (bmc_bytes){NULL, 0};
    return (bmc_bytes){outlines->glyf.data + start, end - start};
}

/* Whether some contour encloses an area. Fonts with sbix often have mere points, which give
 * CoreText the corners of the picture. A composite is taken to draw. */
static inline bool bmc_outline_draws(bmc_bytes outline)
{
    int contours = (int16_t)bmc_u16_at(outline, 0);
    for (int i = 0, last = -1; i < contours; i++) {
        int end = bmc_u16_at(outline, BMC_OUTLINE_HEADER_BYTES + 2 * (size_t)i);
        if (end - last > 2 || end <= last)
            return end > last;
        last = end;
    }
    return contours < 0;
}

/* `loca` has been written with long offsets, all even. They are halved in place if they fit and
 * may, and `head` is told. */
void bmc_loca_settle(bmc_writer *loca, bmc_writer *head, bool wants_long);

#endif
