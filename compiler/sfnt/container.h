/* The sfnt wrapper: table directory, padding and checksums. */
#ifndef BMC_SFNT_CONTAINER_H
#define BMC_SFNT_CONTAINER_H

#include "support/rope.h"
#include "support/run.h"

#define BMC_SFNT_TRUETYPE 0x00010000u
/* What head's checksumAdjustment makes a whole file sum to. */
#define BMC_SFNT_WHOLE_CHECKSUM 0xB1B0AFBAu

enum { BMC_SFNT_HEADER_BYTES = 12, BMC_SFNT_RECORD_BYTES = 16 };

typedef struct bmc_sfnt_table {
    uint32_t tag;
    bmc_rope content;
    const struct bmc_sfnt_table
        *same_as;    /* an earlier member's table that takes its place, or NULL */
    uint64_t offset; /* in the file, once it is placed */
} bmc_sfnt_table;

/* A font file in the making. Start from {0} and set `run`. */
typedef struct bmc_sfnt {
    bmc_run *run;
    uint32_t version; /* 0 for TrueType's */
    BMC_LIST(bmc_sfnt_table *) tables;
    bmc_rope discarded; /* stands in for a table that there was no memory for */
} bmc_sfnt;

void bmc_sfnt_release(bmc_sfnt *sfnt);

/* Starts an empty table, in place of any of that tag. Never NULL, and it never moves: when memory
 * is short, the rope has already failed and so will bmc_sfnt_measure. */
bmc_rope *bmc_sfnt_add(bmc_sfnt *sfnt, uint32_t tag);

/* The same, for a table without images. */
static inline bmc_writer *bmc_sfnt_add_plain(bmc_sfnt *sfnt, const char *tag)
{
    return &bmc_sfnt_add(sfnt, bmc_tag(tag))->own;
}

/* NULL when absent. */
bmc_rope *bmc_sfnt_find(const bmc_sfnt *sfnt, uint32_t tag);

/* The file's size, or the first failure of any table. Logs a size beyond 4 GiB. */
bmc_status bmc_sfnt_measure(const bmc_sfnt *sfnt, uint64_t *size);

/* Sets head's checksumAdjustment and pours out the file. */
bmc_status bmc_sfnt_write(bmc_sfnt *sfnt, bmc_sink *sink, void *user);

/* The steps of that, which a collection takes for all its fonts together. */

/* Sorts the tables and clears head's checksumAdjustment. */
void bmc_sfnt_prepare(bmc_sfnt *sfnt);
/* Gives each table its offset, behind `header_size` bytes and the directories. Returns the file's
 * size. */
uint64_t bmc_sfnt_place_tables(const bmc_sfnt *fonts, size_t count, uint64_t header_size);
/* Logs a size beyond 4 GiB. */
bmc_status bmc_sfnt_check_size(bmc_run *run, uint64_t size);
/* Returns the sum of the tables' checksums. */
uint32_t bmc_sfnt_write_directory(bmc_writer *w, const bmc_sfnt *sfnt);
bmc_status bmc_sfnt_pour_tables(const bmc_sfnt *fonts, size_t count, bmc_sink *sink, void *user);

/* The 12 bytes before a directory's records. */
void bmc_sfnt_write_header(bmc_writer *w, uint32_t version, size_t table_count);

/* The sum of the big-endian 32-bit words, the last padded with zeros. */
uint32_t bmc_sfnt_checksum(bmc_bytes bytes);

/* searchRange, entrySelector and rangeShift, as the directory and cmap format 4 have them. */
void bmc_write_search_hints(bmc_writer *w, int64_t count, int64_t entry_size);

#endif
