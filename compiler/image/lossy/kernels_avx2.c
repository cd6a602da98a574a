#define BMC_VECTOR_TWIN
#include "image/lossy/kernels.c" /* NOLINT(bugprone-suspicious-include) */
