/* Pieces of reports: numbers and names for a terminal, and JSON. */
#ifndef BMC_REPORT_PRESENTATION_H
#define BMC_REPORT_PRESENTATION_H

#include <jansson.h>

#include "model/settings.h"
#include "support/run.h"
#include "support/text.h"

/* "12.3%"; `whole` may be 0. */
bmc_number_text bmc_percent(uint64_t part, uint64_t whole);

/* "1F600-1F64F", or "2764" for a single code point. */
bmc_number_text bmc_range_name(bmc_range range);

/* CLDR's name for the emoji that is spelled so, or NULL. */
const char *bmc_emoji_name_of(bmc_sequence text);

/* UTF-8 as a JSON string, for what is streamed. The ASCII characters of `also_escaped` become \u
 * escapes too. */
void bmc_write_json_string(bmc_writer *w, bmc_bytes text, const char *also_escaped);

/* Like jansson's own, these give NULL when memory is short, and take over the values passed in,
 * any of which may be NULL for that reason. So a document is built first and checked once. */

/* A string as bmc_write_printable has it, or null for a NULL `text`. */
json_t *bmc_json_text(const char *text);

/* Returns the array with the item appended. */
json_t *bmc_json_append(json_t *array, json_t *item);

/* Hands the document, indented, to the text handler, and releases it. */
bmc_status bmc_json_print(bmc_run *run, json_t *document);

#endif
