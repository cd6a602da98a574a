/* Proves that a PNG will decode, without decoding it. FreeType draws a damaged one blank and
 * reports no error. A palette index beyond PLTE is no fault: readers draw it black. */
#ifndef BMC_IMAGE_PNG_VERIFY_H
#define BMC_IMAGE_PNG_VERIFY_H

#include "image/png/chunks.h"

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

#endif
