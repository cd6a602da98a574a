/* Alias files and lists of sequences, and with them the decoding of text. */
#include <string.h>

#include "harness.h"

static void build(const char *manifest)
{
    fuzz_build("manifest.json", (const uint8_t *)manifest, strlen(manifest), NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_save("list.txt", data, size);
    build("{\"sources\": \"1f600.png\", \"aliasFile\": \"list.txt\", \"glyphs\": ["
          "{\"name\": \"a\", \"unicode\": [\"41\", \"FE82B\"], \"image\": \"a.png\"}]}");
    build("{\"sources\": \"1f600.png\", \"subset\": {\"file\": \"list.txt\"}}");
    return 0;
}
