/* Finds the text that a web site shows. */
#ifndef BMC_INPUT_SITE_SITE_H
#define BMC_INPUT_SITE_SITE_H

#include "model/font.h"
#include "model/settings.h"
#include "model/text_index.h"
#include "support/run.h"
#include "support/writer.h"

/* site_text.c finds the subset that --subset-text asks for. Reads the files and folders
 * of the setting, and adds to `subset` what they need of the font and its base, whose texts must be
 * known. Notes each emoji that both lack. Comes after all else that adds to the subset. */
bmc_status bmc_site_text_add(bmc_run *run, const bmc_font *font, bmc_subset *subset);

/* html.c: the text that an HTML page may show. Appends it to `w` with references decoded, each line
 * at its number. Comments and tags are left out. Scripts and styles stay, since they can put text
 * on the page. So do the attributes that are shown, such as `placeholder`, and any other with more
 * than plain ASCII in it. `html` has no NUL. */
void bmc_html_text(bmc_writer *w, bmc_bytes html);

/* escapes.c: the ways in which a site's files spell a character without containing it. */

/* Each function appends UTF-8 text to `w` with its escapes decoded. What only looks like an escape
 * is copied, and every line keeps its number. */

/* HTML's "&#128512;", "&#x1F600;" and "&hearts;". */
void bmc_decode_references(bmc_writer *w, bmc_bytes text);

/* "\uD83D\uDE00" and "\u{1F600}" of JavaScript and JSON, "\U0001F600" of Python and YAML, and
 * "\1F600" of CSS. */
void bmc_decode_backslashes(bmc_writer *w, bmc_bytes text);

/* clusters.c: the characters and emoji sequences in a site's files. */
typedef struct bmc_site_cluster {
    bmc_sequence text;
    bmc_place place; /* where it first stands */
} bmc_site_cluster;

/* Start from {0}. */
typedef struct bmc_site_clusters {
    BMC_LIST(bmc_site_cluster) list;
    bmc_map by_spelling;
} bmc_site_clusters;

/* Reads each file of settings->subset_text, and the text files in and below each folder. */
bmc_status bmc_site_clusters_read(bmc_run *run, const bmc_settings *settings,
                                  bmc_site_clusters *clusters);

#endif
