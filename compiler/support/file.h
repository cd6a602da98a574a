/* File system primitives. They log nothing and are thread-safe; on failure errno says why. */
#ifndef BMC_SUPPORT_FILE_H
#define BMC_SUPPORT_FILE_H

#include "support/writer.h"

/* Replaces the content of `into` with the file's. A file above `limit` fails with EFBIG before it
 * is read; ENOMEM means that `into` could not grow. */
bool bmc_file_read(const char *path, uint64_t limit, bmc_writer *into);

/* The first bytes of a file, as many as it has and `buffer` holds. */
bool bmc_file_peek(const char *path, uint8_t *buffer, size_t capacity, bmc_bytes *start);

bool bmc_file_read_at(int descriptor, void *data, size_t size, uint64_t offset);
bool bmc_file_write_all(int descriptor, bmc_bytes content);

/* A descriptor for a new file in TMPDIR that has no name, or -1. */
int bmc_file_open_temporary(void);

bool bmc_file_is_folder(const char *path);
bool bmc_file_exists(const char *path);

/* A descriptor for a new file, or -1 with EEXIST if the name is taken. Creates missing folders. */
int bmc_file_create(const char *path);

/* The names in a folder, without "." and "..", in byte order. Uses the arena, so one thread only.
 */
bool bmc_file_list(bmc_arena *arena, const char *folder, bmc_strings *names);

typedef struct bmc_errno_text {
    char text[96];
} bmc_errno_text;

bmc_errno_text bmc_errno_name(int number);

#endif
