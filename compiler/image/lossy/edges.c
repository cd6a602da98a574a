#include "image/lossy/edges.h"

bool bmc_edges_reserve(bmc_edges *edges, bmc_arena *arena, size_t positions)
{
    edges->items = BMC_NEW(arena, bmc_edge, positions + 1);
    edges->origins = BMC_NEW(arena, int32_t, positions + BMC_MAX_EDGE_DEPTH);
    return edges->items && edges->origins;
}

void bmc_edges_find(bmc_edges *edges, const bmc_histogram *histogram, bmc_swatches swatches,
                    uint32_t canvas_size)
{
    uint32_t next_rank[257] = {BMC_MAX_EDGE_DEPTH}, count = 0;
    uint8_t previous = 0;
    for (const bmc_pixel_run *run = histogram->runs; run < histogram->runs + histogram->run_count;
         run++) {
        uint8_t entry = run->swatch ? swatches.items[run->swatch - 1].entry : 0;
        edges->items[count] = (bmc_edge){run->start, entry};
        count += entry != previous;
        next_rank[entry + 1] += entry != previous;
        previous = entry;
    }
    edges->items[count] = (bmc_edge){canvas_size, 0};

    for (uint32_t entry = 0; entry < 256; entry++)
        next_rank[entry + 1] += next_rank[entry];
    for (bmc_edge *edge = edges->items; edge < edges->items + count; edge++) {
        edge->rank = next_rank[edge->rank]++;
        edges->origins[edge->rank] = (int32_t)edge->position;
    }
}
