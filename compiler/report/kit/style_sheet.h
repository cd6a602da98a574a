/* The style sheet of a web kit. */
#ifndef BMC_REPORT_KIT_STYLE_SHEET_H
#define BMC_REPORT_KIT_STYLE_SHEET_H

#include "format/face.h"
#include "format/kit.h"

void bmc_style_sheet_write(bmc_writer *w, const char *family, const bmc_face *face,
                           const bmc_face_rules *rules);

#endif
