/* Each loop is unrolled twice: for the planes of one picture, and for those of a family. */
#include "image/lossy/kernels.h"

#include "image/lossy/nearest.h"
#include "image/lossy/search.h"

BMC_VECTOR static void pick_for_swatch(const bmc_entries *entries, const bmc_swatch *swatch,
                                       int32_t bit_price, bmc_pick best[2])
{
    query q = query_for(entries, bmc_swatch_point(swatch), swatch->opaque,
                        BMC_PIXEL_WEIGHT * swatch->weight, swatch->literals, bit_price);
    if (entries->planes == BMC_PICTURE_PLANES)
        pick_two(entries, &q, BMC_PICTURE_PLANES, best);
    else
        pick_two(entries, &q, BMC_FAMILY_PLANES, best);
}

BMC_VECTOR static void find_any_way(bmc_search *search)
{
    if (search->entries->planes == BMC_PICTURE_PLANES)
        find_way(search, BMC_PICTURE_PLANES);
    else
        find_way(search, BMC_FAMILY_PLANES);
}

const bmc_kernels BMC_FOR_THIS_CPU(bmc_kernels) = {pick_for_swatch, find_any_way};
