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

enum {
  SHORT_TABLE = 16, /* fits one vector register */
  MOST_LEVELS = 7,
  LONGEST_TABLE = 1 << MOST_LEVELS /* so that a feature's number fits a byte */
};

/* A polygon in units of its radius, turned so that its last edge points along the negative x axis,
 * where pseudo-angles start. */
typedef struct FloatPolygon {
  const float *points[2], *directions[2]; /* x and y */
  const float *sectors;
  const float *degrees[2]; /* of the edge before each vertex and after it, from 0 to 360 */
  /* The signed pseudo-angles of all edges but the last, as a search tree whose leaves are the
   * vertices. Each level starts at its tree_offset. */
  const float *tree;
  double radius;
  float lap;  /* the sectors of the whole boundary */
  int count;  /* 0 if the polygon has too many vertices */
  int size;   /* of each table: SHORT_TABLE, or a multiple of 32 */
  int levels; /* of the tree */
} FloatPolygon;

static inline int tree_offset(int level) {
  return level < 4 ? SHORT_TABLE * level : 3 * SHORT_TABLE + (1 << level);
}

/* The number of floats that float_polygon_init takes, for up to `count` vertices. */
size_t float_polygon_room(size_t count);

/* `room` is all zero. */
void float_polygon_init(FloatPolygon *small, const ConvexPolygon *polygon, float *room);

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
