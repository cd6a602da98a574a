/* Cuts a stretch of a block into steps: a length with its distance, or one or two literals.
 *
 * Each step waits for the one before, so several lanes start at evenly spaced guesses and run side
 * by side. A lane that starts within a code reads nonsense at first, but Huffman codes soon fall
 * into step. Only what follows the place where it meets the lane before it is used. */
#ifndef BMC_IMAGE_PNG_INFLATE_LANES_H
#define BMC_IMAGE_PNG_INFLATE_LANES_H

#include "image/png/inflate/codes.h"

/* Eight of the room's steps are spare, so that vectors may read past the last. */
enum { BMC_LANE_COUNT = 4, BMC_LANE_ROOM = 1088 };

/* Each step's two entries, and the bits from the start of each. The second entry may be 0. */
typedef struct bmc_lane {
    uint32_t position[BMC_LANE_ROOM]; /* also of the step after the last */
    uint32_t first[BMC_LANE_ROOM], first_bits[BMC_LANE_ROOM];
    uint32_t second[BMC_LANE_ROOM], second_bits[BMC_LANE_ROOM];
    size_t from, to; /* the steps that are real; they run on past the end of the block */
} bmc_lane;

/* Covers about `reach` bits at most. Returns how many lanes, from the first, follow one another. */
size_t bmc_lanes_scan(const bmc_block_codes *codes, const bmc_bit_stream *in, size_t reach,
                      bmc_lane *lanes);

#endif
