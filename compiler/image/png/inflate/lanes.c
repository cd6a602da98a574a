#include "image/png/inflate/lanes.h"

#if defined(__x86_64__)

/* A lane's share of the stream at most, and how far it runs on into the next one's, in bits. */
enum { SHARE = 12 << 10, OVERLAP = 256, STEPS_AT_ONCE = 8 };

/* Literals and matches alternate unpredictably, so this treats both alike. It uses at most 48 bits,
 * and returns the next position. */
BMC_TUNED __attribute__((always_inline)) static inline size_t
take_step(const bmc_block_codes *codes, const uint8_t *data, size_t position, bmc_lane *lane,
          size_t step)
{
    uint64_t bits = bmc_bits_at(data, position);
    uint32_t first = codes->first[bits % (1 << BMC_FIRST_BITS)];
    uint64_t rest = bits >> (first & 63);
    const uint32_t *table =
        (const void *)((const char *)codes->second + (first & BMC_ENTRY_LITERAL));
    uint32_t second = table[rest % (1 << BMC_SECOND_BITS)];
    if (__builtin_expect((first | second) & BMC_ENTRY_RARE, 0)) {
        first = bmc_code_search(&codes->symbols, bits);
        rest = bits >> (first & 63);
        bool is_length = !(first & (BMC_ENTRY_LITERAL | BMC_ENTRY_RARE));
        second = is_length ? bmc_code_search(&codes->distances, rest) : 0;
    }
    lane->position[step] = (uint32_t)position;
    lane->first[step] = first;
    lane->first_bits[step] = (uint32_t)bits;
    lane->second[step] = second;
    lane->second_bits[step] = (uint32_t)rest;
    return position + (uint8_t)(first + second);
}

/* Until every lane has done its share, or they are full. */
BMC_TUNED static void run_lanes(const bmc_block_codes *codes, bmc_bit_stream in, size_t reach,
                                bmc_lane *lanes)
{
    size_t left = BMC_MIN(in.end - in.position, reach);
    size_t share = left / (left / (BMC_LANE_COUNT * (size_t)SHARE) + 1) / BMC_LANE_COUNT;
    size_t positions[BMC_LANE_COUNT], step = 0;
    for (size_t i = 0; i < BMC_LANE_COUNT; i++)
        positions[i] = in.position + i * share;
    for (bool more = true; more && step < BMC_LANE_ROOM - 2 * STEPS_AT_ONCE;) {
        for (size_t pause = step + STEPS_AT_ONCE; step < pause; step++) {
#pragma GCC unroll 4
            for (size_t i = 0; i < BMC_LANE_COUNT; i++)
                positions[i] = take_step(codes, in.data, positions[i], &lanes[i], step);
        }
        more = false;
#pragma GCC unroll 4
        for (size_t i = 0; i < BMC_LANE_COUNT; i++) {
            positions[i] = BMC_MIN(positions[i], in.end); /* no sound block gets this far */
            more |= positions[i] < BMC_MIN(in.position + (i + 1) * share + OVERLAP, in.end);
        }
    }
    for (size_t i = 0; i < BMC_LANE_COUNT; i++) {
        lanes[i].position[step] = (uint32_t)positions[i];
        lanes[i].from = 0;
        lanes[i].to = step;
    }
}

/* Ends `lane` and starts `next` at a position that both have reached, if there is one. */
static bool hand_over(bmc_lane *lane, bmc_lane *next)
{
    size_t mine = lane->to, theirs = 0;
    while (mine > lane->from && lane->position[mine] > next->position[0])
        mine -= BMC_MIN(mine - lane->from, 16);
    while (lane->position[mine] != next->position[theirs]) {
        if (mine == lane->to || theirs == next->to)
            return false;
        bool behind = lane->position[mine] < next->position[theirs];
        mine += behind;
        theirs += !behind;
    }
    lane->to = mine;
    next->from = theirs;
    return true;
}

size_t bmc_lanes_scan(const bmc_block_codes *codes, const bmc_bit_stream *in, size_t reach,
                      bmc_lane *lanes)
{
    run_lanes(codes, *in, reach, lanes);
    size_t joined = 1;
    while (joined < BMC_LANE_COUNT && hand_over(&lanes[joined - 1], &lanes[joined]))
        joined++;
    return joined;
}

#endif
