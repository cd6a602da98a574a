/* Pieces of style sheets: https://www.w3.org/TR/css-syntax-3/#escaping */
#ifndef BMC_REPORT_CSS_H
#define BMC_REPORT_CSS_H

#include "support/writer.h"

/* These write only ASCII, and nothing that could end a <style> element. The text is UTF-8. */
void bmc_write_css_identifier(bmc_writer *w, const char *text);
void bmc_write_css_string(bmc_writer *w, const char *text);

/* url("...") for a relative path. */
void bmc_write_css_url(bmc_writer *w, const char *path);
/* The same with a query such as "?1f", which is written as it is. */
void bmc_write_css_url_and_query(bmc_writer *w, const char *path, const char *query);

#endif
