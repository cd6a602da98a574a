/* A draft is made in its target's folder, and renamed at the end. Linux can make it without a name,
 * and link it through /proc just before that. */
#define _GNU_SOURCE /* NOLINT: asks for O_TMPFILE */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/files.h"

enum { MOST_NAMES = 1000, NAME_ROOM = 32 };

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* Links an unnamed draft, or else creates it, under a hidden name. A name may be taken: builds in
 * separate containers can have the same process ID. */
static bool give_name(bmc_draft *draft)
{
    int folder = folder_length(draft->target);
    char open_file[NAME_ROOM];
    snprintf(open_file, sizeof open_file, "/proc/self/fd/%d", draft->descriptor);
    for (int attempt = 0; attempt < MOST_NAMES; attempt++) {
        snprintf(draft->name, sizeof draft->name, "%.*s.%.100s.%d-%d.tmp", folder, draft->target,
                 draft->target + folder, (int)getpid(), attempt);
        if (!draft->is_unnamed)
            draft->descriptor = open(draft->name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (draft->is_unnamed
                ? linkat(AT_FDCWD, open_file, AT_FDCWD, draft->name, AT_SYMLINK_FOLLOW) == 0
                : draft->descriptor >= 0)
            return true;
        if (errno != EEXIST)
            break;
    }
    draft->name[0] = '\0';
    return false;
}

static bool create(bmc_draft *draft)
{
#if defined(O_TMPFILE) && !defined(__ANDROID__) /* which forbids links */
    char folder[BMC_PATH_CAPACITY];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(draft->target), draft->target);
    if (access("/proc/self/fd", F_OK) == 0)
        draft->descriptor = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    draft->is_unnamed = draft->descriptor >= 0;
#endif
    return draft->is_unnamed || give_name(draft);
}

static bool make_folders_for(char *path)
{
    bool made = true;
    for (char *slash = path; made && *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        made = access(path, F_OK) == 0 || mkdir(path, 0777) == 0 || errno == EEXIST;
        *slash = '/';
    }
    return made;
}

bool bmc_draft_open(bmc_draft *draft, const char *path)
{
    *draft = (bmc_draft){.descriptor = -1};
    struct stat earlier;
    bool replaces = stat(path, &earlier) == 0;
    if (replaces && !S_ISREG(earlier.st_mode)) {
        draft->descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return draft->descriptor >= 0;
    }
    if (!replaces || !realpath(path, draft->target))
        snprintf(draft->target, sizeof draft->target, "%s", path);
    errno = ENAMETOOLONG;
    bool created =
        strlen(draft->target) < BMC_PATH_CAPACITY - NAME_ROOM &&
        (create(draft) || (errno == ENOENT && make_folders_for(draft->target) && create(draft)));
    if (created && replaces)
        fchmod(draft->descriptor, earlier.st_mode & 0777);
    return created;
}

static bool finish(bmc_draft *draft)
{
    int descriptor = draft->descriptor;
    if (descriptor < 0)
        return true;
    if (draft->is_unnamed && !give_name(draft))
        return false;
    draft->descriptor = -1;
    return close(descriptor) == 0;
}

/* An unnamed file lasts only while it is open, and half of the descriptors are left for others. */
bool bmc_draft_seal(bmc_draft *draft)
{
    return (draft->is_unnamed && draft->descriptor < sysconf(_SC_OPEN_MAX) / 2) || finish(draft);
}

bool bmc_draft_close(bmc_draft *draft, bool keeps)
{
    if (keeps && finish(draft) && (!draft->name[0] || rename(draft->name, draft->target) == 0))
        return true;
    int reason = errno;
    bmc_file_close(draft->descriptor);
    if (draft->name[0])
        unlink(draft->name);
    errno = reason;
    return false;
}
