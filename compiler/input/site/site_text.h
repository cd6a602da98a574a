/* --subset-text: the subset that the text of a site needs. */
#ifndef BMC_INPUT_SITE_SITE_TEXT_H
#define BMC_INPUT_SITE_SITE_TEXT_H

#include "model/font.h"

/* Reads the files and folders of the setting, and adds to `subset` what they need of the font and
 * its base, whose texts must be known. Notes each emoji that both lack. Comes after all else that
 * adds to the subset. */
bmc_status bmc_site_text_add(bmc_run *run, const bmc_font *font, bmc_subset *subset);

#endif
