/* The metrics and names of the font as a whole. */
#ifndef BMC_PLAN_FACE_H
#define BMC_PLAN_FACE_H

#include "plan/draft.h"

/* Logs a line that no table can hold. Runs before anything divides by it. */
bmc_status bmc_face_check_line(bmc_run *run, const bmc_font_info *info, bmc_line line);

/* Needs the glyphs' metrics. */
void bmc_face_plan_metrics(bmc_draft *draft);

/* The name table's strings, and the weight and slant that must agree with them. */
bmc_status bmc_face_plan_names(bmc_draft *draft);

#endif
