/* The features of a convex polygon: its vertices and edges.
 *
 * Follow the boundary with a point and its tangent. In feature 2i the point stays at vertex i while
 * the tangent turns, and in feature 2i + 1 the point moves along edge i. */
#ifndef HULLPACK_CONVEX_FEATURE_H
#define HULLPACK_CONVEX_FEATURE_H

#include "convex/angle_interval.h"
#include "convex/polygon.h"

typedef struct BoundaryPoint {
  Vec point, tangent;
  double degrees; /* of the tangent */
} BoundaryPoint;

static inline BoundaryPoint feature_start(const ConvexPolygon *polygon, int feature) {
  int edge = (feature + 1) / 2 - 1;
  return (BoundaryPoint){polygon_point(polygon, feature / 2), polygon->directions[edge],
                         polygon->degrees[edge]};
}

/* The point that is `distance` outside the boundary. */
static inline Vec boundary_offset(BoundaryPoint point, double distance) {
  return vec_sub(point.point, vec_scale(vec_left(point.tangent), distance));
}

/* B's angle when its point `b` touches A's point `a`. Both parts are described as facing right, so
 * it is the sum of the tangents' angles. */
static inline TurnAngle angle_of_contact(const BoundaryPoint *a, const BoundaryPoint *b) {
  return (TurnAngle){vec_turn(a->tangent, b->tangent), a->degrees + b->degrees};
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

static inline Feature feature_of(const ConvexPolygon *polygon, int feature) {
  return (Feature){feature_start(polygon, feature), feature_start(polygon, feature + 1),
                   feature / 2, (feature + 1) / 2};
}

#endif
