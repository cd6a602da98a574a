#include "image/vector.h"

#include "platform/process.h"

bool bmc_cpu_has_avx2(void)
{
#if defined(__x86_64__)
    return !bmc_environment("BITMAPC_NO_AVX2") && __builtin_cpu_supports("avx2") &&
           __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
#else
    return false;
#endif
}
