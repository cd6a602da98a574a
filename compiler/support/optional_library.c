#include "support/optional_library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

static bool fill_table(const bmc_optional_library *library, void *module)
{
    for (size_t i = 0; i < library->count; i++) {
        void *address = dlsym(module, library->names[i]);
        if (!address)
            return false;
        memcpy((char *)library->table + i * sizeof address, &address, sizeof address);
    }
    return true;
}

/* The bare name comes first: it follows the run path, where a bundle keeps its own copies. */
static bool search(const bmc_optional_library *library)
{
    const char *const folders[] = {"", library->folder, "/usr/local/lib", "/opt/homebrew/lib",
                                   "/opt/local/lib"};
    for (size_t i = 0; i < BMC_COUNT(folders); i++) {
        char path[1024];
        snprintf(path, sizeof path, "%s%s%s", folders[i], *folders[i] ? "/" : "", library->file);
        void *module = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
        if (module && fill_table(library, module))
            return true;
    }
    return false;
}

bool bmc_optional_library_load(bmc_optional_library *library)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    if (!library->loaded)
        library->loaded = search(library);
    bool loaded = library->loaded;
    pthread_mutex_unlock(&lock);
    return loaded;
}
