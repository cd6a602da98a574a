/* https://learn.microsoft.com/typography/opentype/spec/glyf#simple-glyph-description
 * A traced font has millions of points whose steps no branch predictor can guess, so both
 * directions work on bare bytes, after one check of the room, and choose by arithmetic or table. */
#include "sfnt/simple_glyph.h"

#include <stdlib.h>
#include <string.h>

#include "sfnt/glyf_flags.h"
#include "sfnt/loca.h"

enum { X, Y };

/* Stores two bytes, and moves past those that count. Returns the axis's flags. */
static inline unsigned write_step(uint8_t **at, int32_t step, unsigned axis)
{
    if (step == 0)
        return (unsigned)BMC_POINT_X_SAME_OR_POSITIVE << axis;
    unsigned length = (unsigned)abs(step);
    unsigned is_word = length > UINT8_MAX;
    (*at)[0] = (uint8_t)(is_word ? (unsigned)step >> 8 : length);
    (*at)[1] = (uint8_t)step;
    *at += 1 + is_word;
    unsigned as_byte = BMC_POINT_X_IS_BYTE | (step > 0) * BMC_POINT_X_SAME_OR_POSITIVE;
    return (as_byte & (is_word - 1)) << axis;
}

/* In place. Two equal flags gain nothing by a count, and stay as fontTools leaves them. */
static size_t pack_flags(uint8_t *flags, size_t count)
{
    size_t size = 0;
    while (size + 1 < count && flags[size] != flags[size + 1])
        size++;
    for (size_t i = size, run; i < count; i += run) {
        uint8_t flag = flags[i];
        run = 1;
        while (i + run < count && flags[i + run] == flag && run <= UINT8_MAX)
            run++;
        flags[size++] = flag | (run > 2 ? BMC_POINT_REPEATS : 0);
        if (run > 1)
            flags[size++] = run > 2 ? (uint8_t)(run - 1) : flag;
    }
    return size;
}

void bmc_simple_glyph_write(bmc_writer *w, const bmc_contours *contours, bmc_point origin,
                            bmc_bytes instructions)
{
    for (uint32_t i = 0; i < contours->contour_count; i++)
        bmc_write_u16(w, contours->ends[i]);
    bmc_write_u16(w, (int64_t)instructions.size);
    bmc_write_bytes(w, instructions.data, instructions.size);
    size_t count = contours->point_count;
    uint8_t *flags = bmc_writer_extend(w, 5 * count);
    if (!flags)
        return;
    const bmc_point *points = contours->points;
    const uint8_t *kinds = contours->kinds;
    uint8_t *const starts[] = {flags + count, flags + 3 * count};
    uint8_t *x_at = starts[X], *y_at = starts[Y];
    int32_t x = -origin.x, y = -origin.y;
    for (size_t i = 0; i < count; i++) {
        bmc_point point = points[i];
        flags[i] = (uint8_t)((kinds ? kinds[i] : BMC_POINT_ON_CURVE) |
                             write_step(&x_at, point.x - x, X) | write_step(&y_at, point.y - y, Y));
        x = point.x;
        y = point.y;
    }
    uint8_t *end = flags + pack_flags(flags, count);
    const size_t sizes[] = {(size_t)(x_at - starts[X]), (size_t)(y_at - starts[Y])};
    for (size_t axis = X; axis <= Y; end += sizes[axis++])
        memmove(end, starts[axis], sizes[axis]);
    w->size = (size_t)(end - w->data);
}

/* How a step is stored, by its axis's two flags as x has them. */
static const struct step_form {
    uint16_t mask;
    int8_t sign;
    uint8_t size;
} step_forms[] = {[0] = {UINT16_MAX, 1, 2},
                  [BMC_POINT_X_IS_BYTE] = {UINT8_MAX, -1, 1},
                  [BMC_POINT_X_SAME_OR_POSITIVE] = {0, 0, 0},
                  [BMC_POINT_X_IS_BYTE | BMC_POINT_X_SAME_OR_POSITIVE] = {UINT8_MAX, 1, 1}};

static inline const struct step_form *form_of(unsigned flag, unsigned axis)
{
    return &step_forms[flag >> axis & (BMC_POINT_X_IS_BYTE | BMC_POINT_X_SAME_OR_POSITIVE)];
}

