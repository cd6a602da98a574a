/* Opens an optional library when it is first needed, so that other runs do not pay for loading it.
 *
 *     #define EACH_SYMBOL(X) X(hb_shape) X(hb_buffer_create)
 *     BMC_OPTIONAL_LIBRARY(hb, HARFBUZZ, EACH_SYMBOL)
 *
 * defines, for one file, `bool load_hb(void)` and a table to use once that has returned true:
 * `hb.hb_shape(...)`. HARFBUZZ is the library's name in cmake/dependencies.cmake. */
#ifndef BMC_PLATFORM_OPTIONAL_LIBRARY_H
#define BMC_PLATFORM_OPTIONAL_LIBRARY_H

#include <stdbool.h>
#include <stddef.h>

typedef struct bmc_optional_library {
    const char *file, *folder; /* as found when bitmapc was configured */
    const char *const *names;  /* of its symbols, or those of the libraries that it brings along */
    size_t count;
    void *table; /* a pointer for each name */
    bool loaded;
} bmc_optional_library;

/* False if the library or one of its symbols is missing. Any thread may call it. The library stays
 * until the process ends, since some, such as GLib, cannot be unloaded. */
bool bmc_optional_library_load(bmc_optional_library *library);

#define BMC_SYMBOL_POINTER(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
#define BMC_SYMBOL_NAME(name) #name,

#define BMC_OPTIONAL_LIBRARY(table, NAME, EACH_SYMBOL)                                             \
    static struct {                                                                                \
        EACH_SYMBOL(BMC_SYMBOL_POINTER)                                                            \
    } table; /* NOLINT(bugprone-macro-parentheses) */                                              \
    static bool load_##table(void)                                                                 \
    {                                                                                              \
        static const char *const names[] = {EACH_SYMBOL(BMC_SYMBOL_NAME)};                         \
        static bmc_optional_library library = {BMC_##NAME##_FILE,                                  \
                                               BMC_##NAME##_FOLDER,                                \
                                               names,                                              \
                                               sizeof names / sizeof *names,                       \
                                               &(table),                                           \
                                               false};                                             \
        return bmc_optional_library_load(&library);                                                \
    }

#endif
