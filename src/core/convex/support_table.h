/* A support table: a polygon's support mapping, sampled at evenly spaced directions. It says in
 * constant time roughly which vertex the polygon rests on when a floor runs in a given
 * direction. */
#ifndef HULLPACK_CONVEX_SUPPORT_TABLE_H
#define HULLPACK_CONVEX_SUPPORT_TABLE_H

#include "convex/polygon.h"
#include "geometry/vecs.h"

#include <float.h>

typedef struct SupportTable {
  const int *vertices; /* for evenly spaced pseudo-angles; all below the polygon's count */
  double quarter;      /* how many there are in a quarter turn: one for each vertex, and more */
} SupportTable;

/* `polygons` are a layout and its mirror image. False if memory runs out. */
bool support_tables_init(SupportTable support_tables[2], const ConvexPolygon polygons[2]);
void support_tables_free(SupportTable support_tables[2]);

/* A direction's pseudo-angle is the way round the square |x| + |y| = 1 to it, from the
 * negative x axis: from 0 to 4. It grows with the angle and needs no trigonometry. Any length will
 * do, even none. */
LANES_INLINE Lanes pseudo_angles_of(Vecs along) {
  Lanes from_x_axis = 1 - along.x / (lanes_abs(along.x) + lanes_abs(along.y) + DBL_MIN);
  return 2 + lanes_signed_by(from_x_axis, along.y);
}

#endif
