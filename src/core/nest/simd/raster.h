/* The kernels of the occupancy raster. The lanes hold columns. */
#ifndef HULLPACK_NEST_SIMD_RASTER_H
#define HULLPACK_NEST_SIMD_RASTER_H

#include "base/floats.h"
#include "nest/simd/kernel.h"
#include "nest/simd/reduce.h"

FLOATS_INLINE Ints ints_lesser(Ints a, Ints b) { return ints_choose(ints_below(a, b), a, b); }

FLOATS_INLINE Ints ints_positive(Ints a) { return a & ~(a >> 31); }

FLOATS_TARGET static void kernel_add_ramp(int *sums, int count, int step, int start, int slope) {
  Ints run = ints_counting() * step - start;
  for (int at = 0; at < count; at += FLOAT_LANES, run += FLOAT_LANES * step)
    INTS_AT(sums[at]) += ints_positive(run) * slope;
}

/* The material is packed above the cell's number, so that one minimum finds both. */
FLOATS_TARGET static RasterCell kernel_scan(const int *sums, int rows, int columns, int stride,
                                            const RasterRun *runs, int run_count) {
  const Ints most = ints_all(INT32_MAX >> 8), none = ints_all(INT32_MAX);
  Ints best = none;
  for (int at = 0; at < columns; at += FLOAT_LANES) {
    Ints column = ints_counting() + at, least = none;
    for (int row = 0; row < rows; row += 2) {
      int next = row + 1 < rows ? row + 1 : row;
      const int *origins[2] = {sums + at + row * stride, sums + at + next * stride};
      Ints materials[2] = {ints_all(0), ints_all(0)};
      for (int i = 0; i < run_count; i++)
        for (int k = 0; k < 2; k++)
          materials[k] += INTS_AT(origins[k][runs[i].stop]) - INTS_AT(origins[k][runs[i].start]);
      for (int k = 0; k < 2; k++)
        least = ints_lesser(least, ints_lesser(ints_positive(materials[k]), most) << 8 |
                                       (k ? next : row) << 4);
    }
    best =
        ints_lesser(best, ints_choose(ints_below(column, ints_all(columns)), least | column, none));
  }
  int packed = ints_least(best);
  return (RasterCell){packed >> 4 & 15, packed & 15, packed >> 8};
}

#endif
