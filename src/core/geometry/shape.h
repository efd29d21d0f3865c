/* A part's geometry as the solvers see it: tidy, valid, and moved to its own middle, so that a
 * part drawn far from the origin loses no precision. */
#ifndef HULLPACK_GEOMETRY_SHAPE_H
#define HULLPACK_GEOMETRY_SHAPE_H

#include "geometry/ring.h"

typedef struct Shape {
  Vec origin;        /* the input point that is (0, 0) here: near the middle of the bounding box */
  Ring outline;      /* counter-clockwise */
  const Ring *holes; /* clockwise, so that the material is on the left of every edge */
  size_t hole_count;
  Ring hull; /* strictly convex, counter-clockwise */
  double area, outer_area, hull_area;
  double radius; /* the distance from (0, 0) to the furthest point */
  bool convex;   /* the outline is the hull, but for rounding; there may still be holes */

  /* The same rings in the input's coordinates: the outline, the holes, then the hull. */
  const Ring *input;
} Shape;

/* Checks and tidies rings as hp_part_create describes them. Free the shape with shape_free. */
hp_status shape_init(Shape *shape, const Ring *rings, size_t ring_count, hp_error *error);
void shape_free(Shape *shape);

/* Whether two shapes have the very same points, each about its own origin. */
bool shapes_equal(const Shape *a, const Shape *b);

#endif
