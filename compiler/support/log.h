/* Diagnostics. Only the thread that started a command may log, which keeps their order fixed. */
#ifndef BMC_SUPPORT_LOG_H
#define BMC_SUPPORT_LOG_H

#include <stdarg.h>

#include "support/arena.h"

/* Where something came from. Any part may be missing. */
typedef struct bmc_place {
    const char *file;
    const char *path; /* within the file: "glyphs[7].image" */
    uint32_t line;
} bmc_place;

#define BMC_NOWHERE ((bmc_place){0})
#define BMC_IN_FILE(name) ((bmc_place){.file = (name)})

enum { BMC_LOG_SHOWN_ALIKE = 5, BMC_LOG_KINDS = 128 };

/* Findings are alike when they have one code and severity, and are worded by one format. */
typedef struct bmc_finding_kind {
    const char *code, *format;
    bmc_severity severity;
    size_t count;
} bmc_finding_kind;

/* Holds back all but the first few findings of each kind. Start from {0}. */
typedef struct bmc_log_fold {
    bmc_finding_kind kinds[BMC_LOG_KINDS];
    size_t kind_count;
} bmc_log_fold;

typedef struct bmc_log {
    bmc_diagnostic_handler *handler;
    void *user;
    bmc_log_fold *fold;         /* NULL to show every finding */
    const bmc_strings *allowed; /* codes of warnings and notes to pass over, or NULL */
    bool warnings_are_errors;
    size_t errors;            /* faults that stop the command */
    size_t promoted_warnings; /* fail it too, but leave the data fit for later passes */
} bmc_log;

/* `code` is a stable lower-case name such as "image-damaged", listed in docs/diagnostics.md and,
 * for a warning or note, in warning_codes.c.
 * Messages read "what is wrong; what to do", without a full stop. Logging never allocates. */
void bmc_log_list(bmc_log *log, bmc_severity severity, bmc_place place, const char *code,
                  const char *format, va_list arguments) BMC_PRINTF(5, 0);
void bmc_log_add(bmc_log *log, bmc_severity severity, bmc_place place, const char *code,
                 const char *format, ...) BMC_PRINTF(5, 6);

/* Tells the handler how many findings of each kind were held back, and holds back no more. */
void bmc_log_finish(bmc_log *log);

/* Each takes (log, place, code, format, ...). An error yields BMC_ERR_INPUT, for returning. */
#define bmc_note(log, ...) bmc_log_add(log, BMC_NOTE, __VA_ARGS__)
#define bmc_warn(log, ...) bmc_log_add(log, BMC_WARNING, __VA_ARGS__)
#define bmc_error(log, ...) (bmc_log_add(log, BMC_ERROR, __VA_ARGS__), bmc_bad_input())

static inline bmc_status bmc_bad_input(void)
{
    return BMC_ERR_INPUT;
}

/* BMC_ERR_INPUT once any error has been logged. */
static inline bmc_status bmc_log_status(const bmc_log *log)
{
    return log->errors ? BMC_ERR_INPUT : BMC_OK;
}

/* The same, counting promoted warnings. Ask before writing any output. */
static inline bmc_status bmc_log_verdict(const bmc_log *log)
{
    return log->errors || log->promoted_warnings ? BMC_ERR_INPUT : BMC_OK;
}

typedef struct bmc_place_text {
    char text[512];
} bmc_place_text;

/* "file:line (path)", for a message that mentions a second place. */
bmc_place_text bmc_place_name(bmc_place place);

#endif
