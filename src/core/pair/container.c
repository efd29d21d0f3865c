/* The concave solver's branch and bound, under another objective than the hull's area. It starts
 * from a rough packing of the two hulls. docs/theory/containers.md has the bounds. */
#include "pair/container.h"

#include "base/error.h"
#include "concave/concave.h"
#include "geometry/tolerance.h"
#include "pair/pair.h"
#include "pair/placement.h"

#include <string.h>

/* The start is for another objective, so it need not be the best. */
static const double START_TOLERANCE = 0.01;

typedef struct ContainerSearch {
  const hp_part *parts[2];
  Problem problem;
  ConcaveTask task;
  AngleChoice choices[4];
  RangeList own_angles[4][2]; /* of each part, for each way to mirror the two */
  Shape hulls[2];             /* for the option `convex`, with their caches */
  CollisionCache hull_caches[2];
  PairScratch scratch;
} ContainerSearch;

static void container_search_free(ContainerSearch *search) {
  for (int i = 0; i < 2; i++) {
    for (int way = 0; way < 4; way++)
      free(search->own_angles[way][i].items);
    collision_cache_free(&search->hull_caches[i]);
  }
  pair_scratch_free(&search->scratch);
}

/* ---- The task ---- */

static void take_hulls(ContainerSearch *search) {
  for (int i = 0; i < 2; i++) {
    Shape *hull = &search->hulls[i];
    *hull = search->parts[i]->body->shape;
    hull->outline = hull->hull;
    hull->hole_count = 0;
    hull->area = hull->outer_area = hull->hull_area;
    hull->convex = true;
  }
  int second = search->problem.a != search->problem.b;
  search->problem.a = &search->hulls[0];
  search->problem.b = &search->hulls[second];
  search->task.caches[0] = &search->hull_caches[0];
  search->task.caches[1] = &search->hull_caches[second];
}

static bool same_angles(AngleSet a, AngleSet b) {
  return a.count == b.count && memcmp(a.ranges, b.ranges, a.count * sizeof *a.ranges) == 0;
}

static void add_choice(ContainerSearch *search, AngleChoice choice) {
  for (size_t i = 0; i < search->task.choice_count; i++) {
    const AngleChoice *known = &search->choices[i];
    if (known->flip == choice.flip && same_angles(known->a, choice.a) &&
        same_angles(known->b, choice.b))
      return;
  }
  search->choices[search->task.choice_count++] = choice;
}

/* The solver never flips A. A packing with A flipped has the same box as its mirror image, in which
 * both parts' angles are negated. */
static bool choose_angles_to_axes(ContainerSearch *search) {
  const hp_rules *rules[2] = {&search->parts[0]->info.rules, &search->parts[1]->info.rules};
  for (int way = 0; way < 4; way++) {
    bool mirrors[2] = {way & 2, way & 1};
    if (mirrors[0] > rules[0]->mirror || mirrors[1] > rules[1]->mirror)
      continue;
    AngleSet sets[2];
    for (int i = 0; i < 2; i++) {
      RangeList *ranges = &search->own_angles[way][i];
      if (!rules_own_angles(rules[i], mirrors[i], mirrors[0], ranges))
        return false;
      sets[i] = (AngleSet){ranges->items, ranges->count};
    }
    add_choice(search, (AngleChoice){mirrors[0] != mirrors[1], sets[0], sets[1]});
  }
  return true;
}

/* ---- Solving ---- */

/* The caller's progress callback is not told of this stage, whose figures are areas. */
static hp_status find_start(ContainerSearch *search, Solution *solution, hp_error *error) {
  const hp_part *a = search->parts[0];
  const hp_part *b = search->parts[1];
  if (!pair_set_angles(&search->problem, &a->info.rules, &b->info.rules, &search->scratch))
    return FAIL_MEMORY(error);
  Deadline silent;
  deadline_start(&silent, search->problem.deadline->time_limit, NULL, NULL);
  Problem hulls = search->problem;
  hulls.tolerance = START_TOLERANCE;
  hulls.cutoff = INFINITY;
  hulls.deadline = &silent;
  return pair_solve_hulls(&hulls, a, b, &search->scratch, solution, error);
}

static hp_status solve(ContainerSearch *search, ContainedPair *result, hp_error *error) {
  const hp_part *a = search->parts[0];
  const hp_part *b = search->parts[1];
  bool has_axes = search->task.objective->has_axes;
  Solution solution;
  TRY(find_start(search, &solution, error));
  if (!has_axes)
    search->task.choice_count = choices_of_problem(&search->problem, search->choices);
  else if (!choose_angles_to_axes(search))
    return FAIL_MEMORY(error);

  hp_placement *placements = result->placements;
  rules_orient(&a->info.rules, &b->info.rules, &solution.pose, placements);
  double a_angle = placements[0].mirror ? -placements[0].angle : placements[0].angle;
  solution = (Solution){.pose = solution.pose};
  TRY(concave_solve(&search->task, &solution, &a_angle, error));

  if (has_axes)
    placements_in_box(a, b, &solution.pose, a_angle, placements);
  else
    placements_from_pose(a, b, &solution.pose, placements);
  result->value = solution.area;
  result->lower_bound = solution.lower_bound;
  result->proof = proof_of(solution.area, solution.lower_bound, search->problem.tolerance);
  result->steps = solution.visited;
  return HP_OK;
}

static hp_status least_hull(const hp_part *a, const hp_part *b, const hp_options *options,
                            ContainedPair *result, hp_error *error) {
  PairScratch scratch = {0};
  PairResult pair;
  hp_status status = pair_solve(a, b, options, &scratch, &pair, error);
  pair_scratch_free(&scratch);
  if (status == HP_OK)
    *result = (ContainedPair){{pair.placements[0], pair.placements[1]},
                              pair.packing.hull_area,
                              pair.packing.lower_bound,
                              pair.packing.proof,
                              pair.packing.states_visited};
  return status;
}

hp_status pair_contain(const hp_part *a, const hp_part *b, const hp_options *options,
                       ContainerKind kind, ContainedPair *result, hp_error *error) {
  if (kind == CONTAINER_HULL)
    return least_hull(a, b, options, result, error);
  static const Objective *const objectives[] = {[CONTAINER_PERIMETER] = &objective_perimeter,
                                                [CONTAINER_BOX] = &objective_box,
                                                [CONTAINER_SQUARE] = &objective_square};
  Deadline deadline;
  ContainerSearch search = {.parts = {a, b},
                            .problem = pair_problem(a, b, options, true, &deadline)};
  search.problem.method = HP_METHOD_EXACT;
  search.task = (ConcaveTask){.problem = &search.problem,
                              .caches = {&a->body->collision, &b->body->collision},
                              .objective = objectives[kind],
                              .choices = search.choices};
  if (options->convex)
    take_hulls(&search);
  hp_status status = solve(&search, result, error);
  container_search_free(&search);
  return status;
}
