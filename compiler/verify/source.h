/* The rules that only a build can apply, since they hold the written font against its source. */
#ifndef BMC_VERIFY_SOURCE_H
#define BMC_VERIFY_SOURCE_H

#include "plan/plan.h"
#include "verify/verifier.h"

/* Each text must lead to its glyph through the written cmap and GSUB. BMC_ERR_INPUT when those
 * tables cannot be read, which has been logged. */
bmc_status bmc_verify_source_text(const bmc_verifier *verifier);

/* Each glyph must have its picture in each written strike. Strikes and bitmaps then take the
 * places of their sources, so that every later finding points at what the user wrote. */
bmc_status bmc_verify_source_pictures(bmc_verifier *verifier);

/* Ticks off each of the user's statements that the font shows, and marks those that it contradicts.
 * verify/unmet.c reports on them once all files are written. */
bmc_status bmc_verify_statements(const bmc_verifier *verifier);

/* Kerning, marks, joining and features are as in the font that the build started from. */
bmc_status bmc_verify_source_layout(const bmc_verifier *verifier);

#endif
