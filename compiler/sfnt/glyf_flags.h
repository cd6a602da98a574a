/* The flags of an outline in glyf. */
#ifndef BMC_SFNT_GLYF_FLAGS_H
#define BMC_SFNT_GLYF_FLAGS_H

/* Of a point. The flags for y are those for x, shifted left by one. */
enum {
    BMC_POINT_ON_CURVE = 1,
    BMC_POINT_X_IS_BYTE = 2,
    BMC_POINT_REPEATS = 8,
    BMC_POINT_X_SAME_OR_POSITIVE = 0x10,
    BMC_POINT_OVERLAPS = 0x40,
    BMC_POINT_CUBIC = 0x80
};

/* Of a part of a composite. */
enum {
    BMC_PART_ARGUMENTS_ARE_WORDS = 1,
    BMC_PART_ARGUMENTS_ARE_OFFSETS = 2, /* else they are points to match */
    BMC_PART_HAS_SCALE = 8,
    BMC_PART_HAS_NEXT = 0x20,
    BMC_PART_HAS_TWO_SCALES = 0x40,
    BMC_PART_HAS_MATRIX = 0x80,
    BMC_PART_HAS_INSTRUCTIONS = 0x100
};

#endif
