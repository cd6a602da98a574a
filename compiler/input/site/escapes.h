/* The ways in which a site's files spell a character without containing it. */
#ifndef BMC_INPUT_SITE_ESCAPES_H
#define BMC_INPUT_SITE_ESCAPES_H

#include "support/writer.h"

/* Each function appends UTF-8 text to `w` with its escapes decoded. What only looks like an escape
 * is copied, and every line keeps its number. */

/* HTML's "&#128512;", "&#x1F600;" and "&hearts;". */
void bmc_decode_references(bmc_writer *w, bmc_bytes text);

/* "\uD83D\uDE00" and "\u{1F600}" of JavaScript and JSON, "\U0001F600" of Python and YAML, and
 * "\1F600" of CSS. */
void bmc_decode_backslashes(bmc_writer *w, bmc_bytes text);

#endif
