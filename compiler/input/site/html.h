/* The text that an HTML page may show. */
#ifndef BMC_INPUT_SITE_HTML_H
#define BMC_INPUT_SITE_HTML_H

#include "support/writer.h"

/* Appends it to `w` with references decoded, each line at its number. Comments and tags are left
 * out. Scripts and styles stay, since they can put text on the page. So do the attributes that are
 * shown, such as `placeholder`, and any other with more than plain ASCII in it. `html` has no NUL.
 */
void bmc_html_text(bmc_writer *w, bmc_bytes html);

#endif
