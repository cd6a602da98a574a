/* TTX and the short form of XML. */
#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_build("font.ttx", data, size, NULL);
    return 0;
}
