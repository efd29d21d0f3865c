/* A central cutting-plane method (Levin, 1965; Newman, 1965), with branching.
 *
 * Each step looks at the cell's centre. If the area there is too large, a tangent plane cuts the
 * cell. If the parts collide there, a disjunctive cut does. Otherwise the centre is the new
 * incumbent, and the target drops below it. All cuts are weakened by what turning can do within
 * the cell; when that leaves them too shallow, the range of angles is halved. */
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

/* After this many steps a cell goes back in the queue, to wait for its turn. */
enum { MAX_STEPS = 12 };

typedef struct CellWork {
  const ShapePair *pair;
  JointVertex *scratch;
  Cell cell;
  CellExtent extent;
  Refinement outcome;
} CellWork;

Cell *cell_store(const Cell *cell) {
  void *copy = malloc(cell_bytes(cell->count));
  return copy ? memcpy(copy, cell, cell_bytes(cell->count)) : NULL;
}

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

/* Halving the angles shrinks every allowance, so the shifts are halved only when `evenly` asks for
 * the cell's longest side. A cell that is far smaller than the erosion is dropped: if the eroded
 * parts collision at its centre then the true ones collision all over it, and if not then the best
 * area is no more than its own. */
static void halve(CellWork *work, bool evenly) {
  const CellExtent *extent = &work->extent;
  double sweep = extent->max_turn * work->pair->moving->radius;
  double resolution = shape_pair_resolution(work->pair);
  if (greater(sweep, extent->max_shift) >= resolution) {
    HalfSpace cut = {extent->centre, {{0, 0}, 1}, 0};
    cut.origin.angle = (extent->angle_low + extent->angle_high) / 2;
    if (sweep < (evenly ? extent->max_shift : resolution))
      cut.slope = (Configuration){extent->furthest, 0};
    split_off(work, cut);
    hand_back(work, &work->cell);
  }
  work->cell.count = 0;
}

/* Returns whether the cut went deep. */
static bool cut_by_area(CellWork *work, TangentPlane tangent) {
  Cell *cell = &work->cell;
  double target = goal_target(&work->outcome.goal);
  HalfSpace cut;
  cell->bound =
      greater(area_bound(work->pair, cell, &work->extent, tangent, target, &cut), cell->bound);
  if (cell->bound >= target * (1 - TOLERANCE_RESOLUTION)) { /* it may lie flat on an earlier cut */
    cell->count = 0;
    return true;
  }
  if (!is_deep(cell, &cut))
    return false;
  cell_clip(cell, &cut);
  return true;
}

static void cut_by_collision(CellWork *work, const Collision *collision) {
  Disjunction disjunction;
  if (!disjunction_build(work->pair, &work->cell, &work->extent, collision, &disjunction)) {
    halve(work, true);
    return;
  }
  for (int i = 0; i < disjunction.count; i++) {
    if (!is_deep(&work->cell, &disjunction.cuts[i])) {
      halve(work, false);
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

static void step(CellWork *work) {
  const ShapePair *pair = work->pair;
  SearchGoal *goal = &work->outcome.goal;
  work->extent = cell_extent(&work->cell);
  Configuration centre = work->extent.centre;
  Pose pose = {false, work->extent.turn, centre.shift};

  double sag = COARSE_SHARE * (goal_target(goal) - work->cell.bound) /
               (pair->fixed->perimeter + pair->moving->perimeter);
  if (cut_by_area(work, area_tangent(pair, pose.shift, pose.turn, sag, work->scratch)))
    return;

  Collision collision;
  if (collision_find(pair, &pose, work->extent.max_shift, &collision)) {
    cut_by_collision(work, &collision);
    return;
  }
  TangentPlane exact = area_tangent(pair, pose.shift, pose.turn, 0, work->scratch);
  if (exact.area < goal->best.area)
    goal->best = (Candidate){centre, work->cell.flip, exact.area};
  if (!cut_by_area(work, exact))
    halve(work, false);
}

Refinement cell_refine(const ShapePair *pair, const Cell *cell, SearchGoal goal,
                       JointVertex *scratch) {
  CellWork work; /* not zeroed: the cell is large */
  work.pair = pair;
  work.scratch = scratch;
  work.outcome = (Refinement){.goal = goal};
  memcpy(&work.cell, cell, cell_bytes(cell->count));
  for (; work.cell.count && work.outcome.visited < MAX_STEPS; work.outcome.visited++)
    step(&work);
  hand_back(&work, &work.cell);
  return work.outcome;
}
