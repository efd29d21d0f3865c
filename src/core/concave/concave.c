/* The driver of the branch and bound. It lays out the first cells, searches them to a proof,
 * polishes the best placement by a local search of the same kind, and rounds it off. */
#include "concave/concave.h"

#include "base/error.h"

#include "concave/contact.h"
#include "concave/domain.h"
#include "concave/symmetric_inset.h"
#include "geometry/tolerance.h"

/* Most pairs are proved optimal for little more than any tolerance would cost. So a search starts
 * without its tolerance, and takes it up only after this many steps. It then also looks for a near
 * symmetry. */
enum { EXACT_STEPS = 4000 };

/* The pocket bound and the polar bound only pay for themselves in searches longer than these. */
enum { POCKET_STEPS = 500, POLAR_STEPS = 1000 };

/* The polish looks this far from the best placement: in degrees, and as a share of the moving
 * part's radius. It moves on while it ends at the edge of its view, within a budget of steps. */
static const double POLISH_DEGREES = 1;
static const double POLISH_SHARE = 0.02;
enum { POLISH_STEPS = 2000, POLISH_MOVES = 8 };

/* An angle that is this near to a round one is tried at that. */
static const double ROUND_DEGREES = 0.01;

typedef struct ConcaveSolver {
  const ConcaveTask *task;
  const Problem *problem;
  const CollisionShape *a, *b[2]; /* B as it is, and flipped */
  CollisionShape *owned[3];       /* those of them that no cache holds */
  int owned_count;
  CollisionShape *a_inset, *b_insets[2]; /* NULL where there is none */
  bool a_moves;          /* the smaller part moves, since the bounds' losses grow with its radius */
  SearchSpace spaces[2]; /* by flip */
  Domain domain;
  DomainCover cover;
  size_t regions_added;
  CellSearch search;
  Candidate best;
  double lower_bound;
  uint64_t visited, pruned;
} ConcaveSolver;

/* ---- Setting up ---- */

/* The least area of a hole that could hold `guest`. By the Brunn-Minkowski inequality, the gap adds
 * no less to any shape than to a disc. */
static double least_hole(const Shape *guest, double gap, bool forbid_holes) {
  double root = sqrt(guest->outer_area) + sqrt(PI) * gap;
  return forbid_holes ? INFINITY : root * root * (1 - TOLERANCE_HOLE);
}

static size_t count_holes(const Shape *shape, double least_area) {
  size_t count = 0;
  for (size_t i = 0; i < shape->hole_count; i++)
    count += -ring_area(shape->holes[i]) >= least_area;
  return count;
}

size_t choices_of_problem(const Problem *problem, AngleChoice choices[2]) {
  static const hp_angle_range still = {0, 0};
  size_t count = 0;
  for (int flip = 0; flip < 2; flip++)
    if (problem->angles[flip].count)
      choices[count++] = (AngleChoice){flip, {&still, 1}, problem->angles[flip]};
  return count;
}

bool concave_applies(const Shape *a, const Shape *b, double gap, bool forbid_holes) {
  return !a->convex || !b->convex || count_holes(a, least_hole(b, gap, forbid_holes)) ||
         count_holes(b, least_hole(a, gap, forbid_holes));
}

/* A shape with the holes that could hold `guest`. Only if those are some of its holes, and not all,
 * does the solver need a collision shape of its own. NULL if memory runs out. */
static const CollisionShape *prepare(ConcaveSolver *solver, const Shape *shape,
                                     CollisionCache *cache, bool flip, const Shape *guest) {
  double least = least_hole(guest, solver->problem->gap, solver->problem->forbid_holes);
  size_t holes = count_holes(shape, least);
  if (holes == 0 || holes == shape->hole_count)
    return collision_cache_get(cache, shape, flip, holes > 0);
  return solver->owned[solver->owned_count++] = collision_shape_create(shape, flip, least);
}

static bool uses_flip(const ConcaveTask *task) {
  for (size_t i = 0; i < task->choice_count; i++)
    if (task->choices[i].flip)
      return true;
  return false;
}

static ShapePair pair_in_roles(const ConcaveSolver *solver, const CollisionShape *a,
                               const CollisionShape *b) {
  return (ShapePair){solver->a_moves ? b : a, solver->a_moves ? a : b, solver->problem->gap};
}

