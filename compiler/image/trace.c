/* An outline turns where one or three of the four pixels around a grid point are ink, and twice
 * where two are and touch only there. One pass over the rows finds these corners, 32 columns at a
 * time. Along a row they pair off into horizontal edges, first with second and so on, and likewise
 * down a column, so a contour is followed by going to each kind of partner in turn. The work grows
 * with the corners rather than the pixels, and no point is made only to be removed. */
#include "image/trace.h"

#include <string.h>

enum { COLUMNS = UINT8_MAX + 1, WORDS = COLUMNS / 32, MOST_CORNERS = BMC_MOST_TRACED_POINTS + 1 };
enum { INK_BELOW = 1, FOLLOWED = 2 };

typedef struct corner {
    uint8_t x, y;     /* from the top left */
    uint16_t partner; /* at the other end of its vertical edge */
} corner;

typedef struct corner_list {
    corner items[MOST_CORNERS];
    uint8_t edges[MOST_CORNERS / 2 + 1]; /* the state of the horizontal edge of each pair */
    uint16_t latest[COLUMNS];            /* the last corner in each column */
    uint32_t count;
    uint32_t left, right;
} corner_list;

/* Each word has the 33 pixels on one side of 32 grid points. The first point has the high bit. */
static inline uint32_t single_corners(uint64_t above, uint64_t below)
{
    return (uint32_t)(above ^ above >> 1 ^ below ^ below >> 1);
}

static inline uint32_t double_corners(uint64_t above, uint64_t below)
{
    return (uint32_t)((above ^ above >> 1) & (below ^ below >> 1) & (above ^ below));
}

/* Slides on to the pixels below the next 32 grid points of a row. */
static inline uint64_t slide(uint64_t below, const bmc_bit_mask *mask, size_t word, int32_t y)
{
    return below << 32 | (y < mask->height ? bmc_bit_mask_word(mask, word, y) : 0);
}

uint32_t bmc_trace_count(const bmc_bit_mask *mask)
{
    uint64_t above[WORDS] = {0};
    uint32_t count = 0;
    for (int32_t y = 0; mask->width && y <= mask->height; y++) {
        uint64_t below = 0;
        for (size_t i = 0; i <= (size_t)mask->width / 32; above[i++] = below) {
            below = slide(below, mask, i, y);
            uint64_t doubles = double_corners(above[i], below);
            count += (uint32_t)__builtin_popcountll(doubles << 32 | doubles |
                                                    single_corners(above[i], below));
        }
    }
    return count;
}

static inline uint32_t add_corners(corner_list *list, uint32_t count, corner first, uint64_t above,
                                   uint64_t below)
{
    uint32_t edge_up = (uint32_t)(above ^ above >> 1), south_west = (uint32_t)(below >> 1);
    uint32_t touches = double_corners(above, below);
    for (uint32_t left = single_corners(above, below) | touches; left;) {
        unsigned bit = 31 ^ (unsigned)__builtin_clz(left);
        uint8_t x = (uint8_t)(first.x + 31 - bit);
        left ^= 1u << bit;
        /* Of two corners at one point, each keeps to its own pixel of ink. */
        uint32_t is_double = touches >> bit & 1, second_is_upper = is_double & south_west >> bit;
        uint32_t upper = count + second_is_upper;
        /* A corner whose edge goes down is its own partner for now. No branch could predict it. */
        uint32_t partner = upper ^ ((upper ^ list->latest[x]) & -(edge_up >> bit & 1));
        list->items[count] = list->items[count + 1] = (corner){x, first.y, (uint16_t)partner};
        list->items[partner].partner = (uint16_t)upper;
        list->latest[x] = (uint16_t)(count + is_double - second_is_upper);
        count += 1 + is_double;
        list->edges[count / 2] = below >> bit & INK_BELOW;
    }
    return count;
}

static void find_corners(corner_list *list, const bmc_bit_mask *mask)
{
    size_t words = (size_t)mask->width / 32 + 1;
    uint64_t above[WORDS] = {0};
    uint32_t count = 0;
    memset(list->latest, 0, ((size_t)mask->width + 1) * sizeof *list->latest);
    list->left = COLUMNS;
    list->right = 0;
    for (int32_t y = 0; y <= mask->height; y++) {
        uint32_t earlier = count;
        uint64_t below = 0;
        for (size_t i = 0; i < words; above[i++] = below) {
            below = slide(below, mask, i, y);
            count = add_corners(list, count, (corner){(uint8_t)(32 * i), (uint8_t)y, 0}, above[i],
                                below);
        }
        if (count > earlier) {
            list->left = BMC_MIN(list->left, list->items[earlier].x);
            list->right = BMC_MAX(list->right, list->items[count - 1].x);
        }
    }
    list->count = count;
}

/* Going right above ink, and left below it, keeps the ink on the right hand. */
static uint32_t follow_contours(corner_list *list, bmc_point pixel, bmc_point *points,
                                uint16_t *ends)
{
    const corner *items = list->items;
    int32_t left = (int32_t)list->left, bottom = items[list->count - 1].y;
    uint32_t count = 0, contour_count = 0;
    for (uint32_t edge = 0, total = list->count; count < total; edge++) {
        while (list->edges[edge] == FOLLOWED)
            edge++;
        uint32_t first = 2 * edge + !list->edges[edge], from = first;
        do {
            corner start = items[from], end = items[from ^ 1];
            int16_t y = (int16_t)((bottom - start.y) * pixel.y);
            points[count++] = (bmc_point){(int16_t)((start.x - left) * pixel.x), y};
            points[count++] = (bmc_point){(int16_t)((end.x - left) * pixel.x), y};
            list->edges[from / 2] = FOLLOWED;
            from = end.partner;
        } while (from != first);
        ends[contour_count++] = (uint16_t)(count - 1);
    }
    return contour_count;
}

bmc_status bmc_trace(const bmc_bit_mask *mask, bmc_point pixel, bmc_writer *scratch,
                     bmc_point *room, bmc_planned_outline *outline)
{
    corner_list *list = bmc_scratch_bytes(scratch, sizeof *list);
    if (!list)
        return BMC_ERR_MEMORY;
    find_corners(list, mask);
    uint16_t *ends = (uint16_t *)(room + list->count);
    outline->contours =
        (bmc_contours){room, ends, NULL, list->count, follow_contours(list, pixel, room, ends)};
    outline->box = (bmc_box){(mask->left + (int32_t)list->left) * pixel.x,
                             (mask->top - list->items[list->count - 1].y) * pixel.y,
                             (mask->left + (int32_t)list->right) * pixel.x,
                             (mask->top - list->items[0].y) * pixel.y};
    return BMC_OK;
}
