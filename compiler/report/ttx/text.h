/* Writes TTX text, line by line, straight to its file. */
#ifndef BMC_REPORT_TTX_TEXT_H
#define BMC_REPORT_TTX_TEXT_H

#include "support/output.h"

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

#endif
