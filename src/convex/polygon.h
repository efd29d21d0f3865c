/* A convex polygon, laid out for walks along its boundary. */
#ifndef HULLPACK_CONVEX_POLYGON_H
#define HULLPACK_CONVEX_POLYGON_H

#include "geometry/ring.h"

typedef struct Vertex {
  Vec point;
  Vec direction; /* of the edge to the next vertex; a unit vector */
  double sector; /* the sum of cross(point, next point) over all the edges before this vertex */
} Vertex;

/* Counter-clockwise. The vertices go round twice and a step more, so that no walk has to wrap:
 * vertices[i + count] is vertices[i] again, but for its sector. */
typedef struct Polygon {
  const Vertex *vertices;
  int count;
} Polygon;

static inline size_t polygon_room(Ring hull) { return 2 * hull.count + 2; }

/* Lays out the hull, or its mirror image, in polygon_room(hull) vertices. Vertex i of the one is
 * the image of vertex count - i of the other. */
Polygon polygon_init(Ring hull, bool mirrored, Vertex *room);

/* Twice the area between the boundary from `from` up to `to` and the chord that joins them. */
static inline double polygon_cap(const Vertex *from, const Vertex *to) {
  return to->sector - from->sector + vec_cross(to->point, from->point);
}

/* The vertex that the polygon rests on when a floor runs in the direction `along`, found by a walk
 * from the vertex `near`. Both are below the count. */
int polygon_resting_vertex(const Polygon *polygon, Vec along, int near);

#endif
