/* The kernel of the SIMD filter (filter.h), and all that the rest of the solver sees of this
 * folder. It bounds many contacts at once, one in each vector lane, in single precision.
 *
 * The angles of a contact are cut in three zones. A fixed number of cutting-plane steps at one
 * angle of each leaves two cuts, which bound the whole zone. Lengths are in units of the two radii
 * plus the gap, and areas are doubled. */
#ifndef HULLPACK_CONVEX_SIMD_KERNEL_H
#define HULLPACK_CONVEX_SIMD_KERNEL_H

#include "base/lanes.h"
#include "convex/polygon.h"

#include <stdint.h>

/* ---- A polygon in single precision ---- */

enum { TABLE_LEVELS = 4, TABLE_SIZE = 1 << TABLE_LEVELS };

/* A polygon of few vertices, turned so that its last edge points along the negative x axis, where
 * pseudo-angles start. Each table fits a vector register, and all are aligned if the first is. */
typedef struct FloatTables {
  float points[2][TABLE_SIZE], directions[2][TABLE_SIZE]; /* x and y */
  float sectors[TABLE_SIZE];
  float degrees[2][TABLE_SIZE]; /* of the edge before each vertex and after it, from 0 to 360 */
  /* The signed pseudo-angles of all edges but the last: a search tree whose leaves are the
   * vertices. */
  float pseudo_angles[TABLE_LEVELS][TABLE_SIZE];
} FloatTables;

typedef struct FloatPolygon {
  FloatTables tables; /* in units of `radius` */
  double radius;
  float lap;  /* the sectors of the whole boundary */
  int count;  /* 0 if the polygon has too many vertices */
  int levels; /* that the tree needs */
} FloatPolygon;

void float_polygon_init(FloatPolygon *small, const ConvexPolygon *polygon);

/* ---- A batch of contacts ---- */

enum { BATCH_CONTACTS = 64, ZONES = 3 };

/* The last index of each array is the contact's. Angles are sums of the two tables' degrees. */
typedef struct FilterBatch {
  /* Given. Each array is read in whole vectors, so it has room for 15 more, which must be valid. */
  const FloatPolygon *polygons[2]; /* A and B, in the plain picture */
  float scales[2];                 /* from the units of each to those of the batch */
  float gap;
  int count;
  const int *features;    /* A's, and B's in the next byte */
  const float *limits[2]; /* the least and the greatest angle that matter */

  /* Found. */
  _Alignas(64) float borders[ZONES + 1][BATCH_CONTACTS]; /* the angles between the zones */
  float estimates[ZONES][BATCH_CONTACTS];                /* about the least area in the zone */
  int ends[ZONES][2][BATCH_CONTACTS]; /* each cut's quadruple: a vertex in each byte */
  float turns[ZONES + 1][2][BATCH_CONTACTS];
  float cuts[ZONES][2][2][3][BATCH_CONTACTS]; /* each cut, at each end of the edge */
} FilterBatch;

typedef struct FilterZone {
  int contact, third;
} FilterZone;

/* The kernel in one instruction set. */
typedef struct FilterKernel {
  /* Makes the cuts of every zone, and returns the zone with the least estimate. */
  FilterZone (*bound)(FilterBatch *batch);
  /* Sets a bit for each contact in which that zone might dip below the goal. */
  void (*test)(const FilterBatch *batch, float goal, uint64_t open[ZONES]);
} FilterKernel;

extern const FilterKernel FILTER_KERNEL_PORTABLE, FILTER_KERNEL_AVX2, FILTER_KERNEL_AVX512;

const FilterKernel *filter_kernel(LaneSet lanes);

#endif
