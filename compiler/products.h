/* The files of one build. Each is written beside its target, and all appear together at the end. */
#ifndef BMC_PRODUCTS_H
#define BMC_PRODUCTS_H

#include "plan/plan.h"
#include "sfnt/collection.h"
#include "support/output.h"

/* Start from {0} and set the first three. End with bmc_products_close, whatever the outcome. */
typedef struct bmc_products {
    bmc_run *run;
    bmc_summary *summary;
    bmc_writer *memory; /* takes a font that has no path */
    BMC_LIST(bmc_output *) files;
    bmc_collection collection;  /* the fonts for a TTC, until it is written */
    bmc_strings scalable_names; /* the PostScript names of those that have outlines */
    bmc_strings earlier;        /* files of an earlier build, which this one makes useless */
} bmc_products;

typedef struct bmc_font_product {
    const bmc_plan *plan;
    const char *path; /* must last as long as the run; NULL for memory */
    bool is_one_of_many;
    bool is_one_of_hundreds; /* so the time to compress it counts, however small it is */
    uint64_t budget;         /* 0 for none */
    uint64_t size;           /* the result */
} bmc_font_product;

/* Adds the plan's glyphs, strikes and savings to the summary, and its facts to the run's. */
void bmc_products_count(bmc_products *products, const bmc_plan *plan);

/* Serializes, proves and writes a font. `run` is the one that holds its plan. A font for a
 * collection is only set aside. */
bmc_status bmc_products_add_font(bmc_products *products, bmc_run *run, bmc_font_product *font);

/* Writes the fonts that were set aside, of which there is at least one. */
bmc_status bmc_products_add_collection(bmc_products *products, const char *path, uint64_t budget);

bmc_status bmc_products_add_text(bmc_products *products, const char *path, const bmc_writer *text);

/* Logs if `size` is above a budget other than 0. `what` is as "the font takes". */
void bmc_budget_check(bmc_log *log, const char *path, const char *what, uint64_t size,
                      uint64_t budget);

/* Puts the files in place, in the order that they were added, when `status` is BMC_OK; else removes
 * them. Then removes the earlier files, but none that this build read or wrote. Returns the
 * outcome. */
bmc_status bmc_products_close(bmc_products *products, bmc_status status);

#endif
