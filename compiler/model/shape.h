/* The type and range of a value, for settings and for the keys of a manifest. */
#ifndef BMC_MODEL_SHAPE_H
#define BMC_MODEL_SHAPE_H

#include "support/base.h"

typedef enum bmc_shape_kind {
    BMC_SHAPE_BOOLEAN,
    BMC_SHAPE_INTEGER,
    BMC_SHAPE_DECIMAL, /* any number; its range is in thousandths */
    BMC_SHAPE_TEXT,    /* a string, taken as it is */
    BMC_SHAPE_STRING,  /* not empty; white space around it is dropped */
    BMC_SHAPE_PATH,    /* the same, naming a file */
    BMC_SHAPE_IMAGE,   /* the same, naming an image */
    BMC_SHAPE_CHOICE,  /* one of `choices` in any letter case; becomes the integer of its index */
    BMC_SHAPE_LIST,    /* of `item`; a single string may stand without the brackets */
    BMC_SHAPE_MAP,     /* an object with any keys and values of `item` */
    BMC_SHAPE_RECORD   /* an object with `keys` */
} bmc_shape_kind;

typedef struct bmc_key {
    const char *name;
    const struct bmc_shape *shape;
    const char *about; /* for the schemas; may be NULL */
    bool required;
} bmc_key;

typedef struct bmc_shape {
    bmc_shape_kind kind;
    /* An integer's range. Unless 0, also the fewest items of a list and the most bytes of a string.
     */
    int64_t lowest, highest;
    const char *const *choices;
    const char *name; /* of a record, in the schemas */
    const bmc_key *keys;
    size_t count; /* of choices or keys */
    const struct bmc_shape *item;
    bool words;                        /* a list that one string may give, as "CBDT, sbix" */
    bool is_hexadecimal;               /* a string that may hold code points */
    const struct bmc_shape *otherwise; /* for a value of another type, or NULL */
} bmc_shape;

#endif
