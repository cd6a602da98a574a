/* Further text for pictures that the font has, as the settings ask: the ids of EmojiCompat,
 * Google's old private-use characters, and ZWJ sequences in reverse. */
#ifndef BMC_RESOLVE_EXTRA_TEXT_H
#define BMC_RESOLVE_EXTRA_TEXT_H

#include "model/font.h"

/* Runs after the base is merged. Also fills font->compat_list, if meta is to be written anew. */
bmc_status bmc_extra_text_add(bmc_run *run, bmc_font *font);

/* Sets `own` to the EmojiCompat list in the font's meta table, if it has a sound one. */
bmc_status bmc_own_compat_list(bmc_run *run, const bmc_font *font, bmc_compat_list *own);

#endif
