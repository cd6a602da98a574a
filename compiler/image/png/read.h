/* Reads a PNG file: verifies it, and finds its ink, pixels and colour space. */
#ifndef BMC_IMAGE_PNG_READ_H
#define BMC_IMAGE_PNG_READ_H

#include "image/colour.h"
#include "image/png/chunks.h"

/* verify.c proves that a PNG will decode, without decoding it. FreeType draws a damaged one blank
 * and reports no error. A palette index beyond PLTE is no fault: readers draw it black. */

/* Scratch space for one thread. Start from {0}. */
typedef struct bmc_png_verifier {
    struct libdeflate_decompressor *inflater;
    bmc_writer stream, rows, above;
    bool has_all_rows; /* the last file verified was inflated whole, into `rows` */
} bmc_png_verifier;

void bmc_png_verifier_release(bmc_png_verifier *verifier);

/* Checks the structure, every CRC, the zlib stream with its length and checksum, and the filter
 * type of each row, and looks for ink. BMC_ERR_INPUT comes with *fault. */
bmc_status bmc_png_verify(bmc_png_verifier *verifier, bmc_bytes file, bmc_png_facts *facts,
                          bmc_image_fault *fault);

/* Of a scanned file, the CRCs alone. */
bmc_status bmc_png_verify_checksums(bmc_bytes file, bmc_image_fault *fault);

/* Replaces the content of `into`, which is empty if the stream is corrupt or above `capacity`. */
bmc_status bmc_png_inflate(bmc_png_verifier *verifier, bmc_bytes stream, size_t capacity,
                           bmc_writer *into);

/* ink.c finds whether a PNG has any pixel that is not wholly transparent, from its inflated rows.
 * Takes the rows in order, each with its valid filter type first, until facts->has_ink is set.
 * `above` is scratch space for the last row: empty it before each pass. */
bmc_status bmc_png_seek_ink(bmc_png_facts *facts, const uint8_t *row, uint32_t width,
                            bmc_writer *above);

/* decode.c fills pixels of the file's size with what FreeType draws: the high byte of 16-bit
 * samples, and no colour management. `verifier` has just verified the file, and found `facts`. */
bmc_status bmc_png_decode(const bmc_png_verifier *verifier, bmc_bytes file,
                          const bmc_png_facts *facts, const bmc_pixels *pixels,
                          bmc_image_fault *fault);

/* colour_space.c fills in `space`, which reads as sRGB so far, from a scanned file's cICP, iCCP,
 * sRGB, gAMA and cHRM. A profile is inflated into `profile`. */
bmc_status bmc_png_colour_space(bmc_png_verifier *verifier, bmc_bytes file, bmc_writer *profile,
                                bmc_colour_space *space);

#endif
