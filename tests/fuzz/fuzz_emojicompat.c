/* Android's list, as a text file and as the entry of a meta table. */
#include <string.h>

#include "harness.h"

static void build(const char *manifest)
{
    fuzz_build("manifest.json", (const uint8_t *)manifest, strlen(manifest), NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_save("list", data, size);
    build("{\"sources\": \"1f600.png\", \"emojicompat\": \"list\", \"glyphs\": ["
          "{\"unicode\": \"1F469 200D 1F4BB\", \"image\": \"a.png\"}]}");
    build("{\"extraTables\": {\"meta\": \"list\"}, \"subset\": {\"ranges\": \"1F600\"}, "
          "\"glyphs\": [{\"unicode\": [\"1F600\", \"F0001\"], \"image\": \"a.png\"}]}");
    return 0;
}
