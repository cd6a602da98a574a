/* Reads files and folders whole. Nothing is logged, and on failure errno says why. */
#ifndef BMC_SUPPORT_FILE_H
#define BMC_SUPPORT_FILE_H

#include "platform/files.h"
#include "support/writer.h"

/* Replaces the content of `into` with the file's. A file above `limit` fails with EFBIG; ENOMEM
 * means that `into` could not grow. */
bool bmc_file_read(const char *path, uint64_t limit, bmc_writer *into);

/* The first bytes of a file, as many as it has and `buffer` holds. */
bool bmc_file_peek(const char *path, uint8_t *buffer, size_t capacity, bmc_bytes *start);

/* Fills `into` from an open file, starting at `offset`. */
bool bmc_file_read_at(int descriptor, void *into, size_t size, uint64_t offset);

/* The names in a folder, without "." and "..", in byte order. */
bool bmc_file_list(bmc_arena *arena, const char *folder, bmc_strings *names);

static inline bool bmc_file_is_folder(const char *path)
{
    return bmc_file_describe(path).kind == BMC_FILE_FOLDER;
}

static inline bool bmc_file_exists(const char *path)
{
    return bmc_file_describe(path).kind != BMC_FILE_MISSING;
}

#endif
