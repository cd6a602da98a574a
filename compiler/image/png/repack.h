/* Packs the rows of a finished PNG in another way. Its pixels and other chunks stay as they are. */
#ifndef BMC_IMAGE_PNG_REPACK_H
#define BMC_IMAGE_PNG_REPACK_H

#include "image/png/read.h"

typedef enum bmc_png_packing {
    BMC_PACK_TIGHTEST, /* deflated with the most effort */
    /* Not compressed at all, for a better compressor that will get the whole font. */
    BMC_PACK_STORED,
    /* The same, with the palette sorted by alpha and lightness. Pixels that are alike then have
     * indexes that are alike, in every picture, and Brotli can predict them. */
    BMC_PACK_STORED_AND_SORTED
} bmc_png_packing;

/* Scratch space for one thread. Start from {0}. */
typedef struct bmc_png_repacker {
    bmc_png_verifier verifier;
    struct libdeflate_compressor *deflaters[2]; /* the tightest, and one that only stores */
    /* The last rows that each of them packed, and what it made of them. Pictures that share an
     * index map tend to follow one another. */
    bmc_writer rows[2], streams[2];
} bmc_png_repacker;

void bmc_png_repacker_release(bmc_png_repacker *repacker);

/* Replaces the content of `into` with the new file, which has been verified. Leaves `into` empty if
 * `file` is damaged, animated or has many megabytes of rows. */
bmc_status bmc_png_repack(bmc_png_repacker *repacker, bmc_bytes file, bmc_png_packing packing,
                          bmc_writer *into, bmc_picture_facts *verified);

/* Tells how large a file would be with its rows stored, or 0 if it cannot be repacked. */
bmc_status bmc_png_stored_size(bmc_png_repacker *repacker, bmc_bytes file, size_t *size);

#endif
