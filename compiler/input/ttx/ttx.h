/* What the parts of the TTX front end share, and how they read values from elements.
 *
 * Bad input is logged where it is met and yields a harmless value, so that a table reads field by
 * field and one run finds every fault. Any other failure is remembered in `failure`. */
#ifndef BMC_INPUT_TTX_TTX_H
#define BMC_INPUT_TTX_TTX_H

#include "input/ttx/xml_tree.h"
#include "model/font.h"

/* Something sound that bitmapc does not compile, and that a base font may supply instead. */
typedef struct bmc_ttx_obstacle {
    const char *what; /* NULL for none */
    bmc_place place;
} bmc_ttx_obstacle;

typedef struct bmc_ttx {
    bmc_run *run;
    bmc_font *font;
    bmc_settings *settings; /* the font's, to add to */
    bool is_laid_over_base; /* the file has the base's glyphs, and takes its other tables */
    bmc_arena arena;        /* for what the model does not keep */
    bmc_status failure;
    bmc_ttx_obstacle obstacle;   /* the first in the table being compiled */
    size_t errors_before_record; /* of the log, as the latest streamed element began */
    /* The lowest and highest Unicode character in cmap, for OS/2. */
    bmc_optional first_character, last_character;
} bmc_ttx;

/* Remembers any failure but bad input. Returns whether `status` is BMC_OK. */
bool bmc_ttx_check(bmc_ttx *ttx, bmc_status status);

/* Passes on the result of an allocation, remembering a failure. */
static inline void *bmc_ttx_allocated(bmc_ttx *ttx, void *memory)
{
    if (!memory)
        bmc_ttx_check(ttx, BMC_ERR_MEMORY);
    return memory;
}

#define BMC_TTX_NEW(ttx, type, count)                                                              \
    ((type *)bmc_ttx_allocated(ttx, BMC_NEW(&(ttx)->arena, type, count)))
#define BMC_TTX_PUSH(ttx, list) bmc_ttx_allocated(ttx, BMC_PUSH(&(ttx)->arena, list))

/* Moves the writer's content into `ttx`'s arena; `data` is NULL after a failure. */
bmc_bytes bmc_ttx_keep(bmc_ttx *ttx, bmc_writer *w);

/* Takes (ttx, node, code, format, ...). */
#define bmc_ttx_fault(ttx, node, ...)                                                              \
    bmc_log_add(&(ttx)->run->log, BMC_ERROR, bmc_xml_place(node), __VA_ARGS__)

/* `what` is static text, as "TrueType assembly". */
void bmc_ttx_decline(bmc_ttx_obstacle *obstacle, const bmc_xml_node *node, const char *what);

/* Each of the following is silent on a NULL element, whose absence has been logged or is allowed.
 */

/* The one child of that name, or NULL. Logs a second one. */
bmc_xml_node *bmc_ttx_optional(bmc_ttx *ttx, bmc_xml_node *parent, const char *name);
bmc_xml_node *bmc_ttx_required(bmc_ttx *ttx, bmc_xml_node *parent, const char *name);

/* A required attribute, or NULL. */
const char *bmc_ttx_text(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute);

/* A required number, spelled as Python does. */
int64_t bmc_ttx_integer(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute, int64_t lowest,
                        int64_t highest);
/* The same for a number that may have a fraction, times `scale` and rounded. */
int64_t bmc_ttx_scaled(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute, int32_t scale,
                       int64_t lowest, int64_t highest);

static inline uint16_t bmc_ttx_u16(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute)
{
    return (uint16_t)bmc_ttx_integer(ttx, node, attribute, 0, UINT16_MAX);
}

/* True, False or a number; false when absent. */
bool bmc_ttx_flag(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute);

/* Up to four characters, with Python's escapes, padded with spaces. */
uint32_t bmc_ttx_tag(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute);

/* The number that ends the element's name after `prefix`, or -1 for another name. */
int bmc_ttx_name_number(const char *name, const char *prefix);

/* Decodes hex from an attribute or from text. Returns false after logging a fault. */
bool bmc_ttx_hex(bmc_ttx *ttx, const bmc_xml_node *node, bmc_bytes text, bmc_writer *into);

/* The glyph of that name, or BMC_NONE after logging that there is none. */
uint32_t bmc_ttx_find_glyph(bmc_ttx *ttx, bmc_place place, const char *name, size_t length);
/* The glyph that a required attribute names, or BMC_NONE. */
uint32_t bmc_ttx_glyph(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute);

/* Writes a glyph ID, or 0 for BMC_NONE. */
static inline void bmc_ttx_write_glyph(bmc_writer *w, uint32_t glyph)
{
    bmc_write_u16(w, glyph == BMC_NONE ? 0 : glyph);
}

#endif
