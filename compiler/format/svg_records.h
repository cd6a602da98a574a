/* The planned content of the 'SVG ' table. */
#ifndef BMC_FORMAT_SVG_RECORDS_H
#define BMC_FORMAT_SVG_RECORDS_H

#include "support/base.h"

/* Its references are indexes of the strike's bitmaps. */
typedef struct bmc_svg_record {
    uint32_t original;  /* whose picture it shows: its own, or an earlier one */
    uint32_t next_copy; /* the next that shows this picture, or 0 */
    uint32_t document;  /* the first bitmap in the document that draws it */
    bool extends_entry; /* it shares the entry of the one before in the list of documents */
    uint8_t shift;      /* how far to move its PNG's data, modulo 3 */
} bmc_svg_record;

typedef struct bmc_svg_layout {
    bmc_svg_record *records; /* one for each bitmap of the table's only strike */
    uint32_t entry_count;
    bool is_gzipped;
} bmc_svg_layout;

#endif
