/* The JSON front end and manifest lowering. */
#include "harness.h"

/* Whether a path in the manifest could lead out of the scratch folder, also by an escape. */
static bool may_leave_folder(const uint8_t *data, size_t size)
{
    uint8_t previous = 0;
    for (size_t i = 0; i < size; i++) {
        uint8_t c = data[i];
        if (c == '/' || (previous == '.' && c == '.') ||
            (previous == '\\' && (c == '\\' || c == 'u')))
            return true;
        /* Zeros are skipped, so that UTF-16 and UTF-32 are covered. */
        previous = c ? c : previous;
    }
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char aliases[] = "1f601;1f600\nfe82b;unknown_flag\n";
    if (may_leave_folder(data, size))
        return 0;
    fuzz_save("aliases.txt", (const uint8_t *)aliases, sizeof aliases - 1);
    fuzz_build("manifest.json", data, size, NULL);
    return 0;
}
