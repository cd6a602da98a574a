#include "image/vector.h"

#include <stdlib.h>

bool bmc_cpu_has_avx2(void)
{
#if defined(__x86_64__)
    const char *refusal = getenv("BITMAPC_NO_AVX2");
    return !(refusal && *refusal) && __builtin_cpu_supports("avx2") &&
           __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
#else
    return false;
#endif
}
