/* An occupancy raster: a rough picture of where the copies lie, for finding the holes between them.
 *
 * Each row keeps running sums: the material to the left of each column. The material under a run of
 * cells is then one subtraction, so a part of any outline is tried at every cell for the price of
 * two loads for each of its rows, sixteen columns at a time. */
#ifndef HULLPACK_NEST_SEARCH_OCCUPANCY_H
#define HULLPACK_NEST_SEARCH_OCCUPANCY_H

#include "nest/simd/kernel.h"

/* Where an outline crosses the middle of a row. */
typedef struct RowCrossing {
  int row;
  float x;     /* in cells */
  bool enters; /* the material is to its right */
} RowCrossing;

/* Start it as {0}. */
typedef struct Occupancy {
  const NestKernel *kernel;
  FloatVec origin;
  float cell;
  int rows, columns, stride;
  LIST_OF(int) sums;
  LIST_OF(RowCrossing) crossings;
  LIST_OF(RasterRun) runs;
  uint64_t work;
} Occupancy;

/* All that return bool are false if memory runs out. */

/* Makes an empty raster over a box, with cells of about this size. */
bool occupancy_reset(Occupancy *raster, const NestKernel *kernel, FloatBox box, float cell);
void occupancy_free(Occupancy *raster);

/* Adds a cover's material, or with a `sign` of -1 takes exactly that away again. */
bool occupancy_draw(Occupancy *raster, const RotatedCover *shape, const Rotation *rotation,
                    FloatVec position, int sign);

/* Looks for positions within `allowed` where little material lies under a cover, one in each block
 * of the raster, and keeps the best in `holes`: a list that is sorted by loss, and always full.
 * Their losses are blurred by chance, so that the same few are not offered time after time. */
typedef struct Hole {
  Probe probe;
  int trial; /* as given to the scan that found it */
} Hole;

bool occupancy_scan(Occupancy *raster, const RotatedCover *shape, FloatBox allowed, int trial,
                    Random *random, Hole *holes, int hole_count);

#endif
