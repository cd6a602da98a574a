/* A font whose outlines bitmapc traced from a strike. Both functions leave any other alone. */
#ifndef BMC_INPUT_EXISTING_TRACED_FONT_H
#define BMC_INPUT_EXISTING_TRACED_FONT_H

#include "model/font.h"

/* Gives a font that has only its outlines, as in WOFF2, the strike that they draw. */
bmc_status bmc_traced_font_recover_strike(bmc_run *run, bmc_font *font);

/* Does that too, and then takes the outlines away, to be traced anew from whatever becomes of the
 * strike. Sets inherited.traced_ppem. Outlines that someone has since redrawn stay. */
bmc_status bmc_traced_font_remove_outlines(bmc_run *run, bmc_font *font);

#endif
