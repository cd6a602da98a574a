/* A pixel font's weight, slant, width and further style words. */
#ifndef BMC_INPUT_PIXEL_STYLE_H
#define BMC_INPUT_PIXEL_STYLE_H

#include "input/pixel/face.h"
#include "model/font.h"

/* Fills in the style and width class that `info`, which has its family, lacks. */
bmc_status bmc_pixel_style_adopt(const bmc_pixel_face *face, bmc_font_info *info);

/* Logs a weight or slant other than that of earlier files. */
bmc_status bmc_pixel_style_check(const bmc_pixel_face *face, bmc_font_info *info);

/* Sets the face's four style properties from a style's name, such as "Condensed Bold". */
bmc_status bmc_pixel_style_state(bmc_pixel_face *face, const char *name, uint32_t line);

/* WEIGHT_NAME, SLANT, SETWIDTH_NAME and ADD_STYLE_NAME. */
typedef struct bmc_xlfd_style {
    const char *weight, *slant, *width, *others;
} bmc_xlfd_style;

/* The way back: sorts the words of a font's style into those properties. */
bmc_status bmc_pixel_style_split(bmc_arena *arena, const bmc_font_info *info,
                                 bmc_xlfd_style *style);

#endif
