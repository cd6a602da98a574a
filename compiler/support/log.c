#include "support/log.h"

#include <stdio.h>

void bmc_log_list(bmc_log *log, bmc_severity severity, bmc_place place, const char *code,
                  const char *format, va_list arguments)
{
    if (severity == BMC_ERROR) {
        log->errors++;
    } else if (severity == BMC_WARNING && log->warnings_are_errors) {
        log->promoted_warnings++;
        severity = BMC_ERROR;
    }
    if (!log->handler)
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
