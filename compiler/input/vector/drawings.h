/* Gathers the drawings of a font: from COLR, else from the SVG table, else the plain outline. */
#ifndef BMC_INPUT_VECTOR_DRAWINGS_H
#define BMC_INPUT_VECTOR_DRAWINGS_H

#include "input/vector/drawing.h"

typedef BMC_LIST(bmc_drawing) bmc_drawings;

/* For the glyphs that `is_wanted` marks, in their order. Paints go into `arena`. Logs faults. */
bmc_status bmc_drawings_read(bmc_run *run, bmc_arena *arena, const bmc_font *font,
                             const bool *is_wanted, bmc_drawings *drawings);

#endif
