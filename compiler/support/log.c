#include "support/log.h"

#include <stdio.h>
#include <string.h>

static bool is_allowed(const bmc_log *log, const char *code)
{
    for (size_t i = 0; log->allowed && i < log->allowed->count; i++)
        if (strcmp(log->allowed->items[i], code) == 0)
            return true;
    return false;
}

/* Counts the finding, and returns whether enough of its kind have been shown. */
static bool is_held_back(bmc_log_fold *fold, bmc_finding_kind finding)
{
    for (bmc_finding_kind *kind = fold->kinds; kind < fold->kinds + fold->kind_count; kind++)
        if (kind->format == finding.format && kind->severity == finding.severity &&
            strcmp(kind->code, finding.code) == 0)
            return ++kind->count > BMC_LOG_SHOWN_ALIKE;
    if (fold->kind_count < BMC_LOG_KINDS)
        fold->kinds[fold->kind_count++] = finding;
    return false;
}

void bmc_log_finish(bmc_log *log)
{
    for (size_t i = 0; log->fold && i < log->fold->kind_count; i++) {
        const bmc_finding_kind *kind = &log->fold->kinds[i];
        if (kind->count <= BMC_LOG_SHOWN_ALIKE)
            continue;
        char message[192];
        snprintf(message, sizeof message,
                 "%zu more of the kind \"%s\", %zu in all; --all-findings lists them",
                 kind->count - BMC_LOG_SHOWN_ALIKE, kind->code, kind->count);
        log->handler(log->user, &(bmc_diagnostic){kind->severity, kind->code, .message = message});
    }
    log->fold = NULL;
}

void bmc_log_list(bmc_log *log, bmc_severity severity, bmc_place place, const char *code,
                  const char *format, va_list arguments)
{
    if (severity == BMC_ERROR) {
        log->errors++;
    } else if (is_allowed(log, code)) {
        return;
    } else if (severity == BMC_WARNING && log->warnings_are_errors) {
        log->promoted_warnings++;
        severity = BMC_ERROR;
    }
    if (!log->handler ||
        (log->fold && is_held_back(log->fold, (bmc_finding_kind){code, format, severity, 1})))
        return;
    char message[2048];
    vsnprintf(message, sizeof message, format, arguments);
    bmc_diagnostic diagnostic = {severity, code, place.file, place.line, place.path, message};
    log->handler(log->user, &diagnostic);
}

void bmc_log_add(bmc_log *log, bmc_severity severity, bmc_place place, const char *code,
                 const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bmc_log_list(log, severity, place, code, format, arguments);
    va_end(arguments);
}

bmc_place_text bmc_place_name(bmc_place place)
{
    char line[16] = "";
    if (place.line)
        snprintf(line, sizeof line, ":%u", place.line);
    bmc_place_text name;
    snprintf(name.text, sizeof name.text, "%s%s%s%s%s", place.file ? place.file : "the options",
             line, place.path ? " (" : "", place.path ? place.path : "", place.path ? ")" : "");
    return name;
}
