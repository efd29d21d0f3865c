/* The joint hull: the convex hull of both parts at one configuration. */
#ifndef HULLPACK_CONCAVE_JOINT_HULL_H
#define HULLPACK_CONCAVE_JOINT_HULL_H

#include "collision/collision.h"

/* A vertex of either part's hull, placed. */
typedef struct JointVertex {
  Vec at;
  bool moves;
} JointVertex;

/* Counter-clockwise. vertices[count] is the first again. An edge from one part to the other is a
 * link. */
typedef struct JointHull {
  const JointVertex *vertices;
  size_t count;
} JointHull;

/* The number of vertices that joint_hull needs as scratch. */
size_t joint_hull_scratch_size(const ShapePair *pair);

/* Takes each part's hull at the level of detail `sag`. Less detail can only give a smaller hull.
 * The result lies in `scratch`. */
JointHull joint_hull(const ShapePair *pair, Vec shift, Vec turn, double sag, JointVertex *scratch);

#endif
