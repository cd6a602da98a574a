#include "image/families/sketch.h"

#include <stdlib.h>
#include <string.h>

#include "image/lossy/lossy.h"

/* Steps between neighbours, summed over the channels. */
#define CLEAR_EDGE 32
#define TRACE_OF_EDGE 3

enum { WORDS = sizeof(((bmc_feature *)0)->clear) / sizeof(uint64_t) };

/* Each word samples the whole picture, so the first usually tells two outlines apart. */
static void mark(bmc_feature *feature, unsigned column, unsigned row, bool clear, bool trace)
{
    unsigned bit = (column + 5 * row) % WORDS * 64 + 2 * row + column / WORDS;
    feature->clear[bit / 8] |= (uint8_t)(clear << bit % 8);
    feature->trace[bit / 8] |= (uint8_t)(trace << bit % 8);
}

static int step_between(const uint8_t *a, const uint8_t *b)
{
    int step = abs(a[3] - b[3]);
    for (unsigned c = 0; c < 3; c++)
        step += abs(bmc_premultiply(a[c], a[3]) - bmc_premultiply(b[c], b[3]));
    return step;
}

void bmc_sketch_take(const bmc_pixels *pixels, bmc_sketch *sketch)
{
    memset(sketch, 0, sizeof *sketch);
    int32_t reach = (int32_t)BMC_MAX(pixels->width / (2 * BMC_SKETCH_SIDE), 1);
    for (unsigned row = 0; row < BMC_SKETCH_SIDE; row++)
        for (unsigned column = 0; column < BMC_SKETCH_SIDE; column++) {
            int32_t x = (int32_t)((2 * column + 1) * pixels->width / (2 * BMC_SKETCH_SIDE));
            int32_t y = (int32_t)((2 * row + 1) * pixels->height / (2 * BMC_SKETCH_SIDE));
            const uint8_t *pixel = bmc_pixel_at(pixels, x, y);
            const uint8_t *neighbours[] = {bmc_pixel_at(pixels, x - reach, y),
                                           bmc_pixel_at(pixels, x, y - reach)};
            int alpha = pixel[3];
            mark(&sketch->ink, column, row, alpha > BMC_LOSSY_MOST_ALPHA_CHANGE, alpha > 0);
            mark(&sketch->see_through, column, row, alpha < 255 - BMC_LOSSY_MOST_ALPHA_CHANGE,
                 alpha < 255);
            for (unsigned i = 0; i < 2; i++) {
                int step = neighbours[i] ? step_between(pixel, neighbours[i]) : 0;
                mark(&sketch->edges[i], column, row, step >= CLEAR_EDGE, step >= TRACE_OF_EDGE);
            }
        }
}

static uint64_t word_at(const uint8_t *bits, size_t word)
{
    uint64_t value;
    memcpy(&value, bits + word * sizeof value, sizeof value);
    return value;
}

static uint64_t disagreement(const bmc_feature *a, const bmc_feature *b, size_t word)
{
    return (word_at(a->clear, word) & ~word_at(b->trace, word)) |
           (word_at(b->clear, word) & ~word_at(a->trace, word));
}

unsigned bmc_sketch_difference(const bmc_sketch *a, const bmc_sketch *b)
{
    for (size_t word = 0; word < WORDS; word++)
        if (disagreement(&a->ink, &b->ink, word) ||
            disagreement(&a->see_through, &b->see_through, word))
            return BMC_UNLIKE;
    int edges = 1, disputed = 0;
    for (size_t i = 0; i < BMC_COUNT(a->edges); i++)
        for (size_t word = 0; word < WORDS; word++) {
            edges += __builtin_popcountll(word_at(a->edges[i].clear, word) |
                                          word_at(b->edges[i].clear, word));
            disputed += __builtin_popcountll(disagreement(&a->edges[i], &b->edges[i], word));
        }
    return BMC_UNLIKE * (unsigned)disputed / (unsigned)edges;
}
