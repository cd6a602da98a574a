/* A web kit: a style sheet, the fonts that it lists, and a page that shows them. */
#ifndef BMC_WEB_KIT_H
#define BMC_WEB_KIT_H

#include "products.h"
#include "resolve/strike_choice.h"

bmc_status bmc_web_kit_write(bmc_products *products, const bmc_font *font,
                             const bmc_strike_choice *choice, const char *path);

#endif
