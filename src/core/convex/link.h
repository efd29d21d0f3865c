/* The top link of two parts that touch: their outer common tangent, or bridge, found by nested
 * exponential searches.
 *
 * Both parts are described as facing right, so one of them by its mirror image. A query pins a
 * point of each to the same place; as complex numbers, either part's point z is then at
 *
 *     pins[other] + turn conj(z - pins[own])
 *
 * in the other's coordinates. Join any vertex b of the first part to any vertex c of the second,
 * both above the contact, and the area between that segment and the two boundaries is at most that
 * under the link. The link is the pair for which it is greatest. */
#ifndef HULLPACK_CONVEX_LINK_H
#define HULLPACK_CONVEX_LINK_H

#include "convex/polygon.h"

typedef struct LinkQuery {
  const ConvexPolygon *polygons[2];
  Vec pins[2], turn;
  Vec tangents[2]; /* upwards along a line that parts the two, in the coordinates of each */
  int lowest[2];   /* the first vertices that are not below the contact */
  int highest[2];  /* the last that could be the link's, less than a lap on */
} LinkQuery;

/* The nearest direction from `first` to `last`, which are less than half a turn apart. */
static inline Vec direction_within(Vec direction, Vec first, Vec last) {
  if (vec_cross(first, direction) >= 0 && vec_cross(direction, last) >= 0 &&
      vec_dot(direction, vec_add(first, last)) >= 0)
    return direction;
  /* By distance: a dot product cannot tell angles below 1e-8 apart. */
  Vec to_first = vec_sub(first, direction);
  Vec to_last = vec_sub(last, direction);
  return vec_dot(to_first, to_first) < vec_dot(to_last, to_last) ? first : last;
}

/* Moves `link` to the top link, from any guess, in logarithmic time. `blur` is how far
 * rounding may put a point of one part inside the other. */
void link_settle(const LinkQuery *query, int link[2], double blur);

#endif
