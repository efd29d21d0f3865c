/* Roughly which vertex a polygon rests on, for a floor in any direction, in constant time. */
#ifndef HULLPACK_CONVEX_COMPASS_H
#define HULLPACK_CONVEX_COMPASS_H

#include "convex/polygon.h"
#include "geometry/vecs.h"

#include <float.h>

typedef struct Compass {
  const int *vertices; /* for evenly spaced bearings; all are below the polygon's count */
  double quarter;      /* how many there are in a quarter turn: one for each vertex, and more */
} Compass;

/* `polygons` are a layout and its mirror image. False if memory runs out. */
bool compasses_init(Compass compasses[2], const Polygon polygons[2]);
void compasses_free(Compass compasses[2]);

/* A direction's bearing is the way round the square |x| + |y| = 1 to it, from the negative x axis:
 * from 0 to 4. It grows with the angle and needs no trigonometry. Any length will do, even none. */
LANES_INLINE Lanes bearings_of(Vecs along) {
  Lanes from_x_axis = 1 - along.x / (lanes_abs(along.x) + lanes_abs(along.y) + DBL_MIN);
  return 2 + lanes_signed_by(from_x_axis, along.y);
}

#endif
