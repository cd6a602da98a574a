/* What the fuzz targets share. Each defines LLVMFuzzerTestOneInput; scripts/fuzz runs one. */
#ifndef BMC_FUZZ_HARNESS_H
#define BMC_FUZZ_HARNESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

_Noreturn void fuzz_fail(const char *expectation, const char *file, int line);

#define FUZZ_REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))

/* Saves a file in a scratch folder that is removed at exit, and returns its path, which lasts until
 * the next call. The folder starts with a.png and 1f600.png (4 by 4), and b.png (8 by 8). */
const char *fuzz_save(const char *name, const uint8_t *data, size_t size);

/* Builds the input as a file of that name in the scratch folder, into `tables` unless that is NULL.
 * Aborts on an internal error, on a refusal without a diagnostic, and when a font that compiles
 * fails `check`. */
void fuzz_build(const char *name, const uint8_t *data, size_t size, const char *tables);

#endif
