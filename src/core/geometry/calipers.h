/* Rotating calipers (Toussaint 1983): four jaws at right angles hold a convex ring, and turn. One
 * quarter turn shows every bounding box. They stop at its two ends, and wherever a jaw lies flat on
 * an edge. From one stop to the next, each side of the box is a linear function of `along`. */
#ifndef HULLPACK_GEOMETRY_CALIPERS_H
#define HULLPACK_GEOMETRY_CALIPERS_H

#include "geometry/ring.h"

typedef struct Calipers {
  Vec along; /* the unit vector of the box's x axis, from (1, 0) to (0, 1) */
  Vec size;  /* of the box */
  Ring ring;
  size_t stops;   /* so far */
  size_t jaws[4]; /* jaw k holds the point that is furthest along x, turned by k quarters */
} Calipers;

static inline Calipers calipers_start(Ring ring) { return (Calipers){.ring = ring}; }

/* Goes to the first stop, or the next. False after the last. */
bool calipers_turn(Calipers *calipers);

/* The least distance between two parallel lines that hold a convex ring. Writes their direction,
 * unless `along` is NULL. */
double ring_least_width(Ring ring, Vec *along);

/* The bounding box of any ring, with x along a unit vector. */
Box ring_box_along(Ring ring, Vec along);

#endif
