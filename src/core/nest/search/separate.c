#include "nest/search/separate.h"

#include "nest/search/move.h"

/* A loss must fall to this share of what it was to count as progress. */
#define PROGRESS 0.98F

void separation_start(Separation *separation, Arena *arena, int patience, int strikes) {
  arena_save(arena, &separation->best);
  separation->best_loss = separation->strike_loss = arena_loss(arena);
  separation->patience = patience;
  separation->strikes_left = strikes;
  separation->idle_iterations = 0;
}

static void move_overlapping(Arena *arena) {
  int count = 0;
  for (int copy = 0; copy < arena->movable_count; copy++)
    if (arena->states[copy].overlap_count > 0) { /* shuffled as they are listed */
      int at = random_int(&arena->random, 0, count);
      arena->order[count++] = arena->order[at];
      arena->order[at] = copy;
    }
  arena->near.work += 20 + (uint64_t)arena->movable_count;
  for (int i = 0; i < count; i++)
    if (arena->states[arena->order[i]].overlap_count > 0)
      move_improve(arena, arena->order[i]);
}

/* Goes back to the best arrangement, with the weights as they are now. False after the last strike.
 */
static bool call_strike(Separation *separation, Arena *arena) {
  if (separation->best_loss > PROGRESS * separation->strike_loss && --separation->strikes_left <= 0)
    return false;
  separation->strike_loss = separation->best_loss;
  separation->idle_iterations = 0;
  arena_restore(arena, &separation->best);
  return true;
}

SeparationState separation_run(Separation *separation, Arena *arena, uint64_t work_limit) {
  while (!arena->failed && arena->overlaps.count > 0) {
    if (arena_work(arena) >= work_limit)
      return SEPARATION_RUNNING;
    move_overlapping(arena);
    float loss = arena_loss(arena);
    separation->idle_iterations =
        loss < PROGRESS * separation->best_loss ? 0 : separation->idle_iterations + 1;
    if (loss < separation->best_loss) {
      separation->best_loss = loss;
      arena_save(arena, &separation->best);
    }
    arena_penalize(arena);
    if (loss > 0 && separation->idle_iterations >= separation->patience &&
        !call_strike(separation, arena))
      return SEPARATION_GAVE_UP;
  }
  return arena->failed ? SEPARATION_GAVE_UP : SEPARATION_DONE;
}
