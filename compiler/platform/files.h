/* Files and folders. These functions are thread-safe, and on failure errno says why. */
#ifndef BMC_PLATFORM_FILES_H
#define BMC_PLATFORM_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { BMC_PATH_CAPACITY = 4096 };

typedef struct bmc_file_facts {
    /* Those after BMC_FILE_PLAIN exist, but hold no bytes of their own. */
    enum { BMC_FILE_MISSING, BMC_FILE_PLAIN, BMC_FILE_FOLDER, BMC_FILE_PIPE, BMC_FILE_DEVICE } kind;
    uint64_t size, identity[2]; /* two names of one file have the same identity */
} bmc_file_facts;

/* Follows symbolic links. */
bmc_file_facts bmc_file_describe(const char *path);
bool bmc_file_is_link(const char *path);
void bmc_file_remove(const char *path); /* if it can */

/* The path from the root, through no link. */
bool bmc_file_resolve(const char *path, char resolved[BMC_PATH_CAPACITY]);

/* "stdin" or "pipe" if the path stands for a file that the process has open, else NULL. */
const char *bmc_file_stream_name(const char *path);

/* Gives `take` each name in the folder, in no order. If it returns false, fails with ENOMEM. */
bool bmc_folder_read(const char *folder, bool (*take)(void *user, const char *name), void *user);

/* These return a descriptor, or -1. The second makes a file without a name, in TMPDIR. */
int bmc_file_open(const char *path);
int bmc_file_open_temporary(void);
void bmc_file_close(int descriptor); /* accepts -1, and keeps errno */

uint64_t bmc_file_size(int descriptor); /* 0 if it is not known, as for a pipe */

/* Reads up to `room` bytes, and returns their number: 0 at the end, -1 on failure. `offset` is
 * where to start, or BMC_READ_ON, which is all that a pipe allows. */
enum { BMC_READ_ON = -1 };
ptrdiff_t bmc_file_read_some(int descriptor, void *into, size_t room, int64_t offset);
bool bmc_file_write(int descriptor, const void *data, size_t size);

/* A file that replaces its target whole or not at all. Where the system allows, it has no name
 * until then, so that a killed process leaves nothing. A device or pipe is written directly. */
typedef struct bmc_draft {
    int descriptor;
    bool is_unnamed;
    char target[BMC_PATH_CAPACITY], name[BMC_PATH_CAPACITY];
} bmc_draft;

/* Creates missing folders. Whatever the outcome, end with bmc_draft_close. */
bool bmc_draft_open(bmc_draft *draft, const char *path);

/* Says that all is written, so that thousands of drafts can wait to appear together. */
bool bmc_draft_seal(bmc_draft *draft);

/* Puts the file in place, or discards it. Returns whether it is in place. */
bool bmc_draft_close(bmc_draft *draft, bool keeps);

typedef struct bmc_errno_text {
    char text[96];
} bmc_errno_text;

bmc_errno_text bmc_errno_name(int number);

#endif
