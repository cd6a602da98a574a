/* The files of --subset-text, as HTML and as any other text. */
#include <string.h>

#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char manifest[] =
        "{\"sources\": \"1f600.png\", \"subsetText\": [\"page.html\", \"script.js\"]}";
    fuzz_save("page.html", data, size);
    fuzz_save("script.js", data, size);
    fuzz_build("manifest.json", (const uint8_t *)manifest, strlen(manifest), NULL);
    return 0;
}
