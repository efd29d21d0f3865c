/* An arc of directions, less than half a turn, as a rational quadratic Bezier curve in t from 0 to
 * 1. Anything of the form a + b cos + c sin is then a Quadratic over the arc's weight, which is
 * positive; so it is enough to know the sign of the Quadratic. */
#ifndef HULLPACK_GEOMETRY_ARC_H
#define HULLPACK_GEOMETRY_ARC_H

#include "geometry/bernstein.h"

#include <assert.h>

typedef struct RationalArc {
  Quadratic x, y, weight;
} RationalArc;

/* The middle control point is where the tangents at the ends meet: (from + to) / 2 over
 * k = cos^2(half the arc). The weights 1, k, k then draw the circle with no square root. */
static inline RationalArc arc_between(Vec from, Vec to) {
  double k = (1 + vec_dot(from, to)) / 2;
  assert(k > 0);
  return (RationalArc){{from.x, (from.x + to.x) / 2, k * to.x, 0},
                       {from.y, (from.y + to.y) / 2, k * to.y, 0},
                       {1, k, k, 1}};
}

static inline Vec arc_at(const RationalArc *arc, double t) {
  Quadratic basis = {(1 - t) * (1 - t), 2 * t * (1 - t), t * t, 0};
  Quadratic x = arc->x * basis;
  Quadratic y = arc->y * basis;
  return vec_unit((Vec){x[0] + x[1] + x[2], y[0] + y[1] + y[2]});
}

#endif
