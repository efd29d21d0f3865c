/* Diving into cross-sections keeps the best-first order from starving an exact fit.
 *
 * Let a part slide in a slot of just its width. Turned by a small angle a, it jams by only about
 * a^2, and its cells are long needles along the slot. A cut's allowance is a cell's length times
 * its range of angles, so the needles near a die only when that range is a^2: there are 1 / a of
 * them. Their bounds are as low as that of the needle with the fit in it, which would wait for them
 * all. A cross-section has no length, so a few cuts for each digit refute it or lead to the fit. */
#include "concave/dive.h"

#include "concave/frontier.h"

/* Enough to halve a range of angles down to the erosion. */
enum { DIVE_STEPS = 400 };

void dive_into_section(const SearchSpace *space, Refinement *outcome, JointVertex *scratch) {
  if (!outcome->section)
    return;
  Frontier open = {.room = SIZE_MAX};
  outcome->out_of_memory |= !frontier_add(&open, outcome->section);
  outcome->section = NULL;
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
