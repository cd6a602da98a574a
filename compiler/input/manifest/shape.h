/* Every key of the manifest with its type and range. schema/manifest.schema.json says the same. */
#ifndef BMC_INPUT_MANIFEST_SHAPE_H
#define BMC_INPUT_MANIFEST_SHAPE_H

#include "support/base.h"

typedef enum bmc_shape_kind {
    BMC_SHAPE_BOOLEAN,
    BMC_SHAPE_INTEGER,
    BMC_SHAPE_TEXT,   /* a string, taken as it is */
    BMC_SHAPE_STRING, /* not empty; white space around it is dropped */
    BMC_SHAPE_PATH,   /* the same, naming a file */
    BMC_SHAPE_IMAGE,  /* the same, naming an image */
    BMC_SHAPE_CHOICE, /* one of `choices` in any letter case; becomes the integer of its index */
    BMC_SHAPE_LIST,   /* of `item`; a single string may stand without the brackets */
    BMC_SHAPE_MAP,    /* an object with any keys and values of `item` */
    BMC_SHAPE_RECORD  /* an object with `keys` */
} bmc_shape_kind;

typedef struct bmc_key {
    const char *name;
    const struct bmc_shape *shape;
    bool required;
} bmc_key;

typedef struct bmc_shape {
    bmc_shape_kind kind;
    /* An integer's range. Unless 0, also the fewest items of a list and the most bytes of a string.
     */
    int64_t lowest, highest;
    const char *const *choices; /* NULL entries are skipped */
    const bmc_key *keys;
    size_t count; /* of choices or keys */
    const struct bmc_shape *item;
    bool words;                        /* a list that one string may give, as "CBDT, sbix" */
    const struct bmc_shape *otherwise; /* for a value of another type, or NULL */
} bmc_shape;

enum { BMC_MOST_KEYS = 40 }; /* in one record */

extern const bmc_shape bmc_manifest_shape;

/* The words for a mask's blend mode, indexed by value. */
extern const char *const bmc_blend_names[5];
/* The keys of line metrics, indexed by bmc_line_field. */
extern const bmc_key bmc_line_keys[10];

#endif
