/* Lays out OpenType Layout tables that refer to each other by offsets. Children are added before
 * their parents and come after them in the result. Equal tables are stored once. */
#ifndef BMC_INPUT_TTX_GSUB_PACKER_H
#define BMC_INPUT_TTX_GSUB_PACKER_H

#include "support/map.h"
#include "support/writer.h"

/* A table that has been added; 0 stands for a null offset. */
typedef uint32_t bmc_packed;

/* Start from {0}. */
typedef struct bmc_packer {
    bmc_arena arena;
    bmc_map known;
    bmc_writer reversed; /* the result, last byte first */
    bool overflowed;     /* a 16-bit offset or count did not fit */
} bmc_packer;

/* A table in the making. Start from {0} and write its fields to `w`. */
typedef struct bmc_packer_table {
    bmc_writer w;
    bmc_writer links;
} bmc_packer_table;

void bmc_packer_offset16(bmc_packer_table *open_table, bmc_packed child);
void bmc_packer_offset32(bmc_packer_table *open_table, bmc_packed child);
/* A 16-bit count; a larger one marks the packer as overflowed. */
void bmc_packer_count(bmc_packer_table *open_table, bmc_packer *packer, size_t count);

/* Releases the table. */
bmc_packed bmc_packer_add(bmc_packer *packer, bmc_packer_table *open_table);
/* For a table without offsets. Bytes whose `data` is NULL give 0. */
bmc_packed bmc_packer_add_leaf(bmc_packer *packer, bmc_bytes content);

/* Appends the result, in which the table added last comes first, and releases the packer. Returns
 * false, having written nothing, when it overflowed. Other failures become those of `w`. */
bool bmc_packer_finish(bmc_packer *packer, bmc_writer *w);

#endif
