/* The features of a convex polygon: its vertices and edges.
 *
 * Follow the boundary with a point and its tangent. In feature 2i the point stays at vertex i while
 * the tangent turns, and in feature 2i + 1 the point moves along edge i. */
#ifndef HULLPACK_CONVEX_FEATURE_H
#define HULLPACK_CONVEX_FEATURE_H

#include "convex/polygon.h"

typedef struct BoundaryPoint {
  Vec point, tangent;
} BoundaryPoint;

static inline BoundaryPoint feature_start(const ConvexPolygon *polygon, int feature) {
  int edge = feature > 0 ? (feature - 1) / 2 : polygon->count - 1;
  return (BoundaryPoint){polygon_point(polygon, feature / 2), polygon->directions[edge]};
}

/* The point that is `distance` outside the boundary. */
static inline Vec boundary_offset(BoundaryPoint point, double distance) {
  return vec_sub(point.point, vec_scale(vec_left(point.tangent), distance));
}

typedef enum FeatureKind { FEATURE_MIXED = 0, FEATURE_VERTEX = 1, FEATURE_EDGE = 2 } FeatureKind;

static inline FeatureKind feature_kind(int feature) {
  return feature & 1 ? FEATURE_EDGE : FEATURE_VERTEX;
}

/* A feature, or a part of one: a stretch of an edge, or some of the tangents at a vertex. */
typedef struct Feature {
  BoundaryPoint start, end;
  int first, last; /* its vertices: the same one twice for a vertex */
} Feature;

/* Within a vertex, the tangent at `place`, from 0 to 1 along the chord of its tangents. */
static inline BoundaryPoint feature_at(const Feature *feature, double place) {
  return (BoundaryPoint){feature->start.point,
                         vec_unit(vec_lerp(feature->start.tangent, feature->end.tangent, place))};
}

#endif
