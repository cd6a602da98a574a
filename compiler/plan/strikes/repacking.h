/* For --effort max: gives the pictures of one file the form in which that file is smallest. */
#ifndef BMC_PLAN_STRIKES_REPACKING_H
#define BMC_PLAN_STRIKES_REPACKING_H

#include "plan/state.h"

/* Replaces PNG payloads with others of the same pixels. All is planned but the tables' layout. */
bmc_status bmc_pictures_repack(bmc_planner *planner);

#endif
