#include "plan/strikes/strikes.h"

/* Without padding, to serve as a key. */
typedef struct request {
    uintptr_t image;
    uint32_t width, height, encoding;
    uint16_t depth, mirror;
} request;

static request request_of(const bmc_rendition *r)
{
    return (request){(uintptr_t)r->image, r->width, r->height, r->encoding, r->depth, r->mirror};
}

bmc_status bmc_rendered_keep(bmc_arena *arena, const bmc_rendition *renditions, size_t count,
                             bmc_rendered *rendered)
{
    *rendered = (bmc_rendered){.renditions = renditions};
    request *keys = BMC_NEW(arena, request, count);
    if (!keys)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < count; i++) {
        keys[i] = request_of(&renditions[i]);
        BMC_TRY(
            bmc_map_intern(arena, &rendered->by_request, &keys[i], sizeof keys[i], &(uint32_t){i}));
    }
    return BMC_OK;
}

bmc_status bmc_rendered_reuse(const bmc_rendered *rendered, bmc_rendition *renditions, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        request key = request_of(&renditions[i]);
        uint32_t index = bmc_map_find(&rendered->by_request, &key, sizeof key);
        if (index == BMC_NONE)
            return BMC_ERR_INTERNAL;
        renditions[i] = rendered->renditions[index];
    }
    return BMC_OK;
}
