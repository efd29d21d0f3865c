/* A central cutting-plane method (Levin, 1965; Newman, 1965), with branching.
 *
 * Each step looks at the cell's centre. If the objective is too high there, its minorant cuts the
 * cell. If the parts collide there, a disjunctive cut does. Otherwise the centre is the new
 * incumbent, and the target drops below it. All cuts are weakened by an allowance for the size of
 * the cell; when that leaves them too shallow, the cell is halved. */
#include "concave/cutting_planes.h"

#include "geometry/tolerance.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* A cut that keeps the centre is worth making if it keeps no more than this share of the way from
 * there to the cell's far end. */
static const double SHALLOW_SHARE = 0.15;

/* Coarse hulls may lose this share of the distance from a cell's bound to the target. */
static const double COARSE_SHARE = 0.3;

/* A cell is a needle if its shifts are this many times the distance that its angles sweep. */
static const double NEEDLE_RATIO = 64;

/* The fixed part's angles may sweep this many times as far as the rest of the cell reaches. */
static const double LAG_RATIO = 16;

/* After this many steps a cell goes back in the queue, to wait for its turn. */
enum { MAX_STEPS = 12 };

typedef struct CellWork {
  const SearchSpace *space;
  ShapePair pair; /* as the cell's fold has it */
  JointVertex *scratch;
  Cell cell;
  CellExtent extent;
  Refinement outcome;
} CellWork;

static void hand_back(CellWork *work, const Cell *cell) {
  if (!cell->count)
    return;
  assert(work->outcome.count < DISJUNCTION_MAX_CUTS);
  Cell *stored = cell_store(cell);
  if (stored)
    work->outcome.cells[work->outcome.count++] = stored;
  else
    work->outcome.out_of_memory = true;
}

/* Hands back what the cut keeps, and goes on with the rest. */
static void split_off(CellWork *work, HalfSpace cut) {
  Cell kept;
  memcpy(&kept, &work->cell, cell_bytes(work->cell.count));
  cell_clip(&kept, &cut);
  hand_back(work, &kept);
  cut = cut_reverse(cut);
  cell_clip(&work->cell, &cut);
}

static bool is_deep(const Cell *cell, const HalfSpace *cut) {
  return cut->level < 0 || cut->level < SHALLOW_SHARE * cell_range(cell, cut).high;
}

/* Keeps the configurations at which the moving part's rule suits some angle of the fixed part. */
static void set_fixed_angles(Cell *cell, hp_angle_range angles) {
  cell->fixed_angles = angles;
  cell_clip(cell, &(HalfSpace){.slope.angle = 1, .level = cell->moving_angles.to - angles.from});
  cell_clip(cell, &(HalfSpace){.slope.angle = -1, .level = angles.to - cell->moving_angles.from});
}

static void halve_fixed_angles(CellWork *work) {
  hp_angle_range angles = work->extent.fixed_angles;
  double middle = (angles.from + angles.to) / 2;
  Cell first;
  memcpy(&first, &work->cell, cell_bytes(work->cell.count));
  set_fixed_angles(&first, (hp_angle_range){angles.from, middle});
  hand_back(work, &first);
  set_fixed_angles(&work->cell, (hp_angle_range){middle, angles.to});
}

/* How far a point of either part can move along one axis of the cell. */
static double axis_length(const CellWork *work, CellAxis axis) {
  const CellExtent *extent = &work->extent;
  const ShapePair *pair = &work->pair;
  if (axis == CELL_FIXED_ANGLE)
    return (extent->fixed_angles.to - extent->fixed_angles.from) * DEGREE * pair->fixed->radius;
  return axis == CELL_ANGLE ? extent->max_turn * pair->moving->radius : extent->max_shift;
}

/* An axis that is far shorter than the erosion is not halved. If all are, the cell is dropped: if
 * the eroded parts collide at its centre then the true ones collide all over it, and if not then
 * the incumbent is no worse than the cell. */
static void halve(CellWork *work, CellAxis preferred) {
  const CellExtent *extent = &work->extent;
  double resolution = shape_pair_resolution(&work->pair);
  const CellAxis axes[] = {preferred, CELL_SHIFT, CELL_ANGLE, CELL_FIXED_ANGLE};
  size_t i = 0;
  while (i < COUNT_OF(axes) && axis_length(work, axes[i]) < resolution)
    i++;
  if (i < COUNT_OF(axes)) {
    HalfSpace cut = {extent->centre, {extent->furthest, 0}, 0};
    if (axes[i] == CELL_ANGLE)
      cut = (HalfSpace){{.angle = (extent->angle_low + extent->angle_high) / 2}, {.angle = 1}, 0};
    if (axes[i] == CELL_FIXED_ANGLE)
      halve_fixed_angles(work);
    else
      split_off(work, cut);
    hand_back(work, &work->cell);
  }
  work->cell.count = 0;
}

