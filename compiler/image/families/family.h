/* The work on one picture or one family, which any thread may do, and the cache remembers. */
#ifndef BMC_IMAGE_FAMILIES_FAMILY_H
#define BMC_IMAGE_FAMILIES_FAMILY_H

#include "image/convert.h"
#include "image/families/sketch.h"

/* A distinct PNG that has not been optimized yet. */
typedef struct bmc_member {
    const bmc_payload *plain, *result;
    uint32_t width, height;
    const bmc_sketch *sketch; /* NULL if it cannot be in a family */
    struct bmc_member *next;  /* of its family */
    bool missed_floor;        /* so the result is lossless */
} bmc_member;

/* Scratch space for one thread. Start from {0}. */
typedef struct bmc_family_encoder {
    bmc_converter converter;
    bmc_writer pixels, results;
} bmc_family_encoder;

void bmc_family_encoder_release(bmc_family_encoder *encoder);

/* Points the member to `sketch`, if it can be in a family. */
bmc_status bmc_member_sketch(const bmc_convert_setup *setup, bmc_family_encoder *encoder,
                             bmc_member *member, bmc_sketch *sketch);

/* Gives each member its result. A family that cannot share one map is halved until its parts can.
 */
bmc_status bmc_family_encode(const bmc_convert_setup *setup, bmc_family_encoder *encoder,
                             bmc_member *first);

#endif