static bool solver_init(ConcaveSolver *solver, const ConcaveTask *task) {
  const Problem *problem = task->problem;
  bool a_moves = problem->a->radius < problem->b->radius;
  *solver = (ConcaveSolver){
      .task = task, .problem = problem, .a_moves = a_moves, .domain = domain_of(task, a_moves)};
  const CollisionShape *a = solver->a =
      prepare(solver, problem->a, task->caches[0], false, problem->b);
  for (int flip = 0; flip <= uses_flip(task); flip++) {
    const CollisionShape *b = solver->b[flip] =
        prepare(solver, problem->b, task->caches[1], flip, problem->a);
    if (!a || !b)
      return false;
    solver->spaces[flip] =
        (SearchSpace){.pair = pair_in_roles(solver, a, b), .objective = task->objective};
  }
  return cell_search_init(&solver->search, solver->spaces, problem->threads);
}

static void solver_free(ConcaveSolver *solver) {
  cell_search_free(&solver->search);
  for (int flip = 0; flip < 2; flip++) {
    pocket_bound_free(&solver->spaces[flip].pockets);
    free(solver->spaces[flip].polar_tables);
  }
  for (int i = 0; i < solver->owned_count; i++)
    collision_shape_free(solver->owned[i]);
  collision_shape_free(solver->a_inset);
  collision_shape_free(solver->b_insets[0]);
  collision_shape_free(solver->b_insets[1]);
}

static bool make_pocket_bounds(ConcaveSolver *solver) {
  double hulls_bound = solver->task->hulls_bound;
  for (int flip = 0; flip < 2 && solver->b[flip] && hulls_bound > 0; flip++)
    if (!pocket_bound_init(&solver->spaces[flip].pockets, &solver->spaces[flip].pair, hulls_bound))
      return false;
  return true;
}

static bool make_polar_tables(ConcaveSolver *solver) {
  for (int flip = 0; flip < 2 && solver->b[flip]; flip++)
    if (!polar_tables_create(&solver->spaces[flip].pair, &solver->spaces[flip].polar_tables))
      return false;
  return true;
}

/* Sets the spaces' insets. Twins share one. */
static bool make_insets(ConcaveSolver *solver) {
  if (!symmetric_inset_create(solver->a, &solver->a_inset))
    return false;
  const CollisionShape *a = solver->a_inset ? solver->a_inset : solver->a;
  for (int flip = 0; flip < 2 && solver->b[flip]; flip++) {
    const CollisionShape *b = a;
    if (flip || !solver->domain.twins) {
      if (!symmetric_inset_create(solver->b[flip], &solver->b_insets[flip]))
        return false;
      b = solver->b_insets[flip] ? solver->b_insets[flip] : solver->b[flip];
    }
    solver->spaces[flip].insets = pair_in_roles(solver, a, b);
  }
  return true;
}

/* ---- Between B's poses and the moving part's configurations ---- */

static Candidate candidate_from_pose(const ConcaveSolver *solver, Pose pose, double a_angle) {
  Vec b_centre = vec_add(vec_turn(solver->b[pose.flip]->centre, pose.turn), pose.shift);
  Vec between = vec_sub(b_centre, solver->a->centre);
  double angle = turn_to_degrees(pose.turn);
  Candidate candidate = {.at = {between, angle}, .flip = pose.flip};
  if (solver->a_moves)
    candidate.at = (Configuration){vec_unturn(vec_neg(between), pose.turn), -angle};
  if (solver->task->objective->has_axes)
    candidate.fixed_angle = degrees_wrap(solver->a_moves ? a_angle + angle : a_angle);
  return candidate;
}

static Pose pose_from_candidate(const ConcaveSolver *solver, Candidate candidate) {
  Vec turn = turn_from_degrees(solver->a_moves ? -candidate.at.angle : candidate.at.angle);
  Vec between = solver->a_moves ? vec_neg(vec_turn(candidate.at.shift, turn)) : candidate.at.shift;
  Vec b_centre = vec_add(solver->a->centre, between);
  return (Pose){candidate.flip, turn,
                vec_sub(b_centre, vec_turn(solver->b[candidate.flip]->centre, turn))};
}

/* ---- Searching ---- */

