/* The choices that both a manifest and the options can make. Zero always means "not stated". */
#ifndef BMC_MODEL_SETTINGS_H
#define BMC_MODEL_SETTINGS_H

#include "model/sequence.h"
#include "support/log.h"

/* Bits, so that an unsigned holds a set of them. */
typedef enum bmc_table {
    BMC_TABLE_CBDT = 1,
    BMC_TABLE_SBIX = 2,
    BMC_TABLE_EBDT = 4,
    BMC_TABLE_BDAT = 8 /* Apple's bdat and bloc */
} bmc_table;

enum {
    BMC_TABLE_KINDS = 4,
    BMC_COLOUR_TABLES = BMC_TABLE_CBDT | BMC_TABLE_SBIX,
    BMC_MASK_TABLES = BMC_TABLE_EBDT | BMC_TABLE_BDAT
};

extern const char *const bmc_table_names[BMC_TABLE_KINDS]; /* by the number of the table's bit */

const char *bmc_table_name(bmc_table table);
/* Takes the data or the locator table's tag in any letter case; 0 for any other word. */
bmc_table bmc_table_named(const char *name);
/* "CBLC" for CBDT and so on; 0 for sbix. */
uint32_t bmc_table_locator_tag(bmc_table table);

typedef enum { BMC_OPTIMIZE_NONE = 1, BMC_OPTIMIZE_LOSSLESS, BMC_OPTIMIZE_LOSSY } bmc_optimize;
typedef enum { BMC_DEDUPE_DUPE = 1, BMC_DEDUPE_MERGE, BMC_DEDUPE_NONE } bmc_dedupe;
typedef enum { BMC_LAYOUT_PORTABLE = 1, BMC_LAYOUT_SMALLEST } bmc_layout;
typedef enum { BMC_FILTER_SMOOTH = 1, BMC_FILTER_NEAREST } bmc_filter;

/* The words for each, indexed by value; entry 0 is NULL. */
extern const char *const bmc_optimize_names[4];
extern const char *const bmc_dedupe_names[4];
extern const char *const bmc_layout_names[3];
extern const char *const bmc_filter_names[3];

enum { BMC_DEFAULT_QUALITY = 80 };

typedef struct bmc_range {
    uint32_t first, last;
} bmc_range;

/* Keeps the glyphs whose code points all lie in `ranges`, and those of `sequences`. */
typedef struct bmc_subset {
    bool wanted;
    BMC_LIST(bmc_range) ranges;
    BMC_LIST(bmc_sequence) sequences;
    bmc_place place;
} bmc_subset;

/* Adds "U+1F600-1F64F, 2764" to the ranges. Logs a fault at `place`. */
bmc_status bmc_subset_add_ranges(bmc_arena *arena, bmc_log *log, bmc_place place, const char *text,
                                 bmc_subset *subset);

/* "1500000", "900kB", "1.5 MiB". */
bool bmc_parse_byte_count(const char *text, uint64_t *bytes);

typedef struct bmc_settings {
    unsigned tables;
    bmc_optimize optimize;
    bmc_optional quality;
    bmc_dedupe dedupe;
    bmc_layout layout;
    bmc_filter filter;
    bmc_optional windows;       /* switch: glyf and loca beside CBDT, so that Windows installs it */
    bmc_optional draw_outlines; /* switch: the sbix header's flag */
    bmc_optional split_strikes; /* switch: one file per strike */
    uint64_t max_size;          /* a budget in bytes */
    bmc_subset subset;
    const char *base; /* path of a font to add to */
    bmc_place base_place;
    bmc_optional font_index; /* the member of a collection, for the base or an input font */
} bmc_settings;

static inline void bmc_override(bmc_optional *number, bmc_optional stated)
{
    if (stated.set)
        *number = stated;
}

/* Copies over `settings` whatever `overrides` states. */
void bmc_settings_override(bmc_settings *settings, const bmc_settings *overrides);

#endif
