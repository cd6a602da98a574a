/* What a pixel font's file says of one size's letters and underline. */
#ifndef BMC_MODEL_HEIGHTS_H
#define BMC_MODEL_HEIGHTS_H

#include "support/log.h"

typedef enum bmc_height {
    BMC_X_HEIGHT,
    BMC_CAP_HEIGHT,
    BMC_UNDERLINE_POSITION, /* its upper edge */
    BMC_UNDERLINE_THICKNESS,
    BMC_HEIGHTS
} bmc_height;

/* In pixels, with y upward. They are only claims: format/heights.h holds them against the ink. */
typedef struct bmc_claimed_heights {
    bmc_optional of[BMC_HEIGHTS];
    bmc_place places[BMC_HEIGHTS];
    int32_t line_gap;
} bmc_claimed_heights;

#endif