/* The same as the form's size, by arithmetic that compilers can turn into vector instructions. */
static inline uint8_t size_of_step(uint8_t flag, unsigned axis)
{
    bool is_byte = flag & BMC_POINT_X_IS_BYTE << axis;
    return is_byte ? 1 : flag & BMC_POINT_X_SAME_OR_POSITIVE << axis ? 0 : 2;
}

/* Fetches the two bytes before the step's end, which the glyph's header guarantees. */
static inline int32_t read_step(const uint8_t **at, const struct step_form *form)
{
    *at += form->size;
    return (((*at)[-2] << 8 | (*at)[-1]) & form->mask) * form->sign;
}

/* One flag for each point: where they lie, unless some are counted, and then in `unpacked`. */
static const uint8_t *read_flags(bmc_reader *r, uint8_t *unpacked, size_t count)
{
    bmc_reader ahead = *r;
    bmc_bytes plain = bmc_read_bytes(&ahead, count);
    uint8_t seen = ahead.failed ? BMC_POINT_REPEATS : 0;
    for (size_t i = 0; i < plain.size; i++)
        seen |= plain.data[i];
    if (!(seen & BMC_POINT_REPEATS)) {
        *r = ahead;
        return plain.data;
    }
    for (size_t done = 0, run; done < count && !r->failed; done += run) {
        uint8_t flag = bmc_read_u8(r);
        run = flag & BMC_POINT_REPEATS ? 1u + bmc_read_u8(r) : 1;
        r->failed |= run > count - done;
        memset(unpacked + done, flag, BMC_MIN(run, count - done));
    }
    return unpacked;
}

static bmc_status read_ends(bmc_reader *r, bmc_contour_space *space, bmc_contours *contours)
{
    if (!bmc_reader_expect(r, contours->contour_count, 2))
        return BMC_ERR_INPUT;
    uint16_t *ends = bmc_scratch_bytes(&space->ends, contours->contour_count * sizeof *ends);
    if (!ends)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < contours->contour_count; i++) {
        ends[i] = bmc_read_u16(r);
        if (ends[i] < contours->point_count)
            return BMC_ERR_INPUT;
        contours->point_count = ends[i] + 1u;
    }
    contours->ends = ends;
    return BMC_OK;
}

bmc_status bmc_simple_glyph_read(bmc_bytes glyph, bmc_contour_space *space, bmc_contours *contours,
                                 bmc_bytes *instructions)
{
    enum { KIND = BMC_POINT_ON_CURVE | BMC_POINT_OVERLAPS | BMC_POINT_CUBIC };
    bmc_reader r = bmc_reader_of(glyph);
    *contours = (bmc_contours){.contour_count = bmc_read_u16(&r)};
    bmc_reader_seek(&r, BMC_OUTLINE_HEADER_BYTES);
    BMC_TRY(read_ends(&r, space, contours));
    *instructions = bmc_read_bytes(&r, bmc_read_u16(&r));
    size_t count = contours->point_count;
    uint8_t *kinds = bmc_scratch_bytes(&space->kinds, count);
    bmc_point *points = bmc_scratch_bytes(&space->points, count * sizeof *points);
    if (!kinds || !points)
        return BMC_ERR_MEMORY;
    const uint8_t *flags = read_flags(&r, kinds, count);
    if (r.failed || !flags)
        return BMC_ERR_INPUT;
    uint32_t x_size = 0, y_size = 0;
    uint8_t unusual = 0;
    for (size_t i = 0; i < count; i++) {
        x_size += size_of_step(flags[i], X);
        y_size += size_of_step(flags[i], Y);
        unusual |= (flags[i] & KIND) ^ BMC_POINT_ON_CURVE;
    }
    const uint8_t *x_at = bmc_read_bytes(&r, x_size).data;
    const uint8_t *y_at = bmc_read_bytes(&r, y_size).data;
    if (!x_at || !y_at)
        return BMC_ERR_INPUT;
    bmc_point point = {0, 0};
    for (size_t i = 0; i < count; i++) {
        point.x = (int16_t)(point.x + read_step(&x_at, form_of(flags[i], X)));
        point.y = (int16_t)(point.y + read_step(&y_at, form_of(flags[i], Y)));
        points[i] = point;
    }
    for (size_t i = 0; unusual && i < count; i++)
        kinds[i] = flags[i] & KIND;
    contours->points = points;
    contours->kinds = unusual ? kinds : NULL;
    return BMC_OK;
}