static bool may_go_on(const ConcaveSolver *solver) {
  hp_progress progress = {.hull_area = solver->best.value, .lower_bound = solver->lower_bound};
  return solver->lower_bound < goal_target(&solver->search.goal) &&
         deadline_report(solver->problem->deadline, progress);
}

static void count_effort(ConcaveSolver *solver) {
  solver->visited += solver->search.visited;
  solver->pruned += solver->search.pruned;
}

static double proof_tolerance(double tolerance) {
  return greater(tolerance, TOLERANCE_OPTIMAL) - 2 * TOLERANCE_ROUNDER;
}

static bool is_unfinished(const ConcaveSolver *solver) {
  return (solver->regions_added < solver->domain.region_count ||
          cell_search_is_open(&solver->search)) &&
         may_go_on(solver);
}

static void start_cover(ConcaveSolver *solver, DomainCover cover, double tolerance) {
  count_effort(solver);
  cell_search_restart(&solver->search, (SearchGoal){solver->best, proof_tolerance(tolerance),
                                                    solver->problem->cutoff});
  solver->cover = cover;
  solver->regions_added = 0;
}

/* Two long lists of angles make more regions than fit in memory, so they are added as room allows.
 * The cells' bound counts only once all are in. */
static bool search_until(ConcaveSolver *solver, uint64_t steps) {
  CellSearch *search = &solver->search;
  size_t regions = solver->domain.region_count;
  while (search->visited < steps && is_unfinished(solver)) {
    while (solver->regions_added < regions && cell_search_has_room(search))
      if (!domain_add_region(&solver->domain, solver->regions_added++, solver->cover, search))
        return false;
    if (!cell_search_advance(search))
      return false;
    solver->best = search->goal.best;
    if (solver->regions_added == regions && solver->cover != COVER_SAMPLE)
      solver->lower_bound = greater(solver->lower_bound, cell_search_bound(search));
  }
  return true;
}

/* Starts again on the insets, if a part has one. They give no incumbents, so a sample of the true
 * parts' cells is searched first. */
static bool try_folding(ConcaveSolver *solver) {
  if (!make_insets(solver))
    return false;
  if (!solver->a_inset && !solver->b_insets[0] && !solver->b_insets[1])
    return true;
  count_effort(solver);
  cell_search_free(&solver->search); /* the insets' hulls may need more scratch */
  if (!cell_search_init(&solver->search, solver->spaces, solver->problem->threads))
    return false;
  start_cover(solver, COVER_SAMPLE, 0);
  if (!search_until(solver, EXACT_STEPS))
    return false;
  start_cover(solver, COVER_FOLDED, solver->problem->tolerance);
  return true;
}

/* Takes up each means for a long search once the search has proved long enough to pay for it. */
static bool prove(ConcaveSolver *solver) {
  start_cover(solver, COVER_WHOLE, 0);
  if (!search_until(solver, POCKET_STEPS) ||
      (is_unfinished(solver) && !make_pocket_bounds(solver)) ||
      !search_until(solver, POLAR_STEPS) || (is_unfinished(solver) && !make_polar_tables(solver)) ||
      !search_until(solver, EXACT_STEPS))
    return false;
  solver->search.goal.tolerance = proof_tolerance(solver->problem->tolerance);
  if (is_unfinished(solver) && domain_is_free(&solver->domain) && !try_folding(solver))
    return false;
  if (!search_until(solver, UINT64_MAX))
    return false;
  count_effort(solver);
  return true;
}

static double polish_margin(const ConcaveSolver *solver) {
  return POLISH_SHARE * solver->spaces[0].pair.moving->radius;
}

/* Runs the branch and bound only near `start`, with each of its two angles free by so many degrees.
 * The best placement that it finds below the start's value becomes the incumbent. */
static bool search_nearby(ConcaveSolver *solver, Candidate start, double leeway,
                          double fixed_leeway) {
  CellSearch *search = &solver->search;
  cell_search_restart(search, (SearchGoal){start, TOLERANCE_POLISH, INFINITY});
  DomainWindow window = {start.flip,
                         box_widened((Box){start.at.shift, start.at.shift}, polish_margin(solver)),
                         {start.at.angle - leeway, start.at.angle + leeway},
                         {start.fixed_angle - fixed_leeway, start.fixed_angle + fixed_leeway},
                         FOLD_NONE};
  if (!domain_add_window(&solver->domain, &window, search))
    return false;
  while (search->visited < POLISH_STEPS && cell_search_is_open(search) && may_go_on(solver))
    if (!cell_search_advance(search))
      return false;
  count_effort(solver);
  if (search->goal.best.value < start.value)
    solver->best = search->goal.best;
  return true;
}

