#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_build("font.sfd", data, size, NULL);
    return 0;
}
