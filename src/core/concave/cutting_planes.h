/* The work on one cell: cutting planes trim it until it is empty or has to be divided. */
#ifndef HULLPACK_CONCAVE_CUTTING_PLANES_H
#define HULLPACK_CONCAVE_CUTTING_PLANES_H

#include "concave/disjunctive_cut.h"
#include "concave/hull_area.h"

/* An allowed placement, and its area. */
typedef struct Candidate {
  Configuration at;
  bool flip;
  double area;
} Candidate;

/* The incumbent, which is the best candidate so far, and when to stop looking for a better one. */
typedef struct SearchGoal {
  Candidate best;
  double tolerance, cutoff;
} SearchGoal;

/* Only placements with less area than this are still of interest. */
static inline double goal_target(const SearchGoal *goal) {
  return lesser(goal->best.area / (1 + goal->tolerance), goal->cutoff);
}

typedef struct Refinement {
  SearchGoal goal;                   /* with any better placement that turned up */
  Cell *cells[DISJUNCTION_MAX_CUTS]; /* what is left of the cell: the caller's to free */
  int count;
  uint64_t visited;
  bool out_of_memory;
} Refinement;

/* Every allowed placement of `cell` that is below the target ends up in one of the outcome's
 * cells. The outcome depends on the arguments alone. */
Refinement cell_refine(const ShapePair *pair, const Cell *cell, SearchGoal goal,
                       JointVertex *scratch);

/* A copy in no more memory than it needs, which cannot be clipped; NULL if memory runs out. */
Cell *cell_store(const Cell *cell);

#endif
