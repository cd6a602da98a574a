#include "image/lossy/axes.h"

#define UNIT_BITS 14 /* of an axis's length */
#define ITERATIONS 6
#define SAMPLED_ROWS 43
#define VARYING_DISTANCE 100

enum { MOST_PAIRS = BMC_STACKED_AXES / 2 };

/* BMC_LANES positions of every member. */
typedef struct stack {
    bmc_lanes pairs[MOST_PAIRS];
    bmc_lanes visible, opaque, clashing;
} stack;

/* False when nothing is visible, and the pairs are then not set. */
static bool load_stack(bmc_family family, size_t x, size_t y, stack *s)
{
    size_t width = family.members->width;
    bmc_lanes pixels[BMC_LOSSY_MOST_MEMBERS], least = bmc_all(255), most = bmc_all(0);
    for (size_t m = 0; m < family.count; m++) {
        pixels[m] = bmc_pixels_in_row(family.members[m].rgba + 4 * width * y, x, width);
        least = bmc_min(least, pixels[m] >> 24 & 255);
        most = bmc_max(most, pixels[m] >> 24 & 255);
    }
    s->visible = least > 0;
    s->opaque = most == 255;
    s->clashing = (~s->visible | s->opaque) & (most - least > BMC_LOSSY_MOST_ALPHA_CHANGE);
    if (bmc_true_lanes(s->visible) == 0)
        return false;
    for (size_t m = 0; m < family.count; m++)
        bmc_colour_points_of((pixels[m] | bmc_shift_up(s->opaque, 24)) & s->visible,
                             &s->pairs[BMC_PICTURE_PLANES * m]);
    return true;
}

static void add_moments(bmc_axes *axes, size_t length, size_t sample_count)
{
    for (size_t i = 0; i < length; i++)
        for (size_t k = 0; k <= i; k++) {
            int32_t sum = 0;
            for (size_t n = 0; n < sample_count; n++)
                sum += axes->samples[i][n] * axes->samples[k][n];
            axes->moments[k][i] = axes->moments[i][k] += sum;
        }
}

/* Only changes along a row are sampled, or large flat areas would crowd out the details. */
static void take_moments(bmc_axes *axes, bmc_family family, size_t length)
{
    for (size_t i = 0; i < length; i++)
        memset(axes->moments[i], 0, length * sizeof **axes->moments);
    stack s = {0};
    size_t count = 0, height = family.members->height;
    int32_t previous = 0;
    for (size_t y = 0; y < height; y += (height + SAMPLED_ROWS - 1) / SAMPLED_ROWS)
        for (size_t x = 0; x < family.members->width; x += BMC_LANES) {
            if (!load_stack(family, x, y, &s))
                continue;
            for (unsigned lane = 0; lane < BMC_LANES; lane++) {
                if (!s.visible[lane] || s.pairs[0][lane] == previous)
                    continue;
                previous = s.pairs[0][lane];
                for (size_t i = 0; i < length; i++)
                    axes->samples[i][count] = (int16_t)(s.pairs[i / 2][lane] >> (i % 2 * 16));
                if (++count == BMC_COUNT(*axes->samples)) {
                    add_moments(axes, length, count);
                    count = 0;
                }
            }
        }
    add_moments(axes, length, count);
}

static int64_t square_root(int64_t value)
{
    int64_t root = 0;
    for (int64_t bit = (int64_t)1 << 30; bit; bit >>= 1)
        root += (root + bit) * (root + bit) <= value ? bit : 0;
    return root;
}

/* Halves or doubles a vector until its greatest number has 24 bits. */
static void rescale(int64_t *vector, size_t length)
{
    uint64_t bits = 1;
    for (size_t i = 0; i < length; i++)
        bits |= (uint64_t)BMC_MAX(vector[i], -vector[i]);
    int excess = 64 - __builtin_clzll(bits) - 24;
    for (size_t i = 0; i < length; i++)
        vector[i] = excess > 0 ? vector[i] / ((int64_t)1 << excess) : vector[i] * (1 << -excess);
}

/* Makes an axis of the part of `vector` that is at right angles to those before it. The second
 * round removes what the rounding of those axes left. */
