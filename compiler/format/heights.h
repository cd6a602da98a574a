/* The heights of a pixel font, measured from its ink: one rule for fonts and for BDF. All values
 * are whole pixels of one strike, with y upward. */
#ifndef BMC_FORMAT_HEIGHTS_H
#define BMC_FORMAT_HEIGHTS_H

#include "model/font.h"
#include "model/heights.h"

/* The upper and lower edges of a glyph's ink. They are equal when it has none. */
typedef struct bmc_ink_span {
    int32_t top, bottom;
} bmc_ink_span;

/* Of raw rows, or of RGBA at depth 32, whose top edge is at `top`. Faint pixels do not count. */
bmc_ink_span bmc_ink_span_of(const uint8_t *rows, uint32_t width, uint32_t height, unsigned depth,
                             int32_t top);

/* Leaves *span as it is when the strike does not draw the character. */
typedef bmc_status bmc_ink_finder(void *user, uint32_t code_point, bmc_ink_span *span);

typedef struct bmc_heights_request {
    bmc_ink_finder *find_ink;
    void *user;
    int32_t ppem, ascender, descender;
    bmc_optional claimed[BMC_HEIGHTS]; /* by the file; each stands only if the ink agrees */
} bmc_heights_request;

typedef struct bmc_heights {
    int32_t of[BMC_HEIGHTS];
    int32_t strikeout_position, strikeout_size; /* the position is its upper edge */
    bool has_letters;                           /* else the values are only guesses from the size */
} bmc_heights;

bmc_status bmc_heights_measure(const bmc_heights_request *request, bmc_heights *heights);

/* A font's own value for one height, in its units. */
bmc_optional bmc_height_in_units(const bmc_font_info *info, bmc_height which);

/* Fills the claims that are missing from an existing font. Values that are no whole pixels are some
 * tool's boilerplate, and claim nothing. */
void bmc_heights_claim_from_font(bmc_heights_request *request, const bmc_font_info *info);

/* Whether an existing font has its strikeout just where `measured` has. Its maker then went by the
 * ink too, as bitmapc does, and any height that differs from the ink was chosen so. */
bool bmc_heights_were_chosen(const bmc_font_info *info, int32_t ppem, const bmc_heights *measured);

#endif
