/* The parts of a TTX dump: its text, its records and its tables. */
#ifndef BMC_REPORT_TTX_DUMP_H
#define BMC_REPORT_TTX_DUMP_H

#include "input/ttx/fields.h"
#include "support/output.h"
#include "support/reader.h"
#include "tables/bitmaps/stored.h"

/* text.c writes TTX text, line by line, straight to its file. */
typedef struct bmc_ttx_dump {
    bmc_run *run;
    bmc_output output;
    bmc_writer w; /* not yet written out; its status is the dump's */
    unsigned depth;
    const char *const *names; /* of the glyphs; they need no escaping */
    uint32_t glyph_count;
} bmc_ttx_dump;

/* Makes any failure but bad input the dump's. Returns whether `status` is BMC_OK. */
static inline bool bmc_ttx_dump_check(bmc_ttx_dump *dump, bmc_status status)
{
    if (status != BMC_ERR_INPUT)
        bmc_writer_fail(&dump->w, status);
    return status == BMC_OK;
}

/* A line written piecewise to `w`. */
void bmc_ttx_begin_line(bmc_ttx_dump *dump);
void bmc_ttx_end_line(bmc_ttx_dump *dump);

void bmc_ttx_line(bmc_ttx_dump *dump, const char *format, ...) BMC_PRINTF(2, 3);
/* Lines that start and end an indented element. */
void bmc_ttx_open(bmc_ttx_dump *dump, const char *format, ...) BMC_PRINTF(2, 3);
void bmc_ttx_close(bmc_ttx_dump *dump, const char *format, ...) BMC_PRINTF(2, 3);

/* <name value="..."/> */
void bmc_ttx_number_line(bmc_ttx_dump *dump, const char *name, int64_t value);

void bmc_ttx_hex_element(bmc_ttx_dump *dump, const char *name, bmc_bytes content);

/* Writes out what `w` holds, and returns the dump's status. */
bmc_status bmc_ttx_flush(bmc_ttx_dump *dump);

/* record.c dumps the records that input/ttx/fields.h describes. */

/* One element for each field, read from `r`. */
void bmc_ttx_record_lines(bmc_ttx_dump *dump, bmc_ttx_record record, bmc_reader *r);

/* As the text of an attribute, with Python's escapes. */
void bmc_ttx_write_tag(bmc_writer *w, uint32_t tag);

/* tables.c dumps the tables that a font carries: as elements where fontTools would compile those
 * back to the same content, and otherwise as hexdata. */
void bmc_ttx_dump_carried(bmc_ttx_dump *dump, const bmc_font *font, const bmc_carried_table *table);

void bmc_ttx_dump_raw(bmc_ttx_dump *dump, uint32_t tag, bmc_bytes content);

/* cmap.c and name.c dump those tables as TTX elements. Each returns false, having written nothing,
 * when elements cannot say all that the table does. */
bool bmc_ttx_dump_cmap(bmc_ttx_dump *dump, const bmc_carried_table *table);
bool bmc_ttx_dump_name(bmc_ttx_dump *dump, const bmc_carried_table *table);

/* bitmaps.c dumps sbix, CBDT with CBLC, and EBDT with EBLC as TTX elements. Returns false, having
 * written nothing, for a table whose elements fontTools could not compile. */
bool bmc_ttx_dump_bitmaps(bmc_ttx_dump *dump, const bmc_stored_table *table);

#endif
