/* Two stages: the convex solver packs the hulls, and if the outlines could interlock, the concave
 * solver starts from that answer. */
#include "pair/pair.h"

#include "base/error.h"
#include "concave/concave.h"
#include "geometry/tolerance.h"
#include "pair/placement.h"

static bool shapes_interlock(const Shape *a, const Shape *b, const hp_options *options) {
  return !options->convex && concave_applies(a, b, options->gap, options->forbid_holes);
}

bool pair_interlocks(const hp_part *a, const hp_part *b, const hp_options *options) {
  return options->method != HP_METHOD_PAPER &&
         shapes_interlock(&a->body->shape, &b->body->shape, options);
}

hp_proof proof_of(double area, double lower_bound, double tolerance) {
  if (area <= lower_bound * (1 + TOLERANCE_OPTIMAL))
    return HP_PROOF_OPTIMAL;
  if (area <= lower_bound * (1 + tolerance))
    return HP_PROOF_WITHIN_TOLERANCE;
  return HP_PROOF_STOPPED;
}

static double packed_area(const Shape *shape, const hp_options *options) {
  return options->convex ? shape->hull_area : shape->area;
}

/* What holds for true outlines before any search: the hull holds both parts and both hulls. */
static double plain_bound(const Shape *a, const Shape *b) {
  return greater(a->area + b->area, greater(a->hull_area, b->hull_area));
}

/* The hulls' packing is the first answer for true outlines. It must come at once, so large hulls,
 * which are slow to solve exactly if they are round, keep a share of the outlines' tolerance. The
 * rest is left for the depth of their pockets. */
static Problem first_stage(const Problem *outlines) {
  enum { MOST_VERTEX_PAIRS = 100000 };
  Problem hulls = *outlines;
  hulls.cutoff = INFINITY;
  bool large = (double)hulls.a->hull.count * (double)hulls.b->hull.count > MOST_VERTEX_PAIRS;
  hulls.tolerance = large ? outlines->tolerance / 4 : 0;
  return hulls;
}

static double or_default(double value, double fallback) { return value > 0 ? value : fallback; }

Problem pair_problem(const hp_part *a, const hp_part *b, const hp_options *options, bool branches,
                     Deadline *deadline) {
  deadline_start(deadline,
                 or_default(options->time_limit, branches ? CONCAVE_TIME_LIMIT : INFINITY),
                 options->progress, options->user);
  return (Problem){.a = &a->body->shape,
                   .b = &b->body->shape,
                   .gap = options->gap,
                   .tolerance = or_default(options->tolerance, branches ? TOLERANCE_CONCAVE : 0),
                   .cutoff = or_default(options->cutoff, INFINITY),
                   .known_bound = plain_bound(&a->body->shape, &b->body->shape),
                   .forbid_holes = options->forbid_holes,
                   .method = options->method,
                   .threads = options->threads,
                   .deadline = deadline};
}

bool pair_set_angles(Problem *problem, const hp_rules *a, const hp_rules *b, PairScratch *scratch) {
  for (int flip = 0; flip < 2; flip++) {
    RangeList *angles = &scratch->angles[flip];
    if (!rules_relative(a, b, flip, angles))
      return false;
    problem->angles[flip] = (AngleSet){angles->items, angles->count};
  }
  return true;
}

hp_status pair_solve_hulls(const Problem *problem, const hp_part *a, const hp_part *b,
                           PairScratch *scratch, Solution *solution, hp_error *error) {
  const ConvexPart *a_hull = body_convex(a->body);
  const ConvexPart *b_hull = body_convex(b->body);
  if (!a_hull || !b_hull)
    return FAIL_MEMORY(error);
  return convex_solve(problem, a_hull, b_hull, &scratch->convex, solution, error);
}

/* One call of pair_solve. */
typedef struct PairAttempt {
  const hp_part *a, *b;
  const hp_options *options;
  PairScratch *scratch;
  Problem problem;
  bool interlocks;
  double convex_area;
} PairAttempt;

/* Solves the problem with A under the given rules. */
static hp_status solve_under(PairAttempt *attempt, const hp_rules *a_rules, Solution *solution,
                             hp_error *error) {
  Problem *problem = &attempt->problem;
  if (!pair_set_angles(problem, a_rules, &attempt->b->info.rules, attempt->scratch))
    return FAIL_MEMORY(error);
  Problem hulls = attempt->interlocks ? first_stage(problem) : *problem;
  TRY(pair_solve_hulls(&hulls, attempt->a, attempt->b, attempt->scratch, solution, error));
  attempt->convex_area = solution->area;
  double hulls_bound = solution->lower_bound;
  if (shapes_interlock(problem->a, problem->b, attempt->options))
    solution->lower_bound = problem->known_bound;
  if (!attempt->interlocks || solution->lower_bound >= problem->cutoff)
    return HP_OK;
  AngleChoice choices[2];
  ConcaveTask task = {.problem = problem,
                      .caches = {&attempt->a->body->collision, &attempt->b->body->collision},
                      .objective = &objective_hull,
                      .choices = choices,
                      .choice_count = choices_of_problem(problem, choices),
                      .hulls_bound = hulls_bound};
  return concave_solve(&task, solution, &(double){0}, error);
}

