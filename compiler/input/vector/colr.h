/* Reads COLR, of version 0 or 1, into paints. A variable font gives its default instance. */
#ifndef BMC_INPUT_VECTOR_COLR_H
#define BMC_INPUT_VECTOR_COLR_H

#include "input/vector/paint.h"
#include "support/map.h"
#include "support/reader.h"

typedef enum bmc_colr_fault {
    BMC_COLR_DAMAGED,
    BMC_COLR_CYCLIC,
    BMC_COLR_EXPANDS /* too deep, or too much to draw */
} bmc_colr_fault;

typedef struct bmc_colr {
    /* The caller's part; the rest starts as 0. */
    bmc_bytes table;
    uint32_t glyph_count;
    const bmc_font_colours *palette;
    bmc_shapes *shapes;
    bmc_arena *arena;

    /* With BMC_ERR_INPUT: what is wrong, and words that continue "the glyph's drawing ". */
    bmc_colr_fault fault;
    const char *why;

    /* Each paint is read once, however many others refer to it. */
    bmc_map index_by_offset;
    BMC_LIST(const bmc_paint *) paints; /* NULL for one that is still being read */
    uint32_t depth;
    uint64_t entries_read;
} bmc_colr;

/* Whether the header's lists lie within the table, which is of a known version. */
bool bmc_colr_is_sound(bmc_bytes table);

/* Leaves *paint NULL for a glyph that COLR does not draw. */
bmc_status bmc_colr_read_glyph(bmc_colr *colr, uint32_t glyph, const bmc_paint **paint);

#endif
