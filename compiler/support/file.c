#include "support/file.h"

#include <errno.h>
#include <string.h>

enum { PIPE_CHUNK = 32 << 10, SMALL_FILE = 64 << 10 };

static bool fail_with(int number)
{
    errno = number;
    return false;
}

/* Reads on when memory runs out, since a pipe that is beyond the limit is the likelier fault. */
static bool read_pipe(int descriptor, uint64_t limit, bmc_writer *into)
{
    uint8_t piece[PIPE_CHUNK];
    ptrdiff_t got;
    while ((got = bmc_file_read_some(descriptor, piece, sizeof piece, BMC_READ_ON)) > 0) {
        if ((uint64_t)got > limit)
            return fail_with(EFBIG);
        limit -= (uint64_t)got;
        bmc_write_bytes(into, piece, (size_t)got);
    }
    return got == 0 && (into->status == BMC_OK || fail_with(ENOMEM));
}

static bool read_whole(int descriptor, uint64_t limit, bmc_writer *into)
{
    /* Asking for a file's size costs as much as reading a small one. A pipe refuses the offset, and
     * other files give less than was asked only at their end. */
    size_t room = (size_t)BMC_MIN(BMC_MIN(into->capacity, SMALL_FILE), limit);
    ptrdiff_t got = room ? bmc_file_read_some(descriptor, into->data, room, 0) : -1;
    if (got >= 0 && (size_t)got < room) {
        into->size = (size_t)got;
        return true;
    }
    uint64_t size = bmc_file_size(descriptor);
    if (size == 0)
        return read_pipe(descriptor, limit, into);
    if (size > limit)
        return fail_with(EFBIG);
    uint8_t *target = bmc_writer_extend(into, (size_t)size);
    return target ? bmc_file_read_at(descriptor, target, (size_t)size, 0) : fail_with(ENOMEM);
}

bool bmc_file_read(const char *path, uint64_t limit, bmc_writer *into)
{
    into->size = 0;
    int descriptor = bmc_file_open(path);
    bool is_read = descriptor >= 0 && read_whole(descriptor, limit, into);
    bmc_file_close(descriptor);
    return is_read;
}

bool bmc_file_peek(const char *path, uint8_t *buffer, size_t capacity, bmc_bytes *start)
{
    int descriptor = bmc_file_open(path);
    ptrdiff_t got = descriptor < 0 ? -1 : bmc_file_read_some(descriptor, buffer, capacity, 0);
    *start = (bmc_bytes){buffer, (size_t)BMC_MAX(got, 0)};
    bmc_file_close(descriptor);
    return got >= 0;
}

bool bmc_file_read_at(int descriptor, void *into, size_t size, uint64_t offset)
{
    for (size_t done = 0; done < size;) {
        ptrdiff_t got = bmc_file_read_some(descriptor, (char *)into + done, size - done,
                                           (int64_t)(offset + done));
        if (got <= 0)
            return fail_with(got ? errno : EIO);
        done += (size_t)got;
    }
    return true;
}

typedef struct listing {
    bmc_arena *arena;
    bmc_strings *names;
} listing;

static bool add_name(void *user, const char *name)
{
    const listing *l = user;
    return strcmp(name, ".") == 0 || strcmp(name, "..") == 0 ||
           bmc_strings_add(l->arena, l->names, bmc_arena_string(l->arena, name)) == BMC_OK;
}

bool bmc_file_list(bmc_arena *arena, const char *folder, bmc_strings *names)
{
    *names = (bmc_strings){0};
    if (!bmc_folder_read(*folder ? folder : ".", add_name, &(listing){arena, names}))
        return false;
    bmc_strings_sort(names);
    return true;
}
