/* The work on one cell: cutting planes trim it until it is empty or has to be divided. */
#ifndef HULLPACK_CONCAVE_CUTTING_PLANES_H
#define HULLPACK_CONCAVE_CUTTING_PLANES_H

#include "concave/disjunctive_cut.h"
#include "concave/objective.h"
#include "concave/pocket_bound.h"

/* What the cells of one flip have in common. */
typedef struct SearchSpace {
  ShapePair pair;
  ShapePair insets; /* the same, with a symmetric inset in place of each part that has one */
  const Objective *objective;
  PocketBound pockets;
  PolarTables *polar_tables; /* of the true parts; may be NULL */
} SearchSpace;

/* An allowed placement, and the objective's value there. */
typedef struct Candidate {
  Configuration at;
  double fixed_angle; /* to the container's axes, in degrees */
  bool flip;
  double value;
} Candidate;

/* The incumbent, which is the best candidate so far, and when to stop looking for a better one. */
typedef struct SearchGoal {
  Candidate best;
  double tolerance, cutoff;
} SearchGoal;

/* Only placements with a lower value than this are still of interest. */
static inline double goal_target(const SearchGoal *goal) {
  return lesser(goal->best.value / (1 + goal->tolerance), goal->cutoff);
}

/* The caller frees the cells and the needle. */
typedef struct Refinement {
  SearchGoal goal;                   /* with any better placement that turned up */
  Cell *cells[DISJUNCTION_MAX_CUTS]; /* what is left of the cell */
  int count;
  Cell *needle; /* NULL, or a long thin cell that was divided, and is worth a dive */
  bool defer;   /* that dive found nothing, so the cells can wait */
  uint64_t visited;
  bool out_of_memory;
} Refinement;

/* Every allowed placement of `cell` that is below the target ends up in one of the outcome's
 * cells. The outcome depends on the arguments alone. */
Refinement cell_refine(const SearchSpace *space, const Cell *cell, SearchGoal goal,
                       JointVertex *scratch);

/* The objective at a candidate's placement, whatever its `value` says. */
double candidate_measure(const SearchSpace *space, const Candidate *candidate,
                         JointVertex *scratch);

#endif
