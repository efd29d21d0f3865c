/* The kernel for AVX-512: sixteen contacts at once. */
#define FLOATS_AVX512
#include "convex/simd/kernel_body.h"

const FilterKernel FILTER_KERNEL_AVX512 = FILTER_KERNEL;
