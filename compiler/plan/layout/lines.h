/* The line metrics of strikes and of EBSC records. */
#ifndef BMC_PLAN_LAYOUT_LINES_H
#define BMC_PLAN_LAYOUT_LINES_H

#include "plan/layout/result.h"

/* Takes what the strike states and computes the rest from its stored records. */
void bmc_lines_measure(bmc_log *log, bmc_strike_layout *laid);

/* The index of the strike of that size, or BMC_NONE. */
uint32_t bmc_lines_find_strike(const bmc_layout_request *request, uint32_t ppem_x, uint32_t ppem_y);

/* The same, for the strike that an EBSC record scales. */
static inline uint32_t bmc_lines_find_substitute(const bmc_layout_request *request,
                                                 const bmc_scaled_strike *scaled)
{
    return bmc_lines_find_strike(request, scaled->substitute_ppem_x, scaled->substitute_ppem_y);
}

/* One field of an EBSC record's line metrics, given its value in the substitute strike. */
int32_t bmc_lines_scale_field(const bmc_scaled_strike *scaled, bool vertical, bmc_line_field field,
                              int32_t value);

/* Takes what the EBSC record states and scales the rest from its substitute. */
void bmc_lines_scale(bmc_log *log, const bmc_strike_layout *substitute, bmc_scale_layout *scale);

#endif
