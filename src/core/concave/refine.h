/* The work on one cell: cut it down until it is empty or has to be divided. */
#ifndef HULLPACK_CONCAVE_REFINE_H
#define HULLPACK_CONCAVE_REFINE_H

#include "concave/area.h"
#include "concave/fence.h"

/* An allowed placement. */
typedef struct Find {
  Spot spot;
  bool flip;
  double area;
} Find;

/* What a search is after. */
typedef struct Goal {
  Find best;
  double tolerance, cutoff;
} Goal;

/* Only placements with less area than this are still of interest. */
static inline double goal_target(const Goal *goal) {
  return lesser(goal->best.area / (1 + goal->tolerance), goal->cutoff);
}

typedef struct Outcome {
  Goal goal;                   /* with any better placement that turned up */
  Cell *cells[FENCE_MAX_CUTS]; /* what is left of the cell: the caller's to free */
  int count;
  uint64_t visited;
  bool out_of_memory;
} Outcome;

/* Every allowed placement of `cell` that is below the target ends up in one of the outcome's
 * cells. The outcome depends on the arguments alone. */
Outcome cell_refine(const ShapePair *pair, const Cell *cell, Goal goal, HullPoint *scratch);

/* A copy in no more memory than it needs, which cannot be clipped; NULL if memory runs out. */
Cell *cell_store(const Cell *cell);

#endif