static bool polish(ConcaveSolver *solver) {
  for (int move = 0; move < POLISH_MOVES; move++) {
    Candidate start = solver->best;
    if (!search_nearby(solver, start, POLISH_DEGREES, POLISH_DEGREES))
      return false;
    Candidate end = solver->best;
    if (vec_distance(end.at.shift, start.at.shift) < 0.9 * polish_margin(solver) &&
        fabs(end.at.angle - start.at.angle) < 0.9 * POLISH_DEGREES &&
        fabs(end.fixed_angle - start.fixed_angle) < 0.9 * POLISH_DEGREES)
      break;
  }
  return true;
}

/* ---- Finishing ---- */

/* Turns 179.99999997 degrees into 180, and near contacts into exact ones, where that is as good. */
static bool finish(ConcaveSolver *solver) {
  Candidate *best = &solver->best;
  Candidate rounded = domain_round_angles(&solver->domain, *best);
  rounded.value = best->value * (1 + TOLERANCE_ROUNDER);
  double off = fabs(rounded.at.angle - best->at.angle);
  double fixed_off = fabs(rounded.fixed_angle - best->fixed_angle);
  bool near = off < ROUND_DEGREES;
  bool fixed_near = fixed_off < ROUND_DEGREES;
  Candidate start = rounded;
  start.at.angle = near ? rounded.at.angle : best->at.angle;
  start.fixed_angle = fixed_near ? rounded.fixed_angle : best->fixed_angle;
  if (((near && off > 0) || (fixed_near && fixed_off > 0)) &&
      !search_nearby(solver, start, near ? 0 : ROUND_DEGREES, fixed_near ? 0 : ROUND_DEGREES))
    return false;

  const SearchSpace *space = &solver->spaces[best->flip];
  Candidate closed = *best;
  closed.at = contacts_close(&space->pair, best->at, best->at.angle != rounded.at.angle);
  closed.value = candidate_measure(space, &closed, solver->search.scratch);
  Pose pose = {false, turn_from_degrees(closed.at.angle), closed.at.shift};
  Collision collision;
  if (closed.value < rounded.value && domain_allows(&solver->domain, &closed) &&
      !collision_find(&space->pair, &pose, 0, &collision))
    *best = closed;
  return true;
}

/* The container holds both parts and both hulls. */
static double bound_by_area(const ConcaveSolver *solver) {
  const Problem *problem = solver->problem;
  return solver->task->objective->least_for_area(
      greater(solver->a->filled_area + solver->b[0]->filled_area,
              greater(problem->a->hull_area, problem->b->hull_area)));
}

static bool solve(ConcaveSolver *solver, Solution *solution, double *a_angle) {
  Candidate *best = &solver->best;
  *best = candidate_from_pose(solver, solution->pose, *a_angle);
  if (solution->area == 0)
    solution->area = candidate_measure(&solver->spaces[best->flip], best, solver->search.scratch);
  best->value = solution->area;
  solver->lower_bound = bound_by_area(solver);
  if (!prove(solver))
    return false;
  bool exact = solver->lower_bound >= best->value / (1 + proof_tolerance(0));
  if (!exact && solver->lower_bound < solver->problem->cutoff && !polish(solver))
    return false;
  if (best->value * (1 + TOLERANCE_ROUNDER) < solution->area) {
    if (!finish(solver))
      return false;
    solution->pose = pose_from_candidate(solver, *best);
    solution->area = best->value;
    *a_angle = best->fixed_angle + (solver->a_moves ? best->at.angle : 0);
  }
  solution->lower_bound = lesser(solver->lower_bound, solution->area);
  solution->visited += solver->visited;
  solution->pruned += solver->pruned;
  return true;
}

hp_status concave_solve(const ConcaveTask *task, Solution *solution, double *a_angle,
                        hp_error *error) {
  ConcaveSolver solver;
  bool solved = solver_init(&solver, task) && solve(&solver, solution, a_angle);
  solver_free(&solver);
  return solved ? HP_OK : FAIL_MEMORY(error);
}
