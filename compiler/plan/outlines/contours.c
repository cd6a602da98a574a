#include "plan/outlines/outlines.h"

#include "image/trace.h"
#include "support/parallel.h"

enum { BATCH = 256, MOST_ROOM = 1 << 28 };

typedef struct worker_space {
    bmc_writer corners, flattened;
} worker_space;

typedef struct tracing {
    bmc_planner *planner;
    const bmc_planned_strike *strike;
    bmc_point pixel;
    bmc_planned_outline *outlines;
    worker_space *spaces;
    bmc_point *room;  /* for all points, once they have been counted */
    uint32_t *starts; /* of each bitmap's part of that */
} tracing;

/* Counts the points or, once there is room for them, finds them. */
static bmc_status trace_batch(void *user, size_t batch, unsigned worker)
{
    const tracing *t = user;
    worker_space *space = &t->spaces[worker];
    for (size_t i = batch * BATCH; i < BMC_MIN(t->strike->bitmap_count, (batch + 1) * BATCH); i++) {
        const bmc_placed_bitmap *placed = &t->strike->bitmaps[i];
        bmc_planned_outline *outline = &t->outlines[placed->glyph];
        bmc_bit_mask mask;
        BMC_TRY(bmc_bit_mask_of(t->strike, placed, &space->flattened, &mask));
        if (!t->room)
            outline->contours.point_count = bmc_trace_count(&mask);
        else if (outline->contours.point_count)
            BMC_TRY(bmc_trace(&mask, t->pixel, &space->corners, t->room + t->starts[i], outline));
    }
    return BMC_OK;
}

static bmc_status make_room(tracing *t)
{
    bmc_planner *planner = t->planner;
    size_t size = 0;
    for (size_t i = 0; i < t->strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &t->strike->bitmaps[i];
        uint32_t count = t->outlines[placed->glyph].contours.point_count;
        if (count > BMC_MOST_TRACED_POINTS || size > MOST_ROOM)
            return bmc_error(&planner->run->log, *placed->place, "cannot-trace",
                             "%s has %u corners, too many for %s; simplify the art, or trace a "
                             "smaller strike",
                             bmc_planner_label(planner, planner->glyph_of_id[placed->glyph]), count,
                             size > MOST_ROOM ? "one font with those before it" : "FreeType");
        t->starts[i] = (uint32_t)size;
        size += bmc_trace_room(count);
    }
    t->room = BMC_NEW(&planner->run->arena, bmc_point, size);
    return t->room ? BMC_OK : BMC_ERR_MEMORY;
}

/* A composite takes 16 or 18 bytes, and the least outline 22. In WOFF2 it must state its box too,
 * while Brotli makes a short repeat for less. */
static bmc_status share_equal_shapes(const tracing *t)
{
    bmc_arena *arena = &t->planner->run->arena;
    uint32_t fewest_points = t->planner->decided->container == BMC_CONTAINER_WOFF2 ? 16 : 1;
    bmc_map shapes = {0};
    BMC_TRY(bmc_map_reserve(arena, &shapes, t->strike->bitmap_count));
    for (uint32_t id = 0; id < t->planner->plan->glyph_count; id++) {
        const bmc_contours *contours = &t->outlines[id].contours;
        uint32_t first = id;
        if (contours->point_count >= fewest_points)
            BMC_TRY(bmc_map_intern(arena, &shapes, contours->points,
                                   contours->point_count * sizeof(bmc_point), &first));
        if (first != id)
            t->outlines[id].component = &t->outlines[first];
    }
    return BMC_OK;
}

bmc_status bmc_contours_plan(bmc_planner *planner, bmc_point pixel)
{
    bmc_run *run = planner->run;
    const bmc_planned_strike *strike = planner->plan->traced;
    size_t batches = (strike->bitmap_count + BATCH - 1) / BATCH;
    unsigned workers = bmc_parallel_workers(run, batches);
    tracing t = {planner,
                 strike,
                 pixel,
                 BMC_NEW(&run->arena, bmc_planned_outline, planner->plan->glyph_count),
                 BMC_NEW(&run->arena, worker_space, workers),
                 .starts = BMC_NEW(&run->arena, uint32_t, strike->bitmap_count)};
    if (!t.outlines || !t.spaces || !t.starts)
        return BMC_ERR_MEMORY;
    bmc_status status = bmc_parallel_for(run, batches, trace_batch, &t, false);
    if (status == BMC_OK)
        status = make_room(&t);
    if (status == BMC_OK)
        status = bmc_parallel_for(run, batches, trace_batch, &t, false);
    for (unsigned i = 0; i < workers; i++) {
        bmc_writer_release(&t.spaces[i].corners);
        bmc_writer_release(&t.spaces[i].flattened);
    }
    BMC_TRY(status);
    planner->plan->outlines = t.outlines;
    return planner->decided->dedupe == BMC_DEDUPE_NONE ? BMC_OK : share_equal_shapes(&t);
}
