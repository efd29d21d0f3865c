/* The turn test, exact for any doubles whose products neither overflow nor underflow. */
#ifndef HULLPACK_GEOMETRY_PREDICATES_H
#define HULLPACK_GEOMETRY_PREDICATES_H

#include "geometry/tolerance.h"
#include "geometry/vec.h"

int orientation_exact(Vec a, Vec b, Vec c);

/* 1 if the path a, b, c turns left, -1 if it turns right, 0 if the three are on one line. */
static inline int orientation(Vec a, Vec b, Vec c) {
  double left = (a.x - c.x) * (b.y - c.y);
  double right = (a.y - c.y) * (b.x - c.x);
  if (fabs(left - right) > TOLERANCE_TURN * (fabs(left) + fabs(right)))
    return left > right ? 1 : -1;
  return orientation_exact(a, b, c);
}

/* The order of points by x, then by y. */
static inline bool vec_before(Vec a, Vec b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

#endif
