/* Two dives. Each searches a slice of a cell, in which the cuts need little or no allowance.
 *
 * A dive into a cross-section keeps the best-first order from starving an exact fit.
 *
 * Let a part slide in a slot of just its width. Turned by a small angle a, it jams by only about
 * a^2, and its cells are long needles along the slot. A cut's allowance is a cell's length times
 * its range of angles, so the needles near a die only when that range is a^2: there are 1 / a of
 * them. Their bounds are as low as that of the needle with the fit in it, which would wait for them
 * all. A cross-section has no length, so a few cuts for each digit refute it or lead to the fit.
 *
 * A dive at one angle gives a long search good incumbents early. The best-first order alone finds
 * them last, since the centres of large cells nearly always collide. */
#include "concave/dive.h"

#include "concave/frontier.h"
#include "geometry/tolerance.h"

#include <string.h>

/* Enough to halve a range of angles down to the erosion. */
enum { DIVE_STEPS = 400 };

/* Takes over a stored cell. */
static void dive(const SearchSpace *space, Cell *slice, Refinement *outcome, JointVertex *scratch) {
  Frontier open = {.room = SIZE_MAX};
  outcome->out_of_memory |= !frontier_add(&open, slice);
  uint64_t last_step = outcome->visited + DIVE_STEPS;
  for (Cell *cell; outcome->visited < last_step && (cell = frontier_take(&open));) {
    Refinement step = cell_refine(space, cell, outcome->goal, scratch);
    free(cell);
    free(step.section);
    outcome->goal = step.goal;
    outcome->visited += step.visited;
    outcome->out_of_memory |= step.out_of_memory;
    for (int i = 0; i < step.count; i++)
      outcome->out_of_memory |= !frontier_add(&open, step.cells[i]);
  }
  frontier_clear(&open);
}

void dive_into_section(const SearchSpace *space, Refinement *outcome, JointVertex *scratch) {
  if (outcome->section)
    dive(space, outcome->section, outcome, scratch);
  outcome->section = NULL;
}

void dive_at_one_angle(const SearchSpace *space, const Cell *cell, Refinement *outcome,
                       JointVertex *scratch) {
  Cell slice;
  memcpy(&slice, cell, cell_bytes(cell->count));
  Configuration centre = cell_extent(cell).centre;
  for (int side = -1; side <= 1; side += 2)
    cell_clip(&slice, &(HalfSpace){centre, {.angle = side}, TOLERANCE_DEGREES});
  if (!slice.count)
    return;
  Cell *stored = cell_store(&slice);
  if (stored)
    dive(space, stored, outcome, scratch);
  else
    outcome->out_of_memory = true;
}
