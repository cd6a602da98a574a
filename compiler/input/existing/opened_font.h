/* The font that a report is about, and how reports name its glyphs. */
#ifndef BMC_INPUT_EXISTING_OPENED_FONT_H
#define BMC_INPUT_EXISTING_OPENED_FONT_H

#include "model/font.h"
#include "model/settings.h"
#include "sfnt/directory.h"

/* Lives in the run's arena. */
typedef struct bmc_opened_font {
    bmc_font_file file;
    bmc_font *font; /* glyphs, mappings and carried tables; bmc_strikes_import adds the strikes */
    bmc_sequence *texts; /* by glyph ID: its emoji, else its shortest text, or an empty one */
    bool *is_part;       /* by glyph, once compounds are joined: it was part of one */
} bmc_opened_font;

/* Reads the file's directory, taking the member of a collection from the options. */
bmc_status bmc_font_open(bmc_run *run, const bmc_settings *settings, const char *path,
                         bmc_opened_font *opened);

/* Whether file.bytes hold a collection. Of one in WOFF2, they hold only the chosen member. */
bool bmc_opened_font_is_ttc(const bmc_opened_font *opened);

/* Fills `font` and `texts` from all but the bitmap tables. With BMC_ERR_INPUT they hold what could
 * be read, which may be no glyphs. A placeholder for unknown flags keeps only its first mapping. */
bmc_status bmc_opened_font_describe(bmc_run *run, bmc_opened_font *opened);

/* For a font whose strikes are imported and whose images are measured: gives each text that takes
 * several glyphs a glyph of its own, beyond those of the file. */
bmc_status bmc_opened_font_join_compounds(bmc_run *run, bmc_opened_font *opened);

/* The order of listings: by text, and then the unencoded glyphs, whose text is empty. */
int bmc_text_order(bmc_sequence a, bmc_sequence b);

typedef struct bmc_glyph_label {
    char text[128];
} bmc_glyph_label;

/* "U+1F468 U+200D U+1F4BB", or the name of a glyph without text; printable, and cut to fit. */
bmc_glyph_label bmc_opened_font_label(const bmc_opened_font *opened, uint32_t glyph);

/* Notes that only the first font of a collection is `action`, as in "checked". */
void bmc_opened_font_note_other_members(bmc_run *run, const bmc_settings *settings,
                                        const bmc_opened_font *opened, const char *action);

#endif