static void set_axis(bmc_axes *axes, size_t number, int64_t *vector, size_t length)
{
    for (int round = 0; round < 2; round++) {
        rescale(vector, length);
        for (size_t earlier = 0; earlier < number; earlier++) {
            int64_t along = 0;
            for (size_t i = 0; i < length; i++)
                along += vector[i] * axes->axis[earlier][i];
            for (size_t i = 0; i < length; i++)
                vector[i] -= along * axes->axis[earlier][i] / (1 << 2 * UNIT_BITS);
        }
    }
    int64_t squares = 0;
    for (size_t i = 0; i < length; i++)
        squares += vector[i] * vector[i];
    /* If next to nothing is left, the earlier axes hold everything. */
    int64_t norm = square_root(squares);
    for (size_t i = 0; i < length; i++)
        axes->axis[number][i] = norm > 1 << 20 ? bmc_scale(vector[i], 1 << UNIT_BITS, norm) : 0;
}

/* The first axis is the members' mean alpha. Power iteration finds the others, best first. */
static void find_axes(bmc_axes *axes, size_t length)
{
    int64_t vector[BMC_STACKED_AXES];
    for (size_t i = 0; i < length; i++)
        vector[i] = i % (2 * BMC_PICTURE_PLANES) == 1;
    set_axis(axes, 0, vector, length);
    for (size_t number = 1; number < BMC_AXES; number++) {
        for (size_t i = 0; i < length; i++)
            vector[i] = (int64_t)bmc_word_hash((uint32_t)((i + 1) * (i + 7 * number)), 8) - 128;
        set_axis(axes, number, vector, length);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            for (size_t i = 0; i < length; i++) {
                vector[i] = 0;
                for (size_t k = 0; k < length; k++)
                    vector[i] += axes->moments[i][k] * axes->axis[number][k];
            }
            set_axis(axes, number, vector, length);
        }
    }
}

static void store_points(const stack *s, size_t pair_count, int32_t factors[BMC_AXES][MOST_PAIRS],
                         bmc_canvas *canvas, size_t position)
{
    bmc_lanes along[BMC_AXES], varies = bmc_all(0);
    for (size_t number = 0; number < BMC_AXES; number++)
        along[number] = bmc_all(1 << (UNIT_BITS - 1));
    for (size_t p = 0; p < pair_count; p++) {
        for (size_t number = 0; number < BMC_AXES; number++)
            along[number] += bmc_dot_pairs(s->pairs[p], bmc_all(factors[number][p]));
        bmc_lanes apart = bmc_subtract_pairs(s->pairs[p], s->pairs[p % BMC_PICTURE_PLANES]);
        varies |= bmc_dot_pairs(apart, apart) > VARYING_DISTANCE;
    }
    bmc_lanes alpha = bmc_min(along[0] >> UNIT_BITS, bmc_all(BMC_OPAQUE - 1));
    alpha = bmc_choose(s->opaque, bmc_all(BMC_OPAQUE), alpha);
    bmc_save(canvas->source + position, bmc_pairs(along[1] >> UNIT_BITS, alpha));
    for (size_t plane = 1; plane < BMC_FAMILY_PLANES; plane++)
        bmc_save(canvas->source + plane * canvas->pitch + position,
                 bmc_pairs(along[2 * plane] >> UNIT_BITS, along[2 * plane + 1] >> UNIT_BITS));
    for (unsigned lane = 0; lane < BMC_LANES; lane++)
        canvas->varies[position + lane] = varies[lane];
}

bool bmc_axes_load_family(bmc_axes *axes, bmc_canvas *canvas, bmc_family family,
                          int32_t smooth_bonus)
{
    size_t pair_count = BMC_PICTURE_PLANES * family.count;
    take_moments(axes, family, 2 * pair_count);
    find_axes(axes, 2 * pair_count);

    int32_t factors[BMC_AXES][MOST_PAIRS];
    int64_t root = square_root((int64_t)family.count << 2 * UNIT_BITS);
    for (size_t number = 0; number < BMC_AXES; number++)
        for (size_t p = 0; p < pair_count; p++)
            factors[number][p] =
                bmc_pair(bmc_scale(axes->axis[number][2 * p], 1 << UNIT_BITS, root),
                         bmc_scale(axes->axis[number][2 * p + 1], 1 << UNIT_BITS, root));

    bmc_canvas_begin(canvas, family.members, BMC_FAMILY_PLANES);
    for (size_t y = 0; y < family.members->height; y++)
        for (size_t x = 0; x < family.members->width; x += BMC_LANES) {
            stack s;
            bool visible = load_stack(family, x, y, &s);
            if (bmc_true_lanes(s.clashing))
                return false;
            if (visible)
                store_points(&s, pair_count, factors, canvas, y * canvas->stride + 1 + x);
        }
    bmc_canvas_finish(canvas, smooth_bonus);
    return true;
}
