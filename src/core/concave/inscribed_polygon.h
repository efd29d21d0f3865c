/* A convex polygon inside a part's material, grown round the place where it collides. */
#ifndef HULLPACK_CONCAVE_INSCRIBED_POLYGON_H
#define HULLPACK_CONCAVE_INSCRIBED_POLYGON_H

#include "collision/collision.h"

enum { INSCRIBED_MAX_POINTS = 40 };

typedef struct InscribedPolygon {
  int count;
  Vec points[INSCRIBED_MAX_POINTS]; /* counter-clockwise */
} InscribedPolygon;

/* Grows a polygon behind a witness, out to about `size` from it. Near the witness it follows the
 * boundary to within `detail`. At worst the polygon is the witness's point alone. */
void inscribed_polygon_grow(InscribedPolygon *polygon, const EdgeTree *boundary, Witness witness,
                            double size, double detail);

#endif