/* Empties the cell if its new bound reaches the target, and returns whether it did. */
static bool raise_bound(CellWork *work, double bound) {
  Cell *cell = &work->cell;
  assert(!isnan(bound));
  cell->bound = greater(bound, cell->bound);
  /* The margin is for a cell that lies flat on an earlier cut. */
  if (cell->bound >= goal_target(&work->outcome.goal) * (1 - TOLERANCE_RESOLUTION))
    cell->count = 0;
  return cell->count == 0;
}

/* Returns whether the cut went deep. */
static bool cut_by_objective(CellWork *work, const Minorant *minorant) {
  HalfSpace cut = {work->extent.centre, minorant->slope,
                   goal_target(&work->outcome.goal) - minorant->level};
  if (raise_bound(work, minorant->level + cell_range(&work->cell, &cut).low))
    return true;
  if (!is_deep(&work->cell, &cut))
    return false;
  cell_clip(&work->cell, &cut);
  return true;
}

static void offer_if_needle(CellWork *work) {
  if (work->cell.fold || work->extent.max_shift <= NEEDLE_RATIO * axis_length(work, CELL_ANGLE))
    return;
  work->outcome.needle = cell_store(&work->cell);
  work->outcome.out_of_memory |= !work->outcome.needle;
}

/* Every allowance of a disjunctive cut shrinks with the range of angles. A centre is `promising` if
 * its value is below the target. */
static void cut_by_collision(CellWork *work, const Collision *collision, bool promising) {
  Disjunction disjunction;
  if (!disjunction_build(&work->pair, &work->cell, &work->extent, collision, &disjunction)) {
    halve(work, axis_length(work, CELL_ANGLE) < work->extent.max_shift ? CELL_SHIFT : CELL_ANGLE);
    return;
  }
  for (int i = 0; i < disjunction.count; i++) {
    if (!is_deep(&work->cell, &disjunction.cuts[i])) {
      if (promising)
        offer_if_needle(work);
      halve(work, CELL_ANGLE);
      return;
    }
  }
  for (int i = 0; i + 1 < disjunction.count && work->cell.count; i++)
    split_off(work, disjunction.cuts[i]);
  if (disjunction.count)
    cell_clip(&work->cell, &disjunction.cuts[disjunction.count - 1]);
  if (disjunction.count > 1)
    hand_back(work, &work->cell);
  if (disjunction.count != 1)
    work->cell.count = 0;
}

static Minorant minorant_within(const CellWork *work, double slack) {
  return work->space->objective->minorant(&work->pair, &work->cell, &work->extent, slack,
                                          work->scratch);
}

/* Cuts by collisions shrink a cell's angles, and its shifts near the collision. This says whether
 * the objective needs another axis halved first. Where the centre is below the target, it does only
 * if the fixed part's angles have been left far behind, and the bound suffers for it. */
static bool objective_lags(const CellWork *work, const Minorant *minorant) {
  double lead = goal_target(&work->outcome.goal) - minorant->value;
  if (lead <= 0)
    return minorant->weakest != CELL_ANGLE;
  double others = greater(axis_length(work, CELL_SHIFT), axis_length(work, CELL_ANGLE));
  return minorant->weakest == CELL_FIXED_ANGLE && minorant->value - minorant->level > lead &&
         axis_length(work, CELL_FIXED_ANGLE) >
             LAG_RATIO * greater(others, shape_pair_resolution(&work->pair));
}

static ShapePair pair_at_fold(const SearchSpace *space, CellFold fold) {
  return (ShapePair){(fold == FOLD_BOTH ? &space->insets : &space->pair)->fixed,
                     (fold == FOLD_NONE ? &space->pair : &space->insets)->moving, space->pair.gap};
}

/* Hands back a run of the cell's images. A single one is made at once. The fixed part's sectors
 * turn the shifts and the angles alike, and the axes with them; a quarter turn of a box is the same
 * box. */
