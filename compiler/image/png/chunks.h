/* The structure of a PNG file (PNG specification, sections 5 and 11). */
#ifndef BMC_IMAGE_PNG_CHUNKS_H
#define BMC_IMAGE_PNG_CHUNKS_H

#include "image/fault.h"
#include "image/png/write.h"
#include "support/reader.h"
#include "support/store.h"

enum { BMC_PNG_SIGNATURE_SIZE = 8 };

typedef struct bmc_png_chunk {
    uint32_t type; /* a BMC_TAG */
    bmc_bytes content;
    bmc_bytes whole; /* with its length, type and CRC */
} bmc_png_chunk;

bool bmc_png_recognize(bmc_bytes file);

/* A reader at the first chunk. */
bmc_reader bmc_png_chunks(bmc_bytes file);

/* False after IEND, and at a chunk that is cut short. */
bool bmc_png_next_chunk(bmc_reader *chunks, bmc_png_chunk *chunk);

typedef struct bmc_png_facts {
    uint32_t width, height;
    uint8_t depth;
    bmc_png_colour colour;
    bool interlaced;
    bmc_bytes image_chunks; /* all of IDAT, whole */
    bmc_bytes transparency; /* the content of tRNS, where that counts */
    uint32_t stray_chunk;   /* the first that CBDT does not permit, or 0 */
    size_t stripped_size;   /* of the file after bmc_png_strip */
    bool animated;
    bool states_colour_space; /* has iCCP, cICP, gAMA or cHRM */
    bool has_ink; /* some pixel is not wholly transparent; only bmc_png_verify finds that */
} bmc_png_facts;

static inline bmc_picture_facts bmc_png_picture(const bmc_png_facts *verified)
{
    return (bmc_picture_facts){verified->width, verified->height, verified->has_ink};
}

/* Checks the header and the order of the chunks, but neither CRCs nor image data. */
bmc_status bmc_png_scan(bmc_bytes file, bmc_png_facts *facts, bmc_image_fault *fault);

bool bmc_png_has_right_crc(const bmc_png_chunk *chunk);

/* Replaces the content of `into` with the file less the faulty chunks that the picture does not
 * need, which browsers pass over, and with a sound end. False if the picture itself is cut short.
 */
bool bmc_png_mend(bmc_bytes file, bmc_writer *into);

/* Replaces the content of `into` with a scanned file's IHDR, PLTE, tRNS, sRGB, IDAT and IEND. */
void bmc_png_strip(bmc_bytes file, bmc_writer *into);

#endif
