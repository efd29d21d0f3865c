/* A polygon with fewer vertices that contains a given one, or lies within it. */
#ifndef HULLPACK_NOFIT_SIMPLIFY_H
#define HULLPACK_NOFIT_SIMPLIFY_H

#include "geometry/ring.h"

typedef enum SimplifySide {
  /* The result contains the polygon, and has no point further than the tolerance from it. Narrow
   * holes and slits are filled, however long. Its hull grows by about half the tolerance at most.
   */
  SIMPLIFY_OUTWARD,
  /* The result lies within the polygon, and comes within the tolerance of each of its points. */
  SIMPLIFY_INWARD
} SimplifySide;

typedef struct Simplified {
  Ring *rings; /* the outline, then the holes that are left; they pass validity_check */
  size_t count;
  double error; /* the tolerance that it would have taken; 0 if nothing changed */
} Simplified;

/* The rings must pass validity_check. Containment holds but for the rounding of a coordinate. An
 * edge that is an eighth of the polygon's size or longer stays on its line, unless it is the wall
 * of a slit that is filled. A tolerance of 0 makes a copy. About n log n time. False if memory runs
 * out, and then there is nothing to free. */
bool simplify(Simplified *result, const Ring *rings, size_t ring_count, SimplifySide side,
              double tolerance);

/* The same, but it stops as soon as no more than `vertices` are left, so `tolerance` may be
 * generous. */
bool simplify_to_count(Simplified *result, const Ring *rings, size_t ring_count, SimplifySide side,
                       double tolerance, size_t vertices);

/* Accepts a result of zeros. */
void simplified_free(Simplified *result);

#endif