static void hand_back_images(CellWork *work, size_t first, size_t count) {
  Cell cell;
  memcpy(&cell, &work->cell, cell_bytes(work->cell.count));
  cell.first_image = (uint16_t)first;
  cell.image_count = (uint16_t)(count > 1 ? count : 0);
  if (count == 1) {
    bool fixed = cell.fold == FOLD_BOTH;
    double turn =
        360 * (double)first / (double)(fixed ? work->pair.fixed : work->pair.moving)->symmetry;
    cell_turn(&cell, fixed ? turn : 0, turn);
    double back = fixed && work->space->objective->has_axes ? 90 * ceil(turn / 90) - turn : 0;
    cell.fixed_angles =
        (hp_angle_range){cell.fixed_angles.from + back, cell.fixed_angles.to + back};
    bool moving_is_true = work->pair.moving == work->space->pair.moving;
    cell.fold = fixed && !moving_is_true ? FOLD_MOVING : FOLD_NONE;
  }
  if (count)
    hand_back(work, &cell);
}

/* Images are handed back by halves, so that few wait at a time. */
static void halve_images(CellWork *work, size_t first, size_t count) {
  hand_back_images(work, first, count / 2);
  hand_back_images(work, first + count / 2, count - count / 2);
  work->cell.count = 0;
}

/* Where an inset leaves room for a better placement, each image has to be searched with the true
 * part, but for those that its exact symmetry repeats. */
static void unfold(CellWork *work) {
  const ShapePair *whole = &work->space->pair;
  halve_images(work, 0,
               work->cell.fold == FOLD_BOTH
                   ? work->pair.fixed->symmetry / whole->fixed->symmetry
                   : work->pair.moving->symmetry / whole->moving->symmetry);
}

/* Tries the two bounds that need no allowance. Both are of the true parts. */
static bool ruled_out_as_round(CellWork *work) {
  const SearchSpace *space = work->space;
  const Cell *cell = &work->cell;
  return raise_bound(work,
                     pocket_bound_of_cell(&space->pockets, &space->pair, cell, &work->extent)) ||
         (space->polar_tables && raise_bound(work, space->objective->polar_bound(
                                                       space->polar_tables, cell, &work->extent)));
}

static void step(CellWork *work) {
  const ShapePair *pair = &work->pair;
  SearchGoal *goal = &work->outcome.goal;
  work->extent = cell_extent(&work->cell);
  if (!work->cell.fold && ruled_out_as_round(work))
    return;
  Minorant coarse = minorant_within(work, COARSE_SHARE * (goal_target(goal) - work->cell.bound));
  if (cut_by_objective(work, &coarse))
    return;
  if (objective_lags(work, &coarse)) {
    halve(work, coarse.weakest);
    return;
  }

  Configuration centre = work->extent.centre;
  Pose pose = {false, work->extent.turn, centre.shift};
  Collision collision;
  if (collision_find(pair, &pose, work->extent.max_shift, &collision)) {
    cut_by_collision(work, &collision, coarse.value < goal_target(goal));
    return;
  }
  Minorant exact = minorant_within(work, 0);
  if (!work->cell.fold && exact.value < goal->best.value)
    goal->best = (Candidate){centre, exact.fixed_angle, work->cell.flip, exact.value};
  if (cut_by_objective(work, &exact))
    return;
  if (work->cell.fold && exact.value < goal_target(goal))
    unfold(work);
  else
    halve(work, exact.weakest);
}

Refinement cell_refine(const SearchSpace *space, const Cell *cell, SearchGoal goal,
                       JointVertex *scratch) {
  CellWork work; /* not zeroed: the cell is large */
  work.space = space;
  work.pair = pair_at_fold(space, cell->fold);
  work.scratch = scratch;
  work.outcome = (Refinement){.goal = goal};
  memcpy(&work.cell, cell, cell_bytes(cell->count));
  if (cell->image_count)
    halve_images(&work, cell->first_image, cell->image_count);
  for (; work.cell.count && work.outcome.visited < MAX_STEPS; work.outcome.visited++)
    step(&work);
  hand_back(&work, &work.cell);
  return work.outcome;
}

double candidate_measure(const SearchSpace *space, const Candidate *candidate,
                         JointVertex *scratch) {
  Configuration at = candidate->at;
  Cell point = {.fixed_angles = {candidate->fixed_angle, candidate->fixed_angle},
                .moving_angles = {-INFINITY, INFINITY}};
  cell_set_box(&point, (Box){at.shift, at.shift}, at.angle, at.angle);
  CellExtent extent = cell_extent(&point);
  return space->objective->minorant(&space->pair, &point, &extent, 0, scratch).value;
}
