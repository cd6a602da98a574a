#define BMC_VECTOR_TWIN
#include "image/scale_kernels.c" /* NOLINT(bugprone-suspicious-include) */
