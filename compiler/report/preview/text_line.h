/* Lays out a shaped line of text. */
#ifndef BMC_REPORT_PREVIEW_TEXT_LINE_H
#define BMC_REPORT_PREVIEW_TEXT_LINE_H

#include "report/preview/sheet.h"

bmc_status bmc_text_line_draw(bmc_sheet *sheet, const bmc_shaped_line *line);

#endif
