/* One pair from start to finish: rules, the right solvers, the proof, placements. */
#ifndef HULLPACK_PAIR_PAIR_H
#define HULLPACK_PAIR_PAIR_H

#include "base/options.h"
#include "pair/part.h"
#include "pair/rules.h"

#define CONCAVE_TIME_LIMIT 10.0 /* seconds, by default */

/* Memory that one thread uses again from pair to pair. Start it as {0}. */
typedef struct PairScratch {
  RangeList angles[2];
  ConvexScratch convex;
} PairScratch;

void pair_scratch_free(PairScratch *scratch);

/* A packing with its placements. packing.placements points into it: set it again after a copy. */
typedef struct PairResult {
  hp_packing packing;
  hp_placement placements[2];
} PairResult;

/* Whether the pair takes the search of true outlines rather than the exact one alone. */
bool pair_interlocks(const hp_part *a, const hp_part *b, const hp_options *options);

/* What a bound proves of an area. */
hp_proof proof_of(double area, double lower_bound, double tolerance);

/* The problem that adopted options pose, without its angles. Starts the deadline. The defaults are
 * those of the concave solver if the pair `branches`, and of the convex one if not. */
Problem pair_problem(const hp_part *a, const hp_part *b, const hp_options *options, bool branches,
                     Deadline *deadline);

/* Sets the problem's angles, which then lie in `scratch`. False if memory runs out. */
bool pair_set_angles(Problem *problem, const hp_rules *a, const hp_rules *b, PairScratch *scratch);

/* Runs the convex solver on the parts' hulls. */
hp_status pair_solve_hulls(const Problem *problem, const hp_part *a, const hp_part *b,
                           PairScratch *scratch, Solution *solution, hp_error *error);

/* hp_pack_pair, for adopted options. Small convex pairs allocate nothing once `scratch` is warm. */
hp_status pair_solve(const hp_part *a, const hp_part *b, const hp_options *options,
                     PairScratch *scratch, PairResult *result, hp_error *error);

#endif
