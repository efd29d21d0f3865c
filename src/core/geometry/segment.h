/* The point of a line segment that is nearest to another point. */
#ifndef HULLPACK_GEOMETRY_SEGMENT_H
#define HULLPACK_GEOMETRY_SEGMENT_H

#include "geometry/vec.h"

/* How far along the segment it is, from 0 to 1. A segment of no length gives 0. */
static inline double segment_project(Vec from, Vec to, Vec point) {
  Vec run = vec_sub(to, from);
  double squared = vec_dot(run, run);
  return squared > 0 ? clamp(vec_dot(vec_sub(point, from), run) / squared, 0, 1) : 0;
}

static inline Vec segment_nearest(Vec from, Vec to, Vec point) {
  return vec_lerp(from, to, segment_project(from, to, point));
}

#endif
