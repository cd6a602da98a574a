/* The page of a web kit, which shows a sample of its font and how to use it. */
#ifndef BMC_REPORT_KIT_DEMO_PAGE_H
#define BMC_REPORT_KIT_DEMO_PAGE_H

#include "model/font.h"

/* `sheet_path` lies beside the page. `exact_ppem` is that of traced pixels, or 0. */
void bmc_demo_page_write(bmc_writer *w, const bmc_font *font, const char *family,
                         const char *sheet_path, uint32_t exact_ppem);

#endif
