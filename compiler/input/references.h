/* Finds the glyph that a manifest or an alias file refers to, in the model or in its base font. */
#ifndef BMC_INPUT_REFERENCES_H
#define BMC_INPUT_REFERENCES_H

#include "model/font.h"
#include "model/settings.h"

typedef struct bmc_references {
    bmc_run *run;
    bmc_font *font;
    const char *base_path; /* or NULL */
    uint32_t base_member;
    bmc_font *base; /* read when it is first needed */
    /* The base font could not be read. Merging it will say why; a missing glyph is no news then. */
    bool base_is_faulty;
} bmc_references;

/* Call once the font's settings are known. */
bmc_references bmc_references_into(bmc_run *run, bmc_font *font);

/* Parses hexadecimal code points or, if it is not ASCII, the text itself. Returns like
 * bmc_sequence_parse. */
const char *bmc_reference_parse(const char *text, size_t size, bmc_sequence_buffer *sequence);

/* Sets *glyph by name, else by sequence, else to BMC_NONE. A glyph of the base font is stood in for
 * by one of that name or sequence without art, which merging the base unites with it. */
bmc_status bmc_reference_find(bmc_references *references, const char *text, bmc_place place,
                              uint32_t *glyph);

/* Logs that `text` names no glyph. */
bmc_status bmc_reference_refuse(bmc_references *references, const char *text, bmc_place place);

#endif
