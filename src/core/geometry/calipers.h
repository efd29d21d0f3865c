/* Rotating calipers (Toussaint 1983): the bounding boxes of a convex ring that lie along its edges.
 */
#ifndef HULLPACK_GEOMETRY_CALIPERS_H
#define HULLPACK_GEOMETRY_CALIPERS_H

#include "geometry/ring.h"

typedef struct Calipers {
  Vec along; /* the edge's direction */
  Vec size;  /* of the box, with x along the edge */
  Ring ring;
  size_t edge;
  size_t jaws[3]; /* the points furthest ahead, to the left and behind; counted on past the last */
} Calipers;

static inline Calipers calipers_start(Ring ring) { return (Calipers){.ring = ring}; }

/* Goes to the first edge, or the next. False after the last. */
bool calipers_turn(Calipers *calipers);

/* The least distance between two parallel lines that hold a convex ring. */
double ring_least_width(Ring ring);

/* The bounding box of any ring, with x along a unit vector. */
Box ring_box_along(Ring ring, Vec along);

#endif
