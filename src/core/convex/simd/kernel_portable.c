/* The kernel for any processor. */
#include "convex/simd/kernel_body.h"

const FilterKernel FILTER_KERNEL_PORTABLE = FILTER_KERNEL;
