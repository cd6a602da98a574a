#include "support/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATH_CAPACITY = 4096, PIPE_CHUNK = 64 << 10, SMALL_FILE = 64 << 10 };

static bool fail_with(int number)
{
    errno = number;
    return false;
}

static bool close_with(int descriptor, bool succeeded)
{
    int reason = errno;
    close(descriptor);
    return succeeded || fail_with(reason);
}

static bool read_to_end(int descriptor, uint64_t limit, bmc_writer *into)
{
    struct stat facts;
    if (fstat(descriptor, &facts) != 0)
        return false;
    bool sized = S_ISREG(facts.st_mode) && facts.st_size > 0;
    if (sized && (uint64_t)facts.st_size > limit)
        return fail_with(EFBIG);
    while (!sized || into->size < (size_t)facts.st_size) {
        size_t wanted = sized ? (size_t)facts.st_size - into->size : PIPE_CHUNK;
        uint8_t *target = bmc_writer_extend(into, wanted);
        if (!target)
            return fail_with(ENOMEM);
        ssize_t got = read(descriptor, target, wanted);
        into->size -= wanted - (size_t)BMC_MAX(got, 0);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return false;
        if (into->size > limit)
            return fail_with(EFBIG);
    }
    return true;
}

/* Asking for a file's size costs as much as reading a small one. A pipe refuses pread, and other
 * files give less than was asked only at their end. */
static bool fits_at_once(int descriptor, uint64_t limit, bmc_writer *into)
{
    size_t room = (size_t)BMC_MIN(BMC_MIN(into->capacity, SMALL_FILE), limit);
    ssize_t got = room ? pread(descriptor, into->data, room, 0) : -1;
    if (got < 0 || (size_t)got == room)
        return false;
    into->size = (size_t)got;
    return true;
}

/* Node gives a child its input through a socket, which Linux will not open by name. */
static int open_for_reading(const char *path)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0 || errno != ENXIO)
        return descriptor;
    if (strcmp(path, "/dev/stdin") == 0)
        return fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    if (strncmp(path, "/dev/fd/", 8) == 0)
        return fcntl((int)strtol(path + 8, NULL, 10), F_DUPFD_CLOEXEC, 0);
    return descriptor;
}

bool bmc_file_read(const char *path, uint64_t limit, bmc_writer *into)
{
    into->size = 0;
    int descriptor = open_for_reading(path);
    if (descriptor < 0)
        return false;
    return close_with(descriptor, fits_at_once(descriptor, limit, into) ||
                                      read_to_end(descriptor, limit, into));
}

bool bmc_file_peek(const char *path, uint8_t *buffer, size_t capacity, bmc_bytes *start)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    ssize_t got = pread(descriptor, buffer, capacity, 0);
    *start = (bmc_bytes){buffer, (size_t)BMC_MAX(got, 0)};
    return close_with(descriptor, got >= 0);
}

bool bmc_file_read_at(int descriptor, void *data, size_t size, uint64_t offset)
{
    for (size_t done = 0; done < size;) {
        ssize_t got = pread(descriptor, (char *)data + done, size - done, (off_t)(offset + done));
        if (got == 0)
            return fail_with(EIO);
        if (got < 0 && errno != EINTR)
            return false;
        done += (size_t)BMC_MAX(got, 0);
    }
    return true;
}

bool bmc_file_write_all(int descriptor, bmc_bytes content)
{
    for (size_t done = 0; done < content.size;) {
        ssize_t written = write(descriptor, content.data + done, content.size - done);
        if (written < 0 && errno != EINTR)
            return false;
        done += (size_t)BMC_MAX(written, 0);
    }
    return true;
}

int bmc_file_open_temporary(void)
{
    const char *folder = getenv("TMPDIR");
    char path[PATH_CAPACITY];
    snprintf(path, sizeof path, "%s/bitmapc-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    if (descriptor >= 0) {
        unlink(path);
        fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    }
    return descriptor;
}

bool bmc_file_is_folder(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

bool bmc_file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

static bool make_folders_for(const char *path)
{
    char prefix[PATH_CAPACITY];
    size_t length = strlen(path);
    if (length >= sizeof prefix)
        return fail_with(ENAMETOOLONG);
    for (size_t end = 1; end < length; end++) {
        if (path[end] != '/')
            continue;
        memcpy(prefix, path, end);
        prefix[end] = '\0';
        if (!bmc_file_is_folder(prefix) && mkdir(prefix, 0777) != 0 && errno != EEXIST)
            return false;
    }
    return true;
}

int bmc_file_create(const char *path)
{
    const int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
    int descriptor = open(path, flags, 0666);
    if (descriptor < 0 && errno == ENOENT && make_folders_for(path))
        descriptor = open(path, flags, 0666);
    return descriptor;
}

bool bmc_file_list(bmc_arena *arena, const char *folder, bmc_strings *names)
{
    *names = (bmc_strings){0};
    DIR *listing = opendir(*folder ? folder : ".");
    if (!listing)
        return false;
    int reason;
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(listing);
        reason = entry ? 0 : errno;
        if (!entry)
            break;
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0)
            continue;
        if (bmc_strings_add(arena, names, bmc_arena_string(arena, entry->d_name)) != BMC_OK) {
            reason = ENOMEM;
            break;
        }
    }
    closedir(listing);
    bmc_strings_sort(names);
    return reason == 0 || fail_with(reason);
}

bmc_errno_text bmc_errno_name(int number)
{
    bmc_errno_text name;
    if (strerror_r(number, name.text, sizeof name.text) != 0)
        snprintf(name.text, sizeof name.text, "error %d", number);
    return name;
}
