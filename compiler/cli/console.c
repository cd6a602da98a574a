#include "console.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const char *const severities[] = {"note", "warning", "error"};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void cli_console_clear_progress(cli_console *console)
{
    if (console->bar_is_shown)
        fputs("\r\033[K", stderr);
    console->bar_is_shown = false;
    fflush(stderr);
}

/* The length of the UTF-8 character at `text`, or 0 when it is none. */
static int decode(const unsigned char *text, uint32_t *character)
{
    static const uint32_t lowest[] = {0, 0x80, 0x800, 0x10000};
    int following = (*text >= 0xC0) + (*text >= 0xE0) + (*text >= 0xF0);
    *character = following ? *text & (0x7Fu >> following) : *text;
    for (int i = 1; i <= following; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        *character = *character << 6 | (text[i] & 0x3Fu);
    }
    bool is_scalar = *character < 0xD800 || (*character > 0xDFFF && *character <= 0x10FFFF);
    bool is_stray = *text >= 0x80 && following == 0;
    return is_scalar && !is_stray && *character >= lowest[following] ? following + 1 : 0;
}

/* Names come from files, so nothing in them may steer a terminal or break a line in two. */
static void print_escaped(cli_style style, const char *text, const char *reserved)
{
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        uint32_t c;
        int length = decode(at, &c);
        bool is_control = c < ' ' || (c >= 0x7F && c < 0xA0);
        if (length == 0)
            fputs("\xEF\xBF\xBD", stderr);
        else if (!is_control && !strchr(reserved, *at))
            fwrite(at, 1, (size_t)length, stderr);
        else if (style == CLI_JSON)
            fprintf(stderr, is_control ? "\\u%04x" : "\\%c", c);
        else
            fprintf(stderr, style == CLI_GITHUB ? "%%%02X" : "\\x%02x", c);
        at += length ? length : 1;
    }
}

static void print_path_and_message(cli_style style, const bmc_diagnostic *d, const char *reserved)
{
    if (d->path) {
        print_escaped(style, d->path, reserved);
        fputs(": ", stderr);
    }
    print_escaped(style, d->message, reserved);
}

static void print_as_text(const cli_console *console, const bmc_diagnostic *d)
{
    static const int colours[] = {36, 35, 31};
    print_escaped(CLI_TEXT, d->file ? d->file : "bitmapc", "");
    if (d->line)
        fprintf(stderr, ":%u", d->line);
    if (console->has_colour)
        fprintf(stderr, ": \033[1;%dm%s\033[0m: ", colours[d->severity], severities[d->severity]);
    else
        fprintf(stderr, ": %s: ", severities[d->severity]);
    print_path_and_message(CLI_TEXT, d, "");
    fprintf(stderr, " [%s]\n", d->code);
}

static void print_json_member(const char *key, const char *text)
{
    fprintf(stderr, ", \"%s\": %s", key, text ? "\"" : "null");
    if (text) {
        print_escaped(CLI_JSON, text, "\"\\");
        fputc('"', stderr);
    }
}

static void print_as_json(const bmc_diagnostic *d, const char *more_members)
{
    fprintf(stderr, "{\"severity\": \"%s\"", severities[d->severity]);
    print_json_member("code", d->code);
    print_json_member("file", d->file);
    fprintf(stderr, d->line ? ", \"line\": %u" : ", \"line\": null", d->line);
    print_json_member("path", d->path);
    print_json_member("message", d->message);
    fprintf(stderr, "%s}\n", more_members);
}

static void print_as_annotation(const bmc_diagnostic *d)
{
    fprintf(stderr, "::%s ", d->severity == BMC_NOTE ? "notice" : severities[d->severity]);
    if (d->file) {
        fputs("file=", stderr);
        print_escaped(CLI_GITHUB, d->file, "%:,");
        fprintf(stderr, d->line ? ",line=%u," : ",", d->line);
    }
    fprintf(stderr, "title=%s::", d->code);
    print_path_and_message(CLI_GITHUB, d, "%");
    fputc('\n', stderr);
}

static void on_diagnostic(void *user, const bmc_diagnostic *diagnostic)
{
    cli_console *console = user;
    if (console->quiet && diagnostic->severity != BMC_ERROR)
        return;
    cli_console_clear_progress(console);
    if (console->style == CLI_JSON)
        print_as_json(diagnostic, "");
    else if (console->style == CLI_GITHUB)
        print_as_annotation(diagnostic);
    else
        print_as_text(console, diagnostic);
}

void cli_console_say(cli_console *console, bmc_severity severity, const char *code,
                     const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    on_diagnostic(console, &(bmc_diagnostic){severity, code, .message = message});
}

static void on_progress(void *user, size_t done, size_t total)
{
    static const char bar[] = "==============================";
    const int width = (int)sizeof bar - 1;
    cli_console *console = user;
    if (console->quiet || console->style != CLI_TEXT)
        return;
    if (done == total) {
        cli_console_clear_progress(console);
    } else if (now() - console->last_drawn >= 0.1) {
        fprintf(stderr, "\r[%-*.*s] %zu of %zu images", width, (int)((size_t)width * done / total),
                bar, done, total);
        fflush(stderr);
        console->last_drawn = now();
        console->bar_is_shown = true;
    }
}

static void on_text(void *user, const char *text, size_t size)
{
    cli_console_clear_progress(user);
    fwrite(text, 1, size, stdout);
    fflush(stdout);
}

void cli_console_attach(cli_console *console, bmc_context *context)
{
    const char *terminal = getenv("TERM");
    const char *no_colour = getenv("NO_COLOR");
    bool is_terminal = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
    *console =
        (cli_console){.has_colour = is_terminal && !(no_colour && *no_colour), .started = now()};
    /* Whole lines, so that those of parallel builds do not mix. */
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    bmc_context_on_diagnostic(context, on_diagnostic, console);
    bmc_context_on_text(context, on_text, console);
    if (is_terminal)
        bmc_context_on_progress(context, on_progress, console);
}

/* In JSON it is a note with more members, so that every line is still a diagnostic. */
void cli_console_summary(cli_console *console, const bmc_summary *summary)
{
    char files[32] = "", text[160], members[200];
    double seconds = now() - console->started;
    if (console->quiet)
        return;
    if (summary->files > 1)
        snprintf(files, sizeof files, "%u files: ", summary->files);
    snprintf(text, sizeof text,
             "%s%u glyphs, %u strike%s, %" PRIu64 " bytes (%" PRIu64 " saved) in %.2f s", files,
             summary->glyphs, summary->strikes, summary->strikes == 1 ? "" : "s", summary->bytes,
             summary->bytes_saved, seconds);
    snprintf(members, sizeof members,
             ", \"files\": %u, \"glyphs\": %u, \"strikes\": %u, \"bytes\": %" PRIu64
             ", \"bytesSaved\": %" PRIu64 ", \"seconds\": %.2f",
             summary->files, summary->glyphs, summary->strikes, summary->bytes,
             summary->bytes_saved, seconds);
    cli_console_clear_progress(console);
    if (console->style == CLI_JSON)
        print_as_json(&(bmc_diagnostic){BMC_NOTE, "summary", .message = text}, members);
    else
        fprintf(stderr, "%s\n", text);
}
