/* The choice among the kernels. */
#include "convex/simd/kernel.h"

const FilterKernel *filter_kernel(LaneSet lanes) {
  return lanes == LANES_AVX512 ? &FILTER_KERNEL_AVX512
         : lanes == LANES_AVX2 ? &FILTER_KERNEL_AVX2
                               : &FILTER_KERNEL_PORTABLE;
}
