/* The driver of the branch and bound. It lays out the first cells, searches them to a proof,
 * polishes the best placement by a local search of the same kind, and rounds it off. */
#include "concave/concave.h"

#include "base/error.h"
#include "concave/branch_and_bound.h"
#include "concave/contact.h"
#include "geometry/tolerance.h"

/* Most pairs are proved optimal for little more than any tolerance would cost. So a search starts
 * without its tolerance, and takes it up only after this many steps. */
enum { EXACT_STEPS = 4000 };

/* The polish looks this far from the best placement: in degrees, and as a share of the moving
 * part's radius. It moves on while it ends at the edge of its view, within a budget of steps. */
static const double POLISH_DEGREES = 1;
static const double POLISH_SHARE = 0.02;
enum { POLISH_STEPS = 2000, POLISH_MOVES = 8 };

/* An angle that is this near to a round one is tried at that. */
static const double ROUND_DEGREES = 0.01;

typedef struct ConcaveSolver {
  const Problem *problem;
  const CollisionShape *a, *b[2]; /* B as it is, and flipped */
  CollisionShape *owned[3];       /* those of them that no cache holds */
  int owned_count;
  bool a_moves; /* the smaller part moves, since the bounds' losses grow with its radius */
  ShapePair pairs[2];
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

static bool solver_init(ConcaveSolver *solver, const Problem *problem, CollisionCache *a_cache,
                        CollisionCache *b_cache) {
  *solver = (ConcaveSolver){.problem = problem, .a_moves = problem->a->radius < problem->b->radius};
  const CollisionShape *a = solver->a = prepare(solver, problem->a, a_cache, false, problem->b);
  for (int flip = 0; flip < 2; flip++) {
    if (flip && !problem->angles[flip].count)
      continue;
    const CollisionShape *b = solver->b[flip] =
        prepare(solver, problem->b, b_cache, flip, problem->a);
    if (!a || !b)
      return false;
    solver->pairs[flip] =
        solver->a_moves ? (ShapePair){b, a, problem->gap} : (ShapePair){a, b, problem->gap};
  }
  return cell_search_init(&solver->search, solver->pairs, problem->threads);
}

static void solver_free(ConcaveSolver *solver) {
  cell_search_free(&solver->search);
  for (int i = 0; i < solver->owned_count; i++)
    collision_shape_free(solver->owned[i]);
}

/* ---- Between B's poses and the moving part's configurations ---- */

static Candidate candidate_from_pose(const ConcaveSolver *solver, Pose pose, double area) {
  Vec b_centre = vec_add(vec_turn(solver->b[pose.flip]->centre, pose.turn), pose.shift);
  Vec between = vec_sub(b_centre, solver->a->centre);
  double angle = turn_to_degrees(pose.turn);
  Configuration configuration =
      solver->a_moves ? (Configuration){vec_unturn(vec_neg(between), pose.turn), -angle}
                      : (Configuration){between, angle};
  return (Candidate){configuration, pose.flip, area};
}

static Pose pose_from_candidate(const ConcaveSolver *solver, Candidate candidate) {
  Vec turn = turn_from_degrees(solver->a_moves ? -candidate.at.angle : candidate.at.angle);
  Vec between = solver->a_moves ? vec_neg(vec_turn(candidate.at.shift, turn)) : candidate.at.shift;
  Vec b_centre = vec_add(solver->a->centre, between);
  return (Pose){candidate.flip, turn,
                vec_sub(b_centre, vec_turn(solver->b[candidate.flip]->centre, turn))};
}

/* The moving part's allowed ranges are listed from -720 to 720 degrees, to cover any angle in use.
 */
enum { LAPS = 4 };

static size_t range_count(const ConcaveSolver *solver, bool flip) {
  return LAPS * solver->problem->angles[flip].count;
}

static hp_angle_range moving_range(const ConcaveSolver *solver, bool flip, size_t index) {
  hp_angle_range range = solver->problem->angles[flip].ranges[index / LAPS];
  double laps = 360.0 * (double)(index % LAPS) - (solver->a_moves ? 360 : 720);
  return solver->a_moves ? (hp_angle_range){laps - range.to, laps - range.from}
                         : (hp_angle_range){laps + range.from, laps + range.to};
}

/* Adds the placements in a box of shifts whose angles are both allowed and within `window`. */
static bool add_allowed(ConcaveSolver *solver, bool flip, Box shifts, hp_angle_range window) {
  for (size_t i = 0; i < range_count(solver, flip); i++) {
    hp_angle_range range = moving_range(solver, flip, i);
    hp_angle_range common = {greater(range.from, window.from), lesser(range.to, window.to)};
    if (common.from <= common.to && !cell_search_add(&solver->search, flip, shifts, common, 0))
      return false;
  }
  return true;
}

static Box box_around(Box box, double margin) {
  return (Box){vec_sub(box.low, (Vec){margin, margin}), vec_add(box.high, (Vec){margin, margin})};
}

/* ---- Searching ---- */

static bool is_symmetric(AngleSet set) {
  for (size_t i = 0; i < set.count; i++) {
    hp_angle_range range = set.ranges[i];
    bool mirrored = range.to == 0 || range.from == 360;
    for (size_t j = 0; j < set.count && !mirrored; j++)
      mirrored = set.ranges[j].from <= 360 - range.to && 360 - range.from <= set.ranges[j].to;
    if (!mirrored)
      return false;
  }
  return true;
}

/* Parts whose hulls are more than the gap apart can be slid together without adding area, so those
 * placements are left out. Twins can trade places, which reverses the angle between them. */
static bool add_everything(ConcaveSolver *solver) {
  const Problem *problem = solver->problem;
  for (int flip = 0; flip < 2; flip++) {
    if (!problem->angles[flip].count)
      continue;
    const ShapePair *pair = &solver->pairs[flip];
    Box shifts = box_around(ring_box(collision_shape_hull(pair->fixed, 0)),
                            pair->moving->radius + pair->gap);
    bool halved = !flip && problem->a == problem->b && is_symmetric(problem->angles[0]);
    if (!add_allowed(solver, flip, shifts, (hp_angle_range){0, halved ? 180 : 360}))
      return false;
  }
  return true;
}

static bool is_worth_more_work(const ConcaveSolver *solver) {
  const CellSearch *search = &solver->search;
  hp_progress progress = {.hull_area = solver->best.area, .lower_bound = solver->lower_bound};
  return solver->lower_bound < goal_target(&search->goal) && cell_search_is_open(search) &&
         deadline_report(solver->problem->deadline, progress);
}

static void count_effort(ConcaveSolver *solver) {
  solver->visited += solver->search.visited;
  solver->pruned += solver->search.pruned;
}

static double proof_tolerance(double tolerance) {
  return greater(tolerance, TOLERANCE_OPTIMAL) - 2 * TOLERANCE_ROUNDER;
}

static bool prove(ConcaveSolver *solver) {
  const Problem *problem = solver->problem;
  CellSearch *search = &solver->search;
  cell_search_restart(search, (SearchGoal){solver->best, proof_tolerance(0), problem->cutoff});
  if (!add_everything(solver))
    return false;
  while (is_worth_more_work(solver)) {
    if (!cell_search_advance(search))
      return false;
    if (search->visited >= EXACT_STEPS)
      search->goal.tolerance = proof_tolerance(problem->tolerance);
    solver->best = search->goal.best;
    solver->lower_bound = greater(solver->lower_bound, cell_search_bound(search));
  }
  count_effort(solver);
  return true;
}

static double polish_margin(const ConcaveSolver *solver) {
  return POLISH_SHARE * solver->pairs[0].moving->radius;
}

/* Runs the branch and bound only near the best placement and within `angles`. The best placement
 * that it finds with less area than `to_beat` becomes the best. */
static bool search_nearby(ConcaveSolver *solver, hp_angle_range angles, double to_beat) {
  CellSearch *search = &solver->search;
  Candidate start = {solver->best.at, solver->best.flip, to_beat};
  cell_search_restart(search, (SearchGoal){start, TOLERANCE_POLISH, INFINITY});
  Box shifts = box_around((Box){start.at.shift, start.at.shift}, polish_margin(solver));
  if (!add_allowed(solver, start.flip, shifts, angles))
    return false;
  while (search->visited < POLISH_STEPS && is_worth_more_work(solver))
    if (!cell_search_advance(search))
      return false;
  count_effort(solver);
  if (search->goal.best.area < to_beat)
    solver->best = search->goal.best;
  return true;
}

static bool polish(ConcaveSolver *solver) {
  for (int move = 0; move < POLISH_MOVES; move++) {
    Configuration start = solver->best.at;
    hp_angle_range angles = {start.angle - POLISH_DEGREES, start.angle + POLISH_DEGREES};
    if (!search_nearby(solver, angles, solver->best.area))
      return false;
    Configuration end = solver->best.at;
    if (vec_length(vec_sub(end.shift, start.shift)) < 0.9 * polish_margin(solver) &&
        fabs(end.angle - start.angle) < 0.9 * POLISH_DEGREES)
      break;
  }
  return true;
}

/* ---- Finishing ---- */

/* The nearest whole number of degrees, or end of an allowed range. */
static double nearest_round_angle(const ConcaveSolver *solver, double angle) {
  double nearest = round(angle);
  for (size_t i = 0; i < range_count(solver, solver->best.flip); i++) {
    hp_angle_range range = moving_range(solver, solver->best.flip, i);
    double end = angle < (range.from + range.to) / 2 ? range.from : range.to;
    nearest = fabs(end - angle) < fabs(nearest - angle) ? end : nearest;
  }
  return nearest;
}

/* Turns 179.99999997 degrees into 180, and near contacts into exact ones, where that is as good. */
static bool finish(ConcaveSolver *solver) {
  Candidate *best = &solver->best;
  double to_beat = best->area * (1 + TOLERANCE_ROUNDER);
  double round_angle = nearest_round_angle(solver, best->at.angle);
  double leeway = fabs(best->at.angle - round_angle);
  if (leeway > 0 && leeway < ROUND_DEGREES &&
      !search_nearby(solver, (hp_angle_range){round_angle, round_angle}, to_beat))
    return false;

  const ShapePair *pair = &solver->pairs[best->flip];
  Configuration configuration = contacts_close(pair, best->at, best->at.angle != round_angle);
  Pose pose = {false, turn_from_degrees(configuration.angle), configuration.shift};
  double area = area_tangent(pair, pose.shift, pose.turn, 0, solver->search.scratch).area;
  Collision collision;
  if (area < to_beat && fabs(configuration.angle - best->at.angle) <= leeway &&
      !collision_find(pair, &pose, 0, &collision))
    *best = (Candidate){configuration, best->flip, area};
  return true;
}

static bool solve(ConcaveSolver *solver, Solution *solution) {
  const Problem *problem = solver->problem;
  solver->best = candidate_from_pose(solver, solution->pose, solution->area);
  solver->lower_bound = greater(solver->a->filled_area + solver->b[0]->filled_area,
                                greater(problem->a->hull_area, problem->b->hull_area));
  if (!prove(solver))
    return false;
  bool exact = solver->lower_bound >= solver->best.area / (1 + proof_tolerance(0));
  if (!exact && solver->lower_bound < problem->cutoff && !polish(solver))
    return false;
  if (solver->best.area * (1 + TOLERANCE_ROUNDER) < solution->area) {
    if (!finish(solver))
      return false;
    solution->pose = pose_from_candidate(solver, solver->best);
    solution->area = solver->best.area;
  }
  solution->lower_bound = lesser(solver->lower_bound, solution->area);
  solution->visited += solver->visited;
  solution->pruned += solver->pruned;
  return true;
}

hp_status concave_solve(const Problem *problem, CollisionCache *a, CollisionCache *b,
                        Solution *solution, hp_error *error) {
  ConcaveSolver solver;
  bool solved = solver_init(&solver, problem, a, b) && solve(&solver, solution);
  solver_free(&solver);
  return solved ? HP_OK : FAIL_MEMORY(error);
}
