/* Draws the glyph for missing characters. */
#ifndef BMC_RESOLVE_NOTDEF_H
#define BMC_RESOLVE_NOTDEF_H

#include "model/font.h"

/* Gives .notdef a box in each strike of a pixel font where it is blank. Without one, Windows shows
 * nothing for a character that no font has. */
bmc_status bmc_notdef_box_add(bmc_run *run, bmc_font *font);

#endif
