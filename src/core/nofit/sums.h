/* The no-fit polygon of two parts, as a union of convex sums.
 *
 * Part B, moved by t, overlaps part A when t is strictly inside a + (-b), for some convex piece a
 * of A and b of B. It comes within a gap of A when t is nearer than that to one of those sums. The
 * sums are open sets and are never merged, so a pocket or a fit with no clearance is simply a place
 * that none of them covers. */
#ifndef HULLPACK_NOFIT_SUMS_H
#define HULLPACK_NOFIT_SUMS_H

#include "base/memory.h"
#include "nofit/partition.h"

/* The points p with normal . p >= offset. */
typedef struct HalfPlane {
  Vec normal;
  double offset;
} HalfPlane;

static inline double half_plane_height(HalfPlane plane, Vec point) {
  return vec_dot(plane.normal, point) - plane.offset;
}

static inline HalfPlane half_plane_opposite(HalfPlane plane) {
  return (HalfPlane){vec_neg(plane.normal), -plane.offset};
}

/* Writes the part of a convex ring that is in the half-plane to `kept`, which has room for
 * ring.count + 1 points, and returns its count. */
size_t half_plane_clip(HalfPlane plane, Ring ring, Vec *kept);

typedef struct SumEdge {
  Vec from;
  HalfPlane outside; /* its normal is a unit vector */
} SumEdge;

/* Counter-clockwise. edges[count] is the first edge again. */
typedef struct ConvexSum {
  const SumEdge *edges;
  size_t count;
} ConvexSum;

/* The sums of all pairs of pieces. Each is made when it is first asked for. */
typedef struct Sums {
  Partition a, b; /* `a` is borrowed; `b` is a posed copy */
  Box *boxes;     /* of a's pieces, then of b's */
  ConvexSum *made;
  Vec *scratch;
  LIST_OF(SumEdge *) blocks;
  size_t block_used, block_size;
  bool failed; /* memory ran out, and some sum was given as empty */
} Sums;

/* False if memory runs out. Free the sums in either case; zeros may be freed too. */
bool sums_init(Sums *sums, Partition a, Partition b, Pose b_pose);
void sums_free(Sums *sums);

/* The sum lasts until the next call. */
ConvexSum sums_get(Sums *sums, size_t a, size_t b);

static inline Box sums_box(const Sums *sums, size_t a, size_t b) {
  Box of_b = sums->boxes[sums->a.count + b];
  return (Box){vec_sub(sums->boxes[a].low, of_b.high), vec_sub(sums->boxes[a].high, of_b.low)};
}

/* The half-plane outside the sum in which the point lies highest. Its height there is its distance
 * from the sum, or minus its depth. A height above `enough` may be understated. */
HalfPlane sum_separator(ConvexSum sum, Vec point, double enough);

/* The values of t for which from + t * direction, a unit vector, is in the sum grown by `radius`,
 * which may be negative. False if there are none. */
bool sum_chord(ConvexSum sum, double radius, Vec from, Vec direction, double chord[2]);

#endif
