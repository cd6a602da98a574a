#include "image/lossy/edges.h"

#define MAX_MEMO_BITS 11

/* Remembers recent answers. Zeroed, it says rightly that transparent is entry 0. */
typedef struct memo {
    uint32_t colour[1 << MAX_MEMO_BITS];
    uint8_t entry[1 << MAX_MEMO_BITS];
} memo;

bool bmc_edges_reserve(bmc_edges *edges, bmc_arena *arena, size_t positions)
{
    edges->items = BMC_NEW(arena, bmc_edge, positions + 1);
    edges->origins = BMC_NEW(arena, int32_t, positions + BMC_MAX_EDGE_DEPTH);
    return edges->items && edges->origins;
}

static uint8_t nearest_entry(memo *known, const bmc_palette *palette, uint32_t colour)
{
    uint32_t slot = bmc_colour_hash(colour, MAX_MEMO_BITS);
    if (known->colour[slot] != colour) {
        bmc_query query = {.colour = colour, .weight = 1};
        known->colour[slot] = colour;
        known->entry[slot] = bmc_pick_entry(palette->kernels->pick(&palette->entries, query));
    }
    return known->entry[slot];
}

void bmc_edges_find(bmc_edges *edges, const bmc_canvas *canvas, const bmc_palette *palette)
{
    memo known = {{0}, {0}};
    uint32_t next_rank[257] = {BMC_MAX_EDGE_DEPTH}, count = 0;
    uint8_t previous = 0;
    for (uint32_t position = 1; position < canvas->size; position++) {
        if (canvas->source[position] == canvas->source[position - 1])
            continue;
        uint8_t entry = nearest_entry(&known, palette, canvas->source[position]);
        edges->items[count] = (bmc_edge){position, entry};
        count += entry != previous;
        next_rank[entry + 1] += entry != previous;
        previous = entry;
    }
    edges->items[count] = (bmc_edge){canvas->size, 0};

    for (uint32_t entry = 0; entry < 256; entry++)
        next_rank[entry + 1] += next_rank[entry];
    for (bmc_edge *edge = edges->items; edge < edges->items + count; edge++) {
        edge->rank = next_rank[edge->rank]++;
        edges->origins[edge->rank] = (int32_t)edge->position;
    }
}
