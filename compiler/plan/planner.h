/* Turns the model into the plan of one font file. */
#ifndef BMC_PLAN_PLANNER_H
#define BMC_PLAN_PLANNER_H

#include "plan/plan.h"
#include "resolve/strike_choice.h"

typedef struct bmc_plan_request {
    const bmc_font *font; /* with its images loaded */
    const bmc_strike_choice *choice;
    uint32_t only_ppem; /* 0 for all strikes */
    /* For a web kit, else 0. The plan of all tables fills `rendered`, and each of one table takes
     * its images from there. */
    bmc_table only_table;
    struct bmc_rendered *rendered;
} bmc_plan_request;

/* May run after faults in the input, to find more; it then stops before the costly work. */
bmc_status bmc_plan_build(bmc_run *run, const bmc_plan_request *request, const bmc_plan **plan);

/* explain.c says what the planner chose. */

/* Each choice, its bytes and what it saved. */
void bmc_plan_explain(const bmc_plan *plan, bmc_writer *text);

/* By recompressing images and by storing repeated ones once. */
uint64_t bmc_plan_bytes_saved(const bmc_plan *plan);

#endif
