/* The fixed-size records that TTX spells as a row of <name value="..."/> elements. Reading TTX and
 * dumping it share these descriptions. */
#ifndef BMC_INPUT_TTX_FIELDS_H
#define BMC_INPUT_TTX_FIELDS_H

#include "support/base.h"

typedef enum bmc_ttx_kind {
    BMC_TTX_U8,
    BMC_TTX_I8,
    BMC_TTX_U16,
    BMC_TTX_I16,
    BMC_TTX_U32,
    BMC_TTX_HEX32,   /* old versions wrote some as negative numbers */
    BMC_TTX_FIXED,   /* 16.16 as a decimal */
    BMC_TTX_VERSION, /* 0x00010000; old versions wrote 1.0 */
    BMC_TTX_BITS16,  /* 00000000 00000011 */
    BMC_TTX_BITS32,
    BMC_TTX_TENTHS,     /* 16 bits as a decimal */
    BMC_TTX_TWENTIETHS, /* likewise */
    BMC_TTX_TAG,
    BMC_TTX_DATE,  /* Sat Nov  5 18:46:15 2022 */
    BMC_TTX_PANOSE /* holds the fields of bmc_ttx_panose */
} bmc_ttx_kind;

typedef struct bmc_ttx_field {
    const char *name;
    bmc_ttx_kind kind;
    bool optional;           /* it is computed or reserved, and 0 when left out */
    const char *former_name; /* in other versions of fontTools, or NULL */
} bmc_ttx_field;

typedef struct bmc_ttx_record {
    const bmc_ttx_field *fields;
    size_t count;
} bmc_ttx_record;

extern const bmc_ttx_record bmc_ttx_head, bmc_ttx_hhea, bmc_ttx_vhea, bmc_ttx_post, bmc_ttx_panose;
/* The first BMC_LINE_FIELDS are in the order of bmc_line_field. */
extern const bmc_ttx_record bmc_ttx_line_metrics;
/* Height, width, and then the fields of bmc_stated_metrics in their order. */
extern const bmc_ttx_record bmc_ttx_small_metrics, bmc_ttx_big_metrics;

/* These begin with their version, on which their length depends. */
bmc_ttx_record bmc_ttx_maxp(uint32_t version);
bmc_ttx_record bmc_ttx_os2(uint32_t version);

enum { BMC_TTX_SHORT_MAXP = 0x5000, BMC_TTX_LAST_OS2_VERSION = 5 };

/* In bytes. */
size_t bmc_ttx_kind_size(bmc_ttx_kind kind);
size_t bmc_ttx_record_size(bmc_ttx_record record);

#endif
