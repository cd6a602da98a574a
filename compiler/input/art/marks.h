/* What design tools and file managers add to a file's name: "@2x", "-128", " copy". */
#ifndef BMC_INPUT_ART_MARKS_H
#define BMC_INPUT_ART_MARKS_H

#include "support/arena.h"

typedef struct bmc_name_marks {
    const char *plain; /* the name without them, or the very path if it has none */
    uint32_t size;     /* the scale or the number of pixels that they state, or 0 */
    bool is_copy;      /* they say so, or count */
} bmc_name_marks;

bmc_status bmc_name_marks_read(bmc_arena *arena, const char *path, bmc_name_marks *marks);

#endif
