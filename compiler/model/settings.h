/* All that options and the top level of a manifest can state; settings.def has the table. A setting
 * that is not stated is zero, and nothing changes one once the inputs are read. What a build makes
 * of them is in decisions.h. */
#ifndef BMC_MODEL_SETTINGS_H
#define BMC_MODEL_SETTINGS_H

#include "model/sequence.h"
#include "model/shape.h"
#include "model/tables.h"
#include "support/log.h"

typedef enum { BMC_OPTIMIZE_NONE = 1, BMC_OPTIMIZE_LOSSLESS, BMC_OPTIMIZE_LOSSY } bmc_optimize;
typedef enum { BMC_INDEX_MAPS_SHARED = 1, BMC_INDEX_MAPS_SEPARATE } bmc_index_maps;
typedef enum { BMC_EFFORT_NORMAL = 1, BMC_EFFORT_MAX } bmc_effort;
typedef enum { BMC_DEDUPE_DUPE = 1, BMC_DEDUPE_MERGE, BMC_DEDUPE_NONE } bmc_dedupe;
typedef enum { BMC_LAYOUT_PORTABLE = 1, BMC_LAYOUT_SMALLEST } bmc_layout;
typedef enum { BMC_FIT_HEIGHT = 1, BMC_FIT_BOX } bmc_fit;
typedef enum { BMC_FILTER_SMOOTH = 1, BMC_FILTER_NEAREST } bmc_filter;
typedef enum { BMC_DIGITS_TEXT = 1, BMC_DIGITS_EMOJI } bmc_digits;

enum { BMC_DEFAULT_QUALITY = 80 };

/* What a number that is stated as "auto" holds: more than any that can be stated. */
enum { BMC_AUTO = INT32_MAX };

typedef struct bmc_range {
    uint32_t first, last;
} bmc_range;

/* Keeps the glyphs whose code points all lie in `ranges`, and those of `sequences`. */
typedef struct bmc_subset {
    bool wanted;
    BMC_LIST(bmc_range) ranges;
    bmc_sequences sequences;
    /* The last so many sequences are a site's text. No other sequence stays for their characters.
     */
    size_t site_sequences;
    bmc_place place;
} bmc_subset;

/* Adds "U+1F600-1F64F, 2764" to the ranges. Logs a fault at `place`. */
bmc_status bmc_subset_add_ranges(bmc_arena *arena, bmc_log *log, bmc_place place, const char *text,
                                 bmc_subset *subset);

typedef BMC_LIST(uint32_t) bmc_ppems;

/* The kinds of setting, each with the type of its field. */
#define BMC_TYPE_SWITCH bool
#define BMC_TYPE_NUMBER bmc_optional
#define BMC_TYPE_NUMBER_OR_AUTO bmc_optional
#define BMC_TYPE_DECIMAL double
#define BMC_TYPE_DEPTH bmc_optional
#define BMC_TYPE_WORD(enumeration) enumeration /* 1 for the first choice, and so on */
#define BMC_TYPE_TEXT const char *             /* UTF-8 */
#define BMC_TYPE_PATH const char *             /* in a manifest, relative to it */
#define BMC_TYPE_IMAGE const char *            /* the same, of an image */
#define BMC_TYPE_PATHS bmc_strings
#define BMC_TYPE_WORDS bmc_strings
#define BMC_TYPE_TABLES unsigned
#define BMC_TYPE_PPEMS bmc_ppems
#define BMC_TYPE_COLOUR uint32_t /* 0xRRGGBBAA */
#define BMC_TYPE_BYTES uint64_t
#define BMC_TYPE_RANGES bmc_subset

typedef enum bmc_setting_kind {
    BMC_KIND_SWITCH,
    BMC_KIND_NUMBER,
    BMC_KIND_NUMBER_OR_AUTO,
    BMC_KIND_DECIMAL,
    BMC_KIND_DEPTH,
    BMC_KIND_WORD,
    BMC_KIND_TEXT,
    BMC_KIND_PATH,
    BMC_KIND_PATHS,
    BMC_KIND_WORDS,
    BMC_KIND_TABLES,
    BMC_KIND_PPEMS,
    BMC_KIND_COLOUR,
    BMC_KIND_BYTES,
    BMC_KIND_RANGES
} bmc_setting_kind;

