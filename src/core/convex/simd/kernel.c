/* The kernel for any processor, and the choice among the kernels. */
#include "convex/simd/kernel_body.h"

const FilterKernel *filter_kernel(LaneSet lanes) {
  static const FilterKernel PORTABLE = {batch_bound, batch_test};
  return lanes == LANES_AVX512 ? &FILTER_KERNEL_AVX512
         : lanes == LANES_AVX2 ? &FILTER_KERNEL_AVX2
                               : &PORTABLE;
}
