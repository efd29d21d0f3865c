/* The kernels of the occupancy raster. The lanes hold columns. */
#ifndef HULLPACK_NEST_SIMD_RASTER_H
#define HULLPACK_NEST_SIMD_RASTER_H

#include "base/floats.h"
#include "nest/simd/kernel.h"

FLOATS_INLINE Ints ints_lesser(Ints a, Ints b) { return ints_choose(ints_below(a, b), a, b); }

FLOATS_TARGET static void kernel_add_ramp(int *sums, int count, int step, int start, int slope) {
  Ints run = ints_counting() * step - start;
  for (int at = 0; at < count; at += FLOAT_LANES, run += FLOAT_LANES * step)
    INTS_AT(sums[at]) += (run & ~(run >> 31)) * slope;
}

FLOATS_TARGET static void kernel_scan(const int *sums, int rows, int stride, const RasterRun *runs,
                                      int run_count, int least[RASTER_BLOCK]) {
  const Ints most = ints_all(INT32_MAX >> 8), zero = ints_all(0);
  for (int at = 0; at < RASTER_BLOCK; at += FLOAT_LANES) {
    Ints best = ints_all(INT32_MAX);
    for (int row = 0; row < rows; row++) {
      const int *origin = sums + at + row * stride;
      Ints cover = zero;
      for (int i = 0; i < run_count; i++)
        cover += INTS_AT(origin[runs[i].stop]) - INTS_AT(origin[runs[i].start]);
      cover = ints_lesser(cover & ~(cover >> 31), most);
      best = ints_lesser(best, cover << 8 | row);
    }
    INTS_AT(least[at]) = best;
  }
}

#endif
