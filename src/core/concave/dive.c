/* Two dives. Each searches a slice of a cell, in which the cuts need little or no allowance.
 *
 * A dive into a cross-section keeps the best-first order from starving an exact fit.
 *
 * Let a part slide in a slot of just its width. Turned by a small angle a, it jams by only about
 * a^2, and its cells are long needles along the slot. A cut's allowance is a cell's length times
 * its range of angles, so the needles near a die only when that range is a^2: there are 1 / a of
 * them. Their bounds are as low as that of the needle with the fit in it, which would wait for them
 * all. A cross-section has no length, so a few cuts for each digit refute it or lead to the fit.
 * Where the sections are all refuted, the needle is deferred, and other cells get their turns.
 *
 * A dive at one angle gives a long search good incumbents early. The best-first order alone finds
 * them last, since the centres of large cells nearly always collide. */
#include "concave/dive.h"

#include "base/frontier.h"
#include "base/random.h"
#include "geometry/tolerance.h"

#include <string.h>

/* Enough to halve a range of angles down to the erosion. */
enum { DIVE_STEPS = 400 };

/* The fit may be anywhere along a needle, so one section is drawn at random from each third. */
enum { SECTIONS = 3 };

/* Searches what lies within the plane's level of it, on either side. */
static void dive(const SearchSpace *space, const Cell *whole, HalfSpace plane, Refinement *outcome,
                 JointVertex *scratch) {
  Cell slice;
  memcpy(&slice, whole, cell_bytes(whole->count));
  cell_clip(&slice, &plane);
  plane = cut_reverse(plane);
  plane.level = -plane.level;
  cell_clip(&slice, &plane);
  if (!slice.count)
    return;
  Frontier open = {.room = SIZE_MAX};
  Cell *stored = cell_store(&slice);
  outcome->out_of_memory |= !stored || !frontier_add(&open, cell_open(stored));
  uint64_t last_step = outcome->visited + DIVE_STEPS;
  for (Cell *cell; outcome->visited < last_step && (cell = frontier_take(&open).data);) {
    Refinement step = cell_refine(space, cell, outcome->goal, scratch);
    free(cell);
    free(step.needle);
    outcome->goal = step.goal;
    outcome->visited += step.visited;
    outcome->out_of_memory |= step.out_of_memory;
    for (int i = 0; i < step.count; i++)
      outcome->out_of_memory |= !frontier_add(&open, cell_open(step.cells[i]));
  }
  frontier_clear(&open);
}

void dive_into_needle(const SearchSpace *space, Refinement *outcome, JointVertex *scratch) {
  Cell *needle = outcome->needle;
  if (!needle)
    return;
  CellExtent extent = cell_extent(needle);
  Vec along = vec_unit(extent.furthest);
  HalfSpace plane = {extent.centre, {along, 0}, shape_pair_resolution(&space->pair)};
  CellRange length = cell_range(needle, &plane);
  double before = outcome->goal.best.value;
  Random random;
  memcpy(&random, &extent.centre.angle, sizeof random);
  for (int i = 0; i < SECTIONS; i++) {
    double share = random_real(&random, i, i + 1) / SECTIONS;
    plane.origin.shift = vec_add(extent.centre.shift,
                                 vec_scale(along, length.low + share * (length.high - length.low)));
    dive(space, needle, plane, outcome, scratch);
  }
  outcome->defer = outcome->goal.best.value == before;
  free(needle);
  outcome->needle = NULL;
}

void dive_at_one_angle(const SearchSpace *space, const Cell *cell, Refinement *outcome,
                       JointVertex *scratch) {
  HalfSpace plane = {cell_extent(cell).centre, {.angle = 1}, TOLERANCE_DEGREES};
  dive(space, cell, plane, outcome, scratch);
}
