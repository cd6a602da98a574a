/* https://learn.microsoft.com/typography/opentype/spec/glyf#simple-glyph-description
 * A traced font has millions of points whose steps no branch predictor can guess, so both
 * directions work on bare bytes, after one check of the room, and choose by arithmetic. */
#include "sfnt/simple_glyph.h"

#include <stdlib.h>
#include <string.h>

#include "sfnt/glyf_flags.h"
#include "sfnt/loca.h"

enum { X, Y };

/* Always stores two bytes, and moves past those that count. Returns the axis's flags. */
static inline unsigned write_step(uint8_t **at, int32_t step, unsigned axis)
{
    unsigned length = (unsigned)abs(step);
    unsigned is_word = length > UINT8_MAX;
    unsigned is_byte = length - 1 < UINT8_MAX;
    (*at)[0] = (uint8_t)(is_word ? (unsigned)step >> 8 : length);
    (*at)[1] = (uint8_t)step;
    *at += is_byte + 2 * is_word;
    unsigned is_same_or_positive = (unsigned)step <= UINT8_MAX;
    return (is_byte * BMC_POINT_X_IS_BYTE | is_same_or_positive * BMC_POINT_X_SAME_OR_POSITIVE)
           << axis;
}

/* In place. Two equal flags gain nothing by a count, and stay as fontTools leaves them. */
static size_t pack_flags(uint8_t *flags, size_t count)
{
    size_t size = 0;
    for (size_t i = 0, run; i < count; i += run) {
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

static inline unsigned step_size(unsigned flag, unsigned axis)
{
    unsigned is_byte = (flag >> axis & BMC_POINT_X_IS_BYTE) != 0;
    unsigned is_word = (flag >> axis & (BMC_POINT_X_IS_BYTE | BMC_POINT_X_SAME_OR_POSITIVE)) == 0;
    return is_byte + 2 * is_word;
}

/* Fetches the two bytes before the step's end, which the glyph's header guarantees. */
static inline int32_t read_step(const uint8_t **at, unsigned flag, unsigned axis)
{
    int32_t size = (int32_t)step_size(flag, axis);
    *at += size;
    int32_t sign = 2 * ((flag >> axis & BMC_POINT_X_SAME_OR_POSITIVE) != 0) - 1;
    return (size & 1) * sign * (*at)[-1] + (size >> 1) * ((*at)[-2] << 8 | (*at)[-1]);
}

/* Fills `flags`, and adds up the bytes that each axis takes. */
static void unpack_flags(bmc_reader *r, uint8_t *flags, size_t count, size_t sizes[2])
{
    const uint8_t *at = r->data + r->position;
    const uint8_t *end = at + bmc_reader_left(r);
    size_t done = 0, x_size = 0, y_size = 0;
    while (done < count && at < end) {
        uint8_t flag = flags[done] = *at++;
        size_t run = 1;
        if (flag & BMC_POINT_REPEATS) {
            if (at == end || *at >= count - done)
                break;
            run += *at++;
            memset(flags + done, flag, run);
        }
        x_size += run * step_size(flag, X);
        y_size += run * step_size(flag, Y);
        done += run;
    }
    sizes[X] = x_size;
    sizes[Y] = y_size;
    r->position = (size_t)(at - r->data);
    r->failed |= done < count;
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
    uint8_t *flags = bmc_scratch_bytes(&space->kinds, count);
    bmc_point *points = bmc_scratch_bytes(&space->points, count * sizeof *points);
    if (!flags || !points)
        return BMC_ERR_MEMORY;
    size_t sizes[2];
    unpack_flags(&r, flags, count, sizes);
    const uint8_t *x_at = bmc_read_bytes(&r, sizes[X]).data;
    const uint8_t *y_at = bmc_read_bytes(&r, sizes[Y]).data;
    if (r.failed)
        return BMC_ERR_INPUT;
    bmc_point point = {0, 0};
    unsigned unusual = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned flag = flags[i];
        point.x = (int16_t)(point.x + read_step(&x_at, flag, X));
        point.y = (int16_t)(point.y + read_step(&y_at, flag, Y));
        points[i] = point;
        flags[i] = flag & KIND;
        unusual |= (flag & KIND) ^ BMC_POINT_ON_CURVE;
    }
    contours->points = points;
    contours->kinds = unusual ? flags : NULL;
    return BMC_OK;
}
