/* Lays out every glyph in a labelled grid. */
#ifndef BMC_REPORT_PREVIEW_CONTACT_SHEET_H
#define BMC_REPORT_PREVIEW_CONTACT_SHEET_H

#include "report/preview/sheet.h"

bmc_status bmc_contact_sheet_draw(bmc_sheet *sheet);

#endif
