/* What the concave solver is asked: two parts, an objective, and the angles that they may have. */
#ifndef HULLPACK_CONCAVE_TASK_H
#define HULLPACK_CONCAVE_TASK_H

#include "concave/objective.h"
#include "geometry/problem.h"

/* A may have any angle of `a` while B, flipped or not, has any of `b`. For an objective without
 * axes, `a` is the one angle 0. */
typedef struct AngleChoice {
  bool flip;
  AngleSet a, b;
} AngleChoice;

typedef struct ConcaveTask {
  const Problem *problem;    /* the choices stand in for its angles */
  CollisionCache *caches[2]; /* those of its two shapes */
  const Objective *objective;
  const AngleChoice *choices;
  size_t choice_count;
  double hulls_bound; /* for objective_hull, a lower bound for the two hulls; otherwise 0 */
} ConcaveTask;

#endif
