#include "platform/optional_library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#include "platform/process.h"

/* The system's librsvg must use the system's libxml2 and libpng, and not a bundle's. */
#ifdef BMC_BUNDLE
#define SCOPE RTLD_DEEPBIND
#else
#define SCOPE RTLD_LOCAL
#endif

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

static bool try_open(const bmc_optional_library *library, const char *folder, const char *prefix)
{
    char path[1024];
    snprintf(path, sizeof path, "%s%s%s", folder, prefix, library->file);
    void *module = dlopen(path, RTLD_LAZY | SCOPE);
    return module && fill_table(library, module);
}

static bool search(const bmc_optional_library *library)
{
#ifdef BMC_BUNDLE
    if (try_open(library, "", "bitmapc-"))
        return true;
#endif
    return try_open(library, "", "") || try_open(library, library->folder, "/") ||
           try_open(library, "/usr/local/lib", "/") ||
           try_open(library, "/opt/homebrew/lib", "/") || try_open(library, "/opt/local/lib", "/");
}

bool bmc_optional_library_load(bmc_optional_library *library)
{
    static bmc_mutex lock = BMC_UNLOCKED;
    bmc_lock(&lock);
    if (!library->loaded)
        library->loaded = search(library);
    bool loaded = library->loaded;
    bmc_unlock(&lock);
    return loaded;
}
