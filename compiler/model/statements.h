/* The list of values that the user stated, each with its place. It is made while reading, apart
 * from the model, so a pass that drops a value cannot drop the record of it. The proof ticks off
 * each statement that it finds in a written font, and the build then reports the rest. */
#ifndef BMC_MODEL_STATEMENTS_H
#define BMC_MODEL_STATEMENTS_H

#include "model/settings.h"

typedef enum bmc_subject {
    BMC_STATES_NUMBER,  /* the model holds it, as a bmc_optional that refers to the statement */
    BMC_STATES_SETTING, /* `id` is its bmc_setting_id */
    BMC_STATES_NAME,    /* `id` is its name ID */
    BMC_STATES_GLYPH_NAME,
    BMC_STATES_ORDER,
    BMC_STATES_FAMILY,
    BMC_STATES_STYLE,
    BMC_STATES_VERSION,
    BMC_STATES_VENDOR,
    BMC_STATES_DATE /* `value` has the low 32 bits of its seconds */
} bmc_subject;

/* A later outcome replaces an earlier one in this order, and never the other way round. */
typedef enum bmc_outcome {
    BMC_NOT_SEEN,
    BMC_SHOWN,        /* a font has the value */
    BMC_CONTRADICTED, /* a font has another where this one belongs */
    BMC_EXCUSED       /* nothing is to be reported, as for a value that a dump only repeats */
} bmc_outcome;

typedef struct bmc_statement {
    const char *key; /* or an option's name, if its place is nowhere */
    bmc_place place;
    const char *text;
    int32_t value;
    unsigned needs; /* what a build must have for it to matter: BMC_HAS_ in settings.h */
    uint16_t id;
    bmc_subject subject;
    bmc_outcome outcome;
    bmc_optional found; /* the number that contradicts it */
} bmc_statement;

enum { BMC_MOST_STATEMENTS = (1 << 24) - 1 }; /* that a bmc_optional can refer to */

typedef BMC_LIST(bmc_statement) bmc_statements;

/* Returns the statement's value, marked as coming from it. Not set when memory is short. */
bmc_optional bmc_statements_add(bmc_arena *arena, bmc_statements *all, bmc_statement statement);

/* Adds each setting that is stated, and marks the numbers among them. */
bmc_status bmc_statements_add_settings(bmc_arena *arena, bmc_statements *all,
                                       bmc_settings *settings);

/* `number` must have a statement. */
static inline bmc_statement *bmc_statement_of(const bmc_statements *all, bmc_optional number)
{
    return &all->items[number.statement - 1];
}

static inline void bmc_statement_excuse(const bmc_statements *all, bmc_optional number)
{
    if (number.statement)
        bmc_statement_of(all, number)->outcome = BMC_EXCUSED;
}

#endif
