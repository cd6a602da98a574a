/* A font as input: rebuilt, converted to sbix, and as a base that gains glyphs and sequences. */
#include "harness.h"

static const char addition[] =
    "{\"base\": \"input.ttf\", \"font\": {\"family\": \"Other\"}, \"glyphs\": ["
    "{\"unicode\": \"1F600\", \"image\": \"a.png\"}, {\"unicode\": \"41\", \"image\": \"b.png\"},"
    "{\"unicode\": [\"41 200D 1F600\", \"2764 FE0E\"], \"image\": \"b.png\"}]}";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_build("input.ttf", data, size, size % 2 ? "sbix" : NULL);
    fuzz_build("addition.json", (const uint8_t *)addition, sizeof addition - 1, NULL);
    return 0;
}
