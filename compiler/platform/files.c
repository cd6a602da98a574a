#include "platform/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/process.h"

bmc_file_facts bmc_file_describe(const char *path)
{
    struct stat facts;
    if (stat(path, &facts) != 0)
        return (bmc_file_facts){.kind = BMC_FILE_MISSING};
    return (bmc_file_facts){S_ISREG(facts.st_mode)    ? BMC_FILE_PLAIN
                            : S_ISDIR(facts.st_mode)  ? BMC_FILE_FOLDER
                            : S_ISFIFO(facts.st_mode) ? BMC_FILE_PIPE
                                                      : BMC_FILE_DEVICE,
                            (uint64_t)facts.st_size,
                            {(uint64_t)facts.st_dev, (uint64_t)facts.st_ino}};
}

bool bmc_file_is_link(const char *path)
{
    struct stat facts;
    return lstat(path, &facts) == 0 && S_ISLNK(facts.st_mode);
}

bool bmc_file_resolve(const char *path, char resolved[BMC_PATH_CAPACITY])
{
    return realpath(path, resolved) != NULL;
}

const char *bmc_file_stream_name(const char *path)
{
    if (strcmp(path, "/dev/stdin") == 0)
        return "stdin";
    return !strncmp(path, "/dev/fd/", 8) || !strncmp(path, "/proc/self/fd/", 14) ? "pipe" : NULL;
}

bool bmc_folder_read(const char *folder, bool (*take)(void *user, const char *name), void *user)
{
    DIR *listing = opendir(folder);
    if (!listing)
        return false;
    const struct dirent *entry;
    do {
        errno = 0;
        entry = readdir(listing);
    } while (entry && take(user, entry->d_name));
    int reason = entry ? ENOMEM : errno;
    closedir(listing);
    errno = reason;
    return reason == 0;
}

int bmc_file_open(const char *path)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0 || errno != ENXIO || !bmc_file_stream_name(path))
        return descriptor;
    /* Node gives a child its input through a socket, which Linux will not open by name. The name
     * ends with its number, and "stdin" reads as 0. */
    return fcntl((int)strtol(strrchr(path, '/') + 1, NULL, 10), F_DUPFD_CLOEXEC, 0);
}

void bmc_file_remove(const char *path)
{
    unlink(path);
}

int bmc_file_open_temporary(void)
{
    const char *folder = bmc_environment("TMPDIR");
    char path[BMC_PATH_CAPACITY];
    snprintf(path, sizeof path, "%s/bitmapc-XXXXXX", folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    if (descriptor >= 0) {
        unlink(path);
        fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    }
    return descriptor;
}

void bmc_file_close(int descriptor)
{
    int reason = errno;
    if (descriptor >= 0)
        close(descriptor);
    errno = reason;
}

uint64_t bmc_file_size(int descriptor)
{
    struct stat facts;
    return fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode) ? (uint64_t)facts.st_size : 0;
}

ptrdiff_t bmc_file_read_some(int descriptor, void *into, size_t room, int64_t offset)
{
    ssize_t got;
    do
        got = offset < 0 ? read(descriptor, into, room) : pread(descriptor, into, room, offset);
    while (got < 0 && errno == EINTR);
    return got;
}

bool bmc_file_write(int descriptor, const void *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t written = write(descriptor, (const char *)data + done, size - done);
        if (written < 0 && errno != EINTR)
            return false;
        done += written < 0 ? 0 : (size_t)written;
    }
    return true;
}

bmc_errno_text bmc_errno_name(int number)
{
    bmc_errno_text name;
    if (strerror_r(number, name.text, sizeof name.text) != 0)
        snprintf(name.text, sizeof name.text, "error %d", number);
    return name;
}
