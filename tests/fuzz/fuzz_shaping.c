/* A font whose rules are followed and written anew: as a subset, and beside new sequences. */
#include "harness.h"

static const char subset[] = "{\"base\": \"input.ttf\", \"subset\": {\"ranges\": \"0-10FFFF\"}}";
static const char addition[] =
    "{\"base\": \"input.ttf\", \"glyphs\": [{\"unicode\": \"1F469\", \"image\": \"a.png\"},"
    "{\"unicode\": [\"1FAF1 1F3FF\", \"1F1E9 1F1EA\"], \"image\": \"b.png\"}]}";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_save("input.ttf", data, size);
    fuzz_build("subset.json", (const uint8_t *)subset, sizeof subset - 1, NULL);
    fuzz_build("addition.json", (const uint8_t *)addition, sizeof addition - 1, NULL);
    return 0;
}
