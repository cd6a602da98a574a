/* bitmapc: compiles pictures into sbix, CBDT/CBLC and EBDT/EBLC fonts.
 *
 * Everything happens through a bmc_context: set options, add inputs, run a command. The library
 * never prints or exits; what it has to say goes to the handlers set on the context. A context
 * serves one thread at a time (bmc_context_cancel excepted), and separate contexts share nothing.
 * Text is UTF-8, and paths are as the system has them. Strings and buffers passed in are copied;
 * those passed to a handler last until it returns. No pointer may be NULL unless it says so.
 *
 * Later releases may add functions, options, diagnostic codes, statuses, and fields at the end of
 * structures. So treat an unknown status as a failure, and do not rely on a structure's size. */
#ifndef BITMAPC_H
#define BITMAPC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define BMC_API __attribute__((visibility("default")))
#else
#define BMC_API
#endif

typedef enum bmc_status {
    BMC_OK = 0,
    BMC_ERR_INPUT,     /* bad input; the diagnostics say where and why */
    BMC_ERR_OPTION,    /* an unknown option, a value it cannot take, or a wrong output name */
    BMC_ERR_IO,        /* output could not be written; a diagnostic says why */
    BMC_ERR_MEMORY,    /* an allocation failed */
    BMC_ERR_CANCELLED, /* bmc_context_cancel was called */
    BMC_ERR_INTERNAL   /* a bug in bitmapc */
} bmc_status;

/* Static strings. */
BMC_API const char *bmc_status_text(bmc_status status);
BMC_API const char *bmc_version(void);

/* ---- Context ---- */

typedef struct bmc_context bmc_context;

/* NULL when memory is short. */
BMC_API bmc_context *bmc_context_create(void);
/* Accepts NULL. */
BMC_API void bmc_context_destroy(bmc_context *context);

/* Sets the option that the command line spells --NAME VALUE. Switches take "true" or "false".
 * Options override the manifest and hold for every later command, which ignores those it has no use
 * for. A second value replaces the first, except that "subset" and "allow" add to it. "output",
 * "quiet", "diagnostics" and "help" are the command line's own. Fails with BMC_ERR_OPTION and a
 * diagnostic, and then changes nothing. */
BMC_API bmc_status bmc_context_set(bmc_context *context, const char *name, const char *value);

/* The same, as when a flag is repeated: every list adds up, as "tables", "strikes" and "flags" do.
 * A single value still replaces an earlier one, and later commands give a note of that. */
BMC_API bmc_status bmc_context_add(bmc_context *context, const char *name, const char *value);

/* The commands that take an option. Bits. */
enum {
    BMC_FOR_BUILD = 1,
    BMC_FOR_CHECK = 2,
    BMC_FOR_INSPECT = 4,
    BMC_FOR_DIFF = 8,
    BMC_FOR_PREVIEW = 16,
    BMC_FOR_DUMP = 32,
    BMC_FOR_INIT = 64
};

typedef struct bmc_option {
    const char *name;
    /* A switch has neither of these two, and any other option has one. */
    const char *value;          /* a placeholder, such as "FILE", "DIR" or "N" */
    const char *const *choices; /* ends with NULL */
    const char *help;
    unsigned commands;
} bmc_option;

/* Each option of bmc_context_set, from index 0, and then NULL. Static. */
BMC_API const bmc_option *bmc_option_at(size_t index);

/* Makes the running command, and every later one, stop soon with BMC_ERR_CANCELLED and leave no
 * partial file. Safe in a signal handler and from any thread. */
BMC_API void bmc_context_cancel(bmc_context *context);

/* ---- Handlers ----
 * Each runs on the thread that started the command, and may do nothing with the context but cancel.
 * A NULL handler discards; `user` may be anything. */

typedef enum bmc_severity { BMC_NOTE, BMC_WARNING, BMC_ERROR } bmc_severity;

