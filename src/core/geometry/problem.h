/* What a solver is asked, and what it answers. Part A stays still, in its Shape's coordinates,
 * and part B's Shape is posed against it. */
#ifndef HULLPACK_GEOMETRY_PROBLEM_H
#define HULLPACK_GEOMETRY_PROBLEM_H

#include "base/deadline.h"
#include "geometry/shape.h"

/* Ranges of degrees, sorted and disjoint, within [0, 360]. One may be a single angle. */
typedef struct AngleSet {
  const hp_angle_range *ranges;
  size_t count;
} AngleSet;

typedef struct Problem {
  const Shape *a, *b; /* the same pointer for a part and its twin */
  AngleSet angles[2]; /* B's allowed turns, [0] as it is and [1] flipped; [1] may be empty */
  double gap;
  double tolerance;   /* done once area <= lower_bound * (1 + tolerance) */
  double cutoff;      /* or once lower_bound >= cutoff, which may be INFINITY */
  double known_bound; /* a lower bound that needs no search, for early reports of progress */
  bool forbid_holes;
  hp_method method;
  int threads; /* as thread_pool_create takes them */
  Deadline *deadline;
} Problem;

typedef struct Solution {
  Pose pose;   /* of B */
  double area; /* of the hull */
  double lower_bound;
  uint64_t visited, pruned;
} Solution;

#endif
