/* The kernel for AVX2: eight contacts at once. */
#define FLOATS_AVX2
#include "convex/simd/kernel_body.h"

const FilterKernel FILTER_KERNEL_AVX2 = FILTER_KERNEL;
