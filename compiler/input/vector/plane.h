/* Points, affine maps and boxes. */
#ifndef BMC_INPUT_VECTOR_PLANE_H
#define BMC_INPUT_VECTOR_PLANE_H

#include <math.h>
#include <stdbool.h>

#define BMC_PI 3.14159265358979323846

typedef struct bmc_vector {
    double x, y;
} bmc_vector;

/* In the order of both COLR and SVG: x' = xx x + xy y + dx, and y' = yx x + yy y + dy. */
typedef struct bmc_affine {
    double xx, yx, xy, yy, dx, dy;
} bmc_affine;

#define BMC_IDENTITY ((bmc_affine){1, 0, 0, 1, 0, 0})

typedef struct bmc_area {
    double x_min, y_min, x_max, y_max;
} bmc_area;

#define BMC_NO_AREA ((bmc_area){INFINITY, INFINITY, -INFINITY, -INFINITY})
#define BMC_WHOLE_PLANE ((bmc_area){-INFINITY, -INFINITY, INFINITY, INFINITY})

static inline bmc_vector bmc_affine_apply(bmc_affine m, bmc_vector p)
{
    return (bmc_vector){m.xx * p.x + m.xy * p.y + m.dx, m.yx * p.x + m.yy * p.y + m.dy};
}

/* The map that applies `inner` and then `outer`. */
static inline bmc_affine bmc_affine_compose(bmc_affine outer, bmc_affine inner)
{
    bmc_vector origin = bmc_affine_apply(outer, (bmc_vector){inner.dx, inner.dy});
    return (bmc_affine){outer.xx * inner.xx + outer.xy * inner.yx,
                        outer.yx * inner.xx + outer.yy * inner.yx,
                        outer.xx * inner.xy + outer.xy * inner.yy,
                        outer.yx * inner.xy + outer.yy * inner.yy,
                        origin.x,
                        origin.y};
}

/* False for a map that flattens the plane, or whose numbers have overflowed. */
static inline bool bmc_affine_invert(bmc_affine m, bmc_affine *inverse)
{
    double determinant = m.xx * m.yy - m.xy * m.yx;
    if (!isnormal(determinant) || !isfinite(m.dx + m.dy))
        return false;
    *inverse = (bmc_affine){m.yy / determinant,
                            -m.yx / determinant,
                            -m.xy / determinant,
                            m.xx / determinant,
                            (m.xy * m.dy - m.yy * m.dx) / determinant,
                            (m.yx * m.dx - m.xx * m.dy) / determinant};
    return true;
}

static inline bool bmc_area_is_empty(bmc_area a)
{
    return !(a.x_min < a.x_max && a.y_min < a.y_max);
}

static inline bool bmc_area_is_bounded(bmc_area a)
{
    return bmc_area_is_empty(a) || isfinite(a.x_min + a.y_min + a.x_max + a.y_max);
}

static inline bool bmc_area_holds(bmc_area outer, bmc_area inner)
{
    return outer.x_min <= inner.x_min && outer.y_min <= inner.y_min && outer.x_max >= inner.x_max &&
           outer.y_max >= inner.y_max;
}

static inline bmc_area bmc_area_reach(bmc_area a, bmc_vector p)
{
    return (bmc_area){fmin(a.x_min, p.x), fmin(a.y_min, p.y), fmax(a.x_max, p.x),
                      fmax(a.y_max, p.y)};
}

static inline bmc_area bmc_area_join(bmc_area a, bmc_area b)
{
    if (bmc_area_is_empty(a) || bmc_area_is_empty(b))
        return bmc_area_is_empty(a) ? b : a;
    return bmc_area_reach(bmc_area_reach(a, (bmc_vector){b.x_min, b.y_min}),
                          (bmc_vector){b.x_max, b.y_max});
}

static inline bmc_area bmc_area_overlap(bmc_area a, bmc_area b)
{
    return (bmc_area){fmax(a.x_min, b.x_min), fmax(a.y_min, b.y_min), fmin(a.x_max, b.x_max),
                      fmin(a.y_max, b.y_max)};
}

/* The box around the mapped area. */
static inline bmc_area bmc_area_map(bmc_affine m, bmc_area a)
{
    if (bmc_area_is_empty(a) || !bmc_area_is_bounded(a))
        return a;
    bmc_area mapped = BMC_NO_AREA;
    for (int corner = 0; corner < 4; corner++) {
        bmc_vector p = {corner & 1 ? a.x_max : a.x_min, corner & 2 ? a.y_max : a.y_min};
        mapped = bmc_area_reach(mapped, bmc_affine_apply(m, p));
    }
    return mapped;
}

#endif
