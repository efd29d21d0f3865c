/* The kernels of the SIMD filter (filter.h), and all that the rest of the solver sees of this
 * folder. They bound many contacts at once, one in each vector lane, in single precision.
 *
 * A fixed number of cutting-plane steps at one angle leaves two cuts, which bound the angles near
 * it too. Lengths are in units of the two radii plus the gap, and areas are doubled. An angle is a
 * sum of the two polygons' degrees. */
#ifndef HULLPACK_CONVEX_SIMD_KERNEL_H
#define HULLPACK_CONVEX_SIMD_KERNEL_H

#include "base/lanes.h"
#include "convex/polygon.h"

#include <stdint.h>

/* ---- A polygon in single precision ---- */

enum {
  SHORT_TABLE = 16, /* fits one vector register */
  MOST_LANES = 16,
  MOST_LEVELS = 7,
  LONGEST_TABLE = 1 << MOST_LEVELS /* so that a feature's number fits a byte */
};

/* A polygon in units of its radius, turned so that its last edge points along the negative x axis,
 * where pseudo-angles start. */
typedef struct FloatPolygon {
  const float *points[2], *directions[2]; /* x and y */
  const float *half_turns[2];             /* by half the angle between the edges at each vertex */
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

typedef struct FilterPair {
  const FloatPolygon *polygons[2]; /* A and B, in the plain picture */
  float scales[2];                 /* from the units of each to those of the kernels */
  float gap;
} FilterPair;

/* ---- Edge-edge contacts ----
 *
 * An edge of A lies along an edge of B at one angle. B may turn from there either way, with a
 * vertex of either edge on the other edge. Those four vertex-edge contacts, each up to the middle
 * of its angles, are the wings. Every vertex-edge contact is made of two wings. */

enum { BATCH_EDGES = 512, WINGS = 4 };

/* The part whose vertex touches, and whether that is the end of its edge, so that B turns on. */
static inline int wing_part(int wing) { return wing >> 1; }
static inline bool wing_is_late(int wing) { return wing & 1; }

typedef struct EdgeBatch {
  /* Given. */
  FilterPair pair;
  int count;
  /* A's edge, and B's in the next byte. A whole vector of zeros follows the last. */
  _Alignas(64) int edges[BATCH_EDGES + MOST_LANES];

  /* Found. */
  int quadruples[2][BATCH_EDGES]; /* of the two cuts: a vertex in each byte */
  float estimates[BATCH_EDGES];   /* about the least area at that angle */
  int listed[BATCH_EDGES];        /* a bit for each wing that a test has listed */
} EdgeBatch;

/* ---- Zones ----
 *
 * A zone is a contact with an interval of its angles. Between two vertices it is within one stage
 * (contact_search.c). */

enum { BATCH_ZONES = 128, MOST_ZONES = 256 };

/* The last index of each array is the zone's. A whole vector of zeros follows the last zone. */
typedef struct ZoneQueue {
  _Alignas(64) int features[MOST_ZONES + MOST_LANES]; /* A's, and B's in the next byte */
  float borders[2][MOST_ZONES + MOST_LANES];          /* in either order */
  int at_border[MOST_ZONES + MOST_LANES];             /* cut at its first border, and not inside */
  int quadruples[2][MOST_ZONES + MOST_LANES]; /* of the two cuts, as the kernel leaves them */
  bool warm;                                  /* they hold guesses to start from */
  int count;
} ZoneQueue;

typedef struct ZoneBatch {
  /* Given. */
  FilterPair pair;
  ZoneQueue *queue;
  int first, count; /* of its zones in the queue */

  /* Found. */
  _Alignas(64) float estimates[BATCH_ZONES]; /* about the least area at the angle of the cuts */
  float turns[2][2][BATCH_ZONES];            /* of the borders */
  float cuts[2][2][3][BATCH_ZONES];          /* each cut, at each end of the side */
} ZoneBatch;

/* ---- The kernels in one instruction set ---- */

/* A `bound` makes the cuts, and returns the number of the least estimate. A `test` lists in order
 * what might dip below the goal, and returns how many. */
typedef struct FilterKernel {
  int (*bound_edges)(EdgeBatch *batch);
  /* Lists WINGS * contact + wing, if no earlier test has. `open` has room for one more. */
  int (*test_edges)(EdgeBatch *batch, float goal, uint16_t *open);
  int (*bound_zones)(ZoneBatch *batch);
  int (*test_zones)(const ZoneBatch *batch, float goal, uint16_t *open);
} FilterKernel;

extern const FilterKernel FILTER_KERNEL_PORTABLE, FILTER_KERNEL_AVX2, FILTER_KERNEL_AVX512;

const FilterKernel *filter_kernel(LaneSet lanes);

#endif
