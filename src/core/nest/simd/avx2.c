/* The nester's kernels for AVX2. */
#define FLOATS_AVX2
#include "nest/simd/descend.h"
#include "nest/simd/gather.h"
#include "nest/simd/raster.h"

const NestKernel NEST_KERNEL_AVX2 = {kernel_rotate, kernel_gather, kernel_descend, kernel_add_ramp,
                                     kernel_scan};
