/* The glyphs of an SFD strike. Each function starts after the keyword of its line. */
#ifndef BMC_INPUT_PIXEL_SFD_BITMAPS_H
#define BMC_INPUT_PIXEL_SFD_BITMAPS_H

#include "input/pixel/sfd/sfd.h"

/* One glyph drawn within another, as an accent is. Both are indexes into the face's glyphs. */
typedef struct bmc_sfd_reference {
    uint32_t glyph, part;
    int32_t x, y; /* y upward */
    uint32_t line;
} bmc_sfd_reference;

typedef BMC_LIST(bmc_sfd_reference) bmc_sfd_references;

/* Reads a BDFChar line and the pixels after it into a glyph of the face, without a code. */
bmc_status bmc_sfd_read_bitmap(bmc_sfd *sfd, bmc_cursor *c);

/* Reads a BDFRefChar line. These follow the last BDFChar. */
bmc_status bmc_sfd_read_reference(bmc_sfd *sfd, bmc_cursor *c, bmc_sfd_references *references);

/* Draws the parts into the glyphs that refer to them. */
bmc_status bmc_sfd_flatten(bmc_pixel_face *face, bmc_sfd_references *references);

#endif
