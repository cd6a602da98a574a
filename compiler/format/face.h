/* What head, hhea, OS/2, name and post say of a font. */
#ifndef BMC_FORMAT_FACE_H
#define BMC_FORMAT_FACE_H

#include "model/font.h"

typedef struct bmc_box {
    int32_t x_min, y_min, x_max, y_max;
} bmc_box;

static inline bmc_box bmc_box_union(bmc_box a, bmc_box b)
{
    return (bmc_box){BMC_MIN(a.x_min, b.x_min), BMC_MIN(a.y_min, b.y_min),
                     BMC_MAX(a.x_max, b.x_max), BMC_MAX(a.y_max, b.y_max)};
}

/* The nearest value that a 16-bit field holds, also when negated. */
static inline int32_t bmc_clamp_units(int32_t units)
{
    return BMC_MAX(-INT16_MAX, BMC_MIN(units, INT16_MAX));
}

/* The font as a whole, in font units. */
typedef struct bmc_face {
    int32_t units_per_em, ascender, descender, line_gap;
    int32_t x_height, cap_height, underline_position, underline_thickness;
    int32_t strikeout_position, strikeout_size, average_width;
    int32_t weight, width_class;
    int32_t column_width; /* of vertical text */
    bool bold, italic, fixed_pitch;
    /* These make the face differ from an existing font's tables, though the user stated nothing. */
    bool follows_ink;      /* its heights and pitch were measured for this file's strike */
    bool is_named_by_size; /* its style ends in a word for that strike */
    bmc_box ink;
    int32_t min_right_side_bearing;
    uint32_t lowest_ppem;
    int32_t revision; /* 16.16 */
    int64_t date;     /* seconds since 1970 */
    char vendor[5];
    BMC_LIST(bmc_name) names; /* one for each ID, in no order */
} bmc_face;

#endif