/* What a build may have or lack, and a setting may need, with its words for a message. */
#define BMC_EACH_FACT(X)                                                                           \
    X(CBDT, "a CBDT table")                                                                        \
    X(EMPTY_GLYPHS, "a CBDT table, or a traced font whose .notdef is blank")                       \
    X(SBIX, "an sbix table")                                                                       \
    X(INDEX, "a CBDT or EBDT table")                                                               \
    X(DEPTH, "CBDT, EBDT or traced outlines")                                                      \
    X(PNG, "pictures that are stored as PNG")                                                      \
    X(COMPRESSION, "pictures that are stored as PNG, or an output in WOFF2")                       \
    X(LOSSY, "--optimize lossy")                                                                   \
    X(SCALING, "pictures that are scaled, other than SVG")                                         \
    X(PROCESSING, "pictures that are converted, scaled or optimized")                              \
    X(MASKING, "pictures that become masks")                                                       \
    X(ART, "picture files to scale")                                                               \
    X(IMPORTED, "strikes from a font or TTX file")                                                 \
    X(PICTURES, "pictures")                                                                        \
    X(DRAWINGS, "a font of COLR or SVG drawings, and a colour table")                              \
    X(PIXEL_FILE, "a BDF, PCF, hex, SFD or kbitx file")                                            \
    X(FONT_FILE, "a font as the input or the base")                                                \
    X(KEYCAP, "keycap emoji whose digits are yet to be mapped")                                    \
    X(FLAG_OR_KEYCAP, "flags or keycaps")                                                          \
    X(JOINER, "sequences with U+200D")                                                             \
    X(KIT, "an output that ends in .css")

#define BMC_FACT_NUMBER(name, words) BMC_FACT_##name,
#define BMC_FACT_BIT(name, words) BMC_HAS_##name = 1 << BMC_FACT_##name,
enum { BMC_EACH_FACT(BMC_FACT_NUMBER) };
enum { BMC_EACH_FACT(BMC_FACT_BIT) };

typedef enum bmc_setting_id {
#define SETTING(kind, field, ...) BMC_SETTING_##field,
#define OPTION SETTING
#include "model/settings.def"
    BMC_SETTING_COUNT
} bmc_setting_id;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in the order of the help */
typedef struct bmc_settings {
#define SETTING(kind, field, ...) BMC_TYPE_##kind field;
#define OPTION SETTING
#include "model/settings.def"
    /* By bmc_setting_id. An option's place is nowhere. */
    bool is_stated[BMC_SETTING_COUNT];
    bmc_place places[BMC_SETTING_COUNT];
    const char *texts[BMC_SETTING_COUNT], *overruled[BMC_SETTING_COUNT]; /* of options */
} bmc_settings;

typedef struct bmc_setting {
    bmc_option option;
    const char *key; /* at the top level of a manifest, or NULL */
    size_t offset;
    bmc_setting_kind kind;
    unsigned needs;
    bmc_shape shape;
} bmc_setting;

extern const bmc_setting bmc_setting_table[BMC_SETTING_COUNT];
extern const bmc_shape bmc_table_shape;

/* States a setting from its text, be that an option's or a key's. Logs a fault at `place`, and then
 * changes nothing. What it keeps goes into `arena`. */
bmc_status bmc_settings_state(bmc_settings *settings, bmc_arena *arena, bmc_log *log,
                              bmc_place place, bmc_setting_id id, const char *text);

/* The same for the option of that name. A fault gives BMC_ERR_OPTION. With `adds`, a list keeps its
 * items, and a single value that gives way is recorded in `overruled`. */
bmc_status bmc_settings_set_option(bmc_settings *settings, bmc_arena *arena, bmc_log *log,
                                   const char *name, const char *text, bool adds);

#endif
