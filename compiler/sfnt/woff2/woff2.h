/* WOFF2, through Brotli. Without Brotli these log what to install. */
#ifndef BMC_SFNT_WOFF2_WOFF2_H
#define BMC_SFNT_WOFF2_WOFF2_H

#include "sfnt/directory.h"

/* Which fonts get the slowest and best compression. */
typedef enum bmc_woff2_pace {
    BMC_WOFF2_HURRIED, /* none */
    BMC_WOFF2_USUAL,   /* small ones */
    BMC_WOFF2_PATIENT  /* all, and progress is reported, as a share of the font's glyphs */
} bmc_woff2_pace;

/* `sfnt` is a whole font file, and `woff2` is empty. */
bmc_status bmc_woff2_encode(bmc_run *run, bmc_bytes sfnt, bmc_woff2_pace pace, bmc_writer *woff2);

/* Sets file->member_count and, if there is such a member, replaces file->bytes with that font as an
 * sfnt. Logs damage, and content that expands enormously. */
bmc_status bmc_woff2_decode(bmc_run *run, uint32_t member, bmc_font_file *file);

#endif
