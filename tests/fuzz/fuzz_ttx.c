/* TTX and the short form of XML. */
#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* TTX may keep a damaged image with a warning, and such a font rightly fails check. */
    static const char *const options[] = {"werror", "true", NULL};
    fuzz_build("font.ttx", data, size, options);
    return 0;
}
