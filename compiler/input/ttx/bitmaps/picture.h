/* The image data of a TTX bitmap record: hexadecimal, rows, or a file. */
#ifndef BMC_INPUT_TTX_BITMAPS_PICTURE_H
#define BMC_INPUT_TTX_BITMAPS_PICTURE_H

#include "input/ttx/ttx.h"

typedef enum bmc_picture_form {
    BMC_PICTURE_NONE,    /* absent or at fault */
    BMC_PICTURE_ENCODED, /* `payload` */
    BMC_PICTURE_FILE,    /* `path`, of an image file */
    BMC_PICTURE_STORED,  /* `bytes`: pixels as the record's format lays them out */
    BMC_PICTURE_ROWS     /* `bytes`: pixels with each row starting on a byte */
} bmc_picture_form;

typedef struct bmc_ttx_picture {
    bmc_picture_form form;
    uint8_t width, height, depth; /* of rows */
    union {
        const bmc_payload *payload;
        const char *path;
        bmc_bytes bytes;
    };
} bmc_ttx_picture;

/* Reads the image data within `record`, which is an image file if `encoded` and else pixels. Logs
 * that there is none. */
bmc_ttx_picture bmc_ttx_picture_read(bmc_ttx *ttx, bmc_xml_node *record, bool encoded);

/* The model's image for an encoded picture or a file, or NULL when memory is short. */
bmc_image *bmc_ttx_picture_image(bmc_ttx *ttx, const bmc_ttx_picture *picture, bmc_image_kind kind,
                                 bmc_place place);

#endif
