/* A convex polygon, laid out for walks along its boundary, with prefix sums of the shoelace formula
 * that give the area under any run of edges in constant time. */
#ifndef HULLPACK_CONVEX_POLYGON_H
#define HULLPACK_CONVEX_POLYGON_H

#include "geometry/ring.h"

/* Counter-clockwise. The arrays go round twice and a few steps more, so that no walk has to wrap:
 * vertex i + count is vertex i again, but for its sector. There is also a direction at -1. */
typedef struct ConvexPolygon {
  const Vec *points;
  const double *sectors; /* the sum of cross(point, next point) over the edges before each vertex */
  const Vec *directions; /* of the edge from each vertex to the next; unit vectors */
  const double *degrees; /* their angles, which never fall; only from -1 up to the count */
  int count;
} ConvexPolygon;

/* The number of doubles that polygons_init takes. */
size_t polygons_room(Ring hull);

/* Lays out the hull and its mirror image. Vertex i of the one is the image of vertex count - i of
 * the other. Every corner of a layout turns by more than the rounding of a direction. */
void polygons_init(ConvexPolygon polygons[2], Ring hull, double *room);

static inline Vec polygon_point(const ConvexPolygon *polygon, int vertex) {
  return polygon->points[vertex];
}

static inline double polygon_edge_length(const ConvexPolygon *polygon, int edge) {
  return vec_dot(vec_sub(polygon_point(polygon, edge + 1), polygon_point(polygon, edge)),
                 polygon->directions[edge]);
}

/* Twice the area between the boundary from `from` up to `to` and the chord that joins them. */
static inline double polygon_cap(const ConvexPolygon *polygon, int from, int to) {
  return polygon->sectors[to] - polygon->sectors[from] +
         vec_cross(polygon_point(polygon, to), polygon_point(polygon, from));
}

/* The support vertex: the one that the polygon rests on when a floor runs in the direction `along`.
 * It is found by a walk from the vertex `near`. Both are below the count. */
int polygon_resting_vertex(const ConvexPolygon *polygon, Vec along, int near);

typedef struct PolygonSymmetry {
  int period; /* the fewest vertices after which it repeats itself, turned; at most its count */
  /* A mirror line, if it has one, through vertex axis / 2 or the middle of the edge after it. It is
   * below the period, and the next such line is at axis + period. Otherwise -1. */
  int axis;
} PolygonSymmetry;

/* Symmetry that is exact but for a share of about TOLERANCE_TIE of any area. */
PolygonSymmetry polygon_symmetry(const ConvexPolygon *polygon);

#endif
