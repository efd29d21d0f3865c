/* The nester's kernels for any processor. */
#include "nest/simd/descend.h"
#include "nest/simd/gather.h"
#include "nest/simd/raster.h"

const NestKernel NEST_KERNEL_PORTABLE = {kernel_rotate, kernel_gather, kernel_descend,
                                         kernel_add_ramp, kernel_scan};