/* A second search looks for an equally good packing that leaves A still. Meanwhile the progress
 * callback is told the figures of the first, so that they never seem to get worse. */
typedef struct ProgressRelay {
  const hp_options *options;
  const Solution *solution;
} ProgressRelay;

static bool relay_progress(const hp_progress *progress, void *user) {
  const ProgressRelay *relay = user;
  hp_progress told = *progress;
  told.hull_area = relay->solution->area;
  told.lower_bound = lesser(relay->solution->lower_bound, told.hull_area);
  return relay->options->progress(&told, relay->options->user);
}

/* Takes a packing that leaves A where it is, if there is one as good as the solution's. */
static hp_status try_holding_a(PairAttempt attempt, Solution *solution, hp_error *error) {
  Problem *problem = &attempt.problem;
  Deadline *deadline = problem->deadline;
  problem->cutoff = solution->area * (1 + (attempt.interlocks ? TOLERANCE_ROUNDER : TOLERANCE_TIE));
  Solution held;
  deadline->callback = deadline->callback ? relay_progress : NULL;
  deadline->user = &(ProgressRelay){attempt.options, solution};
  hp_status status = solve_under(&attempt, &rules_still, &held, error);
  deadline->callback = attempt.options->progress;
  deadline->user = attempt.options->user;
  TRY(status);
  if (held.area <= problem->cutoff &&
      proof_of(held.area, solution->lower_bound, problem->tolerance) <=
          proof_of(solution->area, solution->lower_bound, problem->tolerance)) {
    solution->pose = held.pose;
    solution->area = held.area;
  }
  return HP_OK;
}

hp_status pair_solve(const hp_part *a, const hp_part *b, const hp_options *options,
                     PairScratch *scratch, PairResult *result, hp_error *error) {
  bool interlocks = pair_interlocks(a, b, options);
  Deadline deadline;
  Problem problem = pair_problem(a, b, options, interlocks, &deadline);
  PairAttempt attempt = {.a = a,
                         .b = b,
                         .options = options,
                         .scratch = scratch,
                         .problem = problem,
                         .interlocks = interlocks};
  Solution solution;
  TRY(solve_under(&attempt, &a->info.rules, &solution, error));
  placements_from_pose(a, b, &solution.pose, result->placements);

  bool a_moved = result->placements[0].mirror || result->placements[0].angle != 0;
  if (a_moved && rules_allow_stillness(&a->info.rules) && solution.lower_bound < problem.cutoff &&
      !deadline_stopped(&deadline)) {
    TRY(try_holding_a(attempt, &solution, error));
    placements_from_pose(a, b, &solution.pose, result->placements);
  }
  result->packing =
      (hp_packing){.proof = proof_of(solution.area, solution.lower_bound, problem.tolerance),
                   .hull_area = solution.area,
                   .lower_bound = lesser(solution.lower_bound, solution.area),
                   .parts_area = packed_area(problem.a, options) + packed_area(problem.b, options),
                   .convex_area = greater(attempt.convex_area, solution.area),
                   .placements = result->placements,
                   .placement_count = 2,
                   .states_visited = solution.visited,
                   .states_pruned = solution.pruned};
  return HP_OK;
}

void pair_scratch_free(PairScratch *scratch) {
  free(scratch->angles[0].items);
  free(scratch->angles[1].items);
  convex_scratch_free(&scratch->convex);
}

hp_status hp_pack_pair(const hp_part *a, const hp_part *b, const hp_options *options,
                       hp_packing **packing, hp_error *error) {
  if (!a || !b || !packing)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_pack_pair needs two parts and a place for a packing");
  *packing = NULL;
  hp_options adopted;
  TRY(options_adopt(options, &adopted, error));
  PairResult *result = malloc(sizeof *result);
  if (!result)
    return FAIL_MEMORY(error);
  PairScratch scratch = {0};
  hp_status status = pair_solve(a, b, &adopted, &scratch, result, error);
  pair_scratch_free(&scratch);
  if (status != HP_OK) {
    free(result);
    return status;
  }
  *packing = &result->packing;
  return HP_OK;
}

void hp_packing_free(hp_packing *packing) { free(packing); }
