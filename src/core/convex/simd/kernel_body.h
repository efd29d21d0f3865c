/* The work of a FilterKernel. Each kernel_*.c compiles it for one instruction set. */
#ifndef HULLPACK_CONVEX_SIMD_KERNEL_BODY_H
#define HULLPACK_CONVEX_SIMD_KERNEL_BODY_H

#include "convex/simd/edge_kernel.h"
#include "convex/simd/zone_kernel.h"

#define FILTER_KERNEL                                                                              \
  { bound_edges, test_edges, bound_zones, test_zones }

#endif
