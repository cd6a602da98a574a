/* The images that one plan has rendered, for plans of parts of the same font. */
#ifndef BMC_PLAN_STRIKES_RENDERED_H
#define BMC_PLAN_STRIKES_RENDERED_H

#include "image/render.h"

typedef struct bmc_rendered {
    const bmc_rendition *renditions;
    bmc_map by_request;
} bmc_rendered;

/* `renditions` are finished, and must last as long as the arena. */
bmc_status bmc_rendered_keep(bmc_arena *arena, const bmc_rendition *renditions, size_t count,
                             bmc_rendered *rendered);

/* Finishes renditions that must all be among those kept. */
bmc_status bmc_rendered_reuse(const bmc_rendered *rendered, bmc_rendition *renditions,
                              size_t count);

#endif
