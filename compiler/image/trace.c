/* An outline turns where one or three of the four pixels around a grid point are ink, and twice
 * where two are and touch only there. One pass over the rows finds these corners, 32 columns at a
 * time. Along a row they pair off into horizontal edges, first with second and so on, and likewise
 * down a column, so a contour is followed by going to each kind of partner in turn. The work grows
 * with the corners rather than the pixels, and no point is made only to be removed. */
#include "image/trace.h"

typedef struct corner {
    uint16_t x, y;    /* from the top left */
    uint32_t partner; /* at the other end of its vertical edge */
    /* Of the horizontal edge that starts here, for a corner of even index. */
    bool has_ink_below, is_followed;
} corner;

typedef struct corner_list {
    corner *items;
    uint32_t count;
    uint32_t *latest; /* by column */
    bmc_box box;      /* of the corners, with y downward */
} corner_list;

void bmc_tracer_release(bmc_tracer *tracer)
{
    bmc_writer_release(&tracer->corners);
    bmc_writer_release(&tracer->columns);
    bmc_contour_space_release(&tracer->space);
}

/* 32 pixels of a row from the byte `first` on, shifted in below those before them. */
static uint64_t shift_in(uint64_t earlier, const uint8_t *row, size_t first, size_t stride)
{
    uint64_t pixels = earlier << 32;
    for (size_t i = first; row && i < BMC_MIN(stride, first + 4); i++)
        pixels |= (uint64_t)row[i] << (24 - 8 * (i - first));
    return pixels;
}

/* `above` and `below` are the rows that meet at `y`; either may be NULL. */
static void find_corners(corner_list *list, const uint8_t *above, const uint8_t *below,
                         uint32_t width, uint16_t y)
{
    size_t stride = bmc_row_bytes(width, 1);
    corner *items = list->items;
    uint32_t count = list->count;
    uint64_t upper = 0, lower = 0;
    for (uint32_t start = 0; start <= width; start += 32) {
        upper = shift_in(upper, above, start / 8, stride);
        lower = shift_in(lower, below, start / 8, stride);
        uint32_t north_west = (uint32_t)(upper >> 1), south_west = (uint32_t)(lower >> 1);
        uint32_t south_east = (uint32_t)lower;
        uint32_t edge_up = north_west ^ (uint32_t)upper, edge_down = south_west ^ south_east;
        uint32_t touches = edge_up & edge_down & (north_west ^ south_west);
        for (uint32_t left = (edge_up ^ edge_down) | touches; left;) {
            unsigned offset = (unsigned)__builtin_clz(left);
            uint32_t bit = 0x80000000u >> offset;
            uint16_t x = (uint16_t)(start + offset);
            left ^= bit;
            /* Of two corners at one point, each keeps to its own pixel of ink. */
            uint32_t is_double = (touches & bit) != 0, first_is_upper = (north_west & bit) != 0;
            uint32_t upper_corner = count + (is_double & ~first_is_upper);
            uint32_t partner = edge_up & bit ? list->latest[x] : upper_corner;
            items[count] = items[count + 1] = (corner){x, y, 0, (south_east & bit) != 0, false};
            items[upper_corner].partner = partner;
            items[partner].partner = upper_corner;
            list->latest[x] = count + (is_double & first_is_upper);
            count += 1 + is_double;
        }
    }
    if (count > list->count) {
        list->box.x_min = BMC_MIN(list->box.x_min, items[list->count].x);
        list->box.x_max = BMC_MAX(list->box.x_max, items[count - 1].x);
        list->box.y_min = items[0].y;
        list->box.y_max = y;
    }
    list->count = count;
}

/* Going right above ink, and left below it, keeps the ink on the right hand. */
static uint32_t follow_contours(const corner_list *list, bmc_point pixel, bmc_point *points,
                                uint16_t *ends)
{
    corner *items = list->items;
    int32_t left = list->box.x_min, bottom = list->box.y_max;
    uint32_t count = 0, contour_count = 0;
    for (uint32_t edge = 0; count < list->count; edge += 2) {
        if (items[edge].is_followed)
            continue;
        uint32_t first = edge + !items[edge].has_ink_below, from = first;
        do {
            uint32_t to = from ^ 1;
            int16_t y = (int16_t)((bottom - items[from].y) * pixel.y);
            points[count++] = (bmc_point){(int16_t)((items[from].x - left) * pixel.x), y};
            points[count++] = (bmc_point){(int16_t)((items[to].x - left) * pixel.x), y};
            items[from & to].is_followed = true;
            from = items[to].partner;
        } while (from != first);
        ends[contour_count++] = (uint16_t)(count - 1);
    }
    return contour_count;
}

bmc_status bmc_trace(bmc_tracer *tracer, const bmc_bit_mask *mask, bmc_point pixel,
                     bmc_planned_outline *outline)
{
    *outline = (bmc_planned_outline){0};
    uint32_t width = (uint32_t)mask->width, height = (uint32_t)mask->height;
    if (width == 0 || height == 0)
        return BMC_OK;
    size_t room = BMC_MOST_TRACED_POINTS + 2 * ((size_t)width + 1) + 1;
    corner_list list = {.items = bmc_scratch_bytes(&tracer->corners, room * sizeof(corner)),
                        .latest =
                            bmc_scratch_bytes(&tracer->columns, (width + 1) * sizeof(uint32_t)),
                        .box.x_min = INT32_MAX};
    if (!list.items || !list.latest)
        return BMC_ERR_MEMORY;
    size_t stride = bmc_row_bytes(width, 1);
    for (uint32_t y = 0; y <= height; y++) {
        find_corners(&list, y ? mask->rows + (y - 1) * stride : NULL,
                     y < height ? mask->rows + y * stride : NULL, width, (uint16_t)y);
        if (list.count > BMC_MOST_TRACED_POINTS)
            return BMC_ERR_INPUT;
    }
    if (list.count == 0)
        return BMC_OK;
    bmc_point *points = bmc_scratch_bytes(&tracer->space.points, list.count * sizeof *points);
    uint16_t *ends = bmc_scratch_bytes(&tracer->space.ends, list.count / 4 * sizeof *ends);
    if (!points || !ends)
        return BMC_ERR_MEMORY;
    outline->contours =
        (bmc_contours){points, ends, NULL, list.count, follow_contours(&list, pixel, points, ends)};
    outline->box =
        (bmc_box){(mask->left + list.box.x_min) * pixel.x, (mask->top - list.box.y_max) * pixel.y,
                  (mask->left + list.box.x_max) * pixel.x, (mask->top - list.box.y_min) * pixel.y};
    return BMC_OK;
}
