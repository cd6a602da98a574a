#include "support/path.h"

#include <string.h>

#include "support/text.h"

const char *bmc_path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *bmc_path_extension(const char *path)
{
    const char *dot = strrchr(bmc_path_name(path), '.');
    return dot ? dot : path + strlen(path);
}

bool bmc_path_has_extension(const char *path, const char *extension)
{
    size_t length = strlen(path);
    size_t tail = strlen(extension);
    return length >= tail && bmc_text_equal_folded(path + length - tail, extension);
}

const char *bmc_path_folder(bmc_arena *arena, const char *path)
{
    return bmc_arena_text(arena, path, (size_t)(bmc_path_name(path) - path));
}

const char *bmc_path_join(bmc_arena *arena, const char *folder, const char *name)
{
    size_t length = strlen(folder);
    bool needs_slash = length > 0 && folder[length - 1] != '/';
    char *path = BMC_NEW(arena, char, length + needs_slash + strlen(name) + 1);
    if (path)
        stpcpy(stpcpy(stpcpy(path, folder), needs_slash ? "/" : ""), name);
    return path;
}

const char *bmc_path_resolve(bmc_arena *arena, const char *referrer, const char *written)
{
    bool absolute = written[0] == '/' || written[0] == '\\';
    size_t kept = absolute ? 0 : (size_t)(bmc_path_name(referrer) - referrer);
    char *path = bmc_arena_format(arena, "%.*s%s", (int)kept, referrer, written);
    for (char *c = path ? strchr(path + kept, '\\') : NULL; c; c = strchr(c, '\\'))
        *c = '/';
    return path;
}