typedef struct bmc_diagnostic {
    bmc_severity severity;
    const char *code;    /* stable name of the kind of fault, such as "image-damaged" */
    const char *file;    /* NULL when no file is at fault */
    uint32_t line;       /* from 1; 0 when unknown */
    const char *path;    /* the place within the file, such as "glyphs[7].image", or NULL */
    const char *message; /* "what is wrong; what to do" */
} bmc_diagnostic;

typedef void bmc_diagnostic_handler(void *user, const bmc_diagnostic *diagnostic);
/* `done` of `total` images are finished. */
typedef void bmc_progress_handler(void *user, size_t done, size_t total);
/* A piece of a report, with no closing NUL: the "explain" option's plan, bmc_inspect or bmc_diff.
 * Only JSON reports keep their form from one release to the next. */
typedef void bmc_text_handler(void *user, const char *text, size_t size);

BMC_API void bmc_context_on_diagnostic(bmc_context *context, bmc_diagnostic_handler *handler,
                                       void *user);
BMC_API void bmc_context_on_progress(bmc_context *context, bmc_progress_handler *handler,
                                     void *user);
BMC_API void bmc_context_on_text(bmc_context *context, bmc_text_handler *handler, void *user);

/* ---- Building ----
 * Inputs stay with the context and each build reads them afresh, so adding one fails only for lack
 * of memory. */

/* A manifest, TTX file, image, folder of images, BDF, PCF or hex file, or existing font. */
BMC_API bmc_status bmc_add_path(bmc_context *context, const char *path);
/* The same from memory. `name` stands for the file's path: it appears in diagnostics, its folder
 * anchors relative paths, and for an image it gives the sequence, as in "1f600.png". */
BMC_API bmc_status bmc_add_memory(bmc_context *context, const char *name, const void *data,
                                  size_t size);

/* Writes the font beside `path` and renames it, so a failure leaves an earlier file whole. A path
 * that ends in .woff2 gives WOFF2; one that names another format, such as .woff, is refused. */
BMC_API bmc_status bmc_build(bmc_context *context, const char *path);
/* Never WOFF2. On success the caller releases *font with bmc_free; on failure it is NULL. */
BMC_API bmc_status bmc_build_to_memory(bmc_context *context, uint8_t **font, size_t *size);
/* Accepts NULL. */
BMC_API void bmc_free(void *memory);

typedef struct bmc_summary {
    uint32_t glyphs;  /* in the file that has the most */
    uint32_t strikes; /* in all tables of all files */
    uint32_t files;
    uint64_t bytes;       /* written */
    uint64_t bytes_saved; /* by recompressing images and by storing repeated ones once */
} bmc_summary;

/* The last successful build, or zeros. The context owns it. */
BMC_API const bmc_summary *bmc_context_summary(const bmc_context *context);

/* ---- Commands on existing fonts ---- */

/* Findings arrive as diagnostics; BMC_ERR_INPUT when one is an error. */
BMC_API bmc_status bmc_check(bmc_context *context, const char *font);
/* Reports to the text handler, as JSON with the "json" option. */
BMC_API bmc_status bmc_inspect(bmc_context *context, const char *font);
/* Reports like bmc_inspect. `page` is NULL, or a path that ends in .html. Differences are no
 * failure. */
BMC_API bmc_status bmc_diff(bmc_context *context, const char *old_font, const char *new_font,
                            const char *page, bool *different);
/* `path` ends in .png or .html. */
BMC_API bmc_status bmc_preview(bmc_context *context, const char *font, const char *path);
/* `path` ends in .json, for a manifest with its files beside it, in .ttx, or in .bdf. */
BMC_API bmc_status bmc_dump(bmc_context *context, const char *font, const char *path);
/* Writes a starter manifest.json into a folder of art; never replaces one. */
BMC_API bmc_status bmc_init(bmc_context *context, const char *folder);

#ifdef __cplusplus
}
#endif

#endif
