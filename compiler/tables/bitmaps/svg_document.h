/* The one form of SVG document that bitmapc writes and reads: PNGs, and copies of them. */
#ifndef BMC_TABLES_BITMAPS_SVG_DOCUMENT_H
#define BMC_TABLES_BITMAPS_SVG_DOCUMENT_H

#include "format/placed_bitmap.h"
#include "support/reader.h"

typedef struct bmc_svg_image {
    uint32_t glyph, ppem;
    bmc_metrics metrics; /* its size and horizontal bearings */
    /* It is drawn by copies alone, of which its own glyph has one. Adobe's programs let no glyph
     * refer to another. */
    bool is_in_defs;
} bmc_svg_image;

/* A document is its start, each image with any copies, and its end. `shift` is that of
 * bmc_svg_record. */
void bmc_svg_write_start(bmc_writer *w);
void bmc_svg_write_image(bmc_writer *w, const bmc_svg_image *image, uint32_t units_per_em,
                         bmc_bytes png, unsigned shift);
void bmc_svg_write_copy(bmc_writer *w, uint32_t glyph, uint32_t original);
void bmc_svg_write_end(bmc_writer *w);

/* Each returns false, and steps over nothing, unless that part comes next. */
bool bmc_svg_read_start(bmc_reader *r);
bool bmc_svg_read_image(bmc_reader *r, uint32_t units_per_em, bmc_svg_image *image,
                        bmc_bytes *base64);
bool bmc_svg_read_copy(bmc_reader *r, const bmc_svg_image *original, uint32_t *glyph);
bool bmc_svg_read_end(bmc_reader *r);

/* The PNG as it was given to bmc_svg_write_image. */
bmc_status bmc_svg_decode_png(bmc_bytes base64, bmc_writer *png);

#endif
