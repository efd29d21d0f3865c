/* Removes the overlaps from an arena by guided local search (Voudouris and Tsang 1999; for nesting,
 * Umetani et al. 2009, and Gardeyn, Vanden Berghe and Wauters 2025).
 *
 * Each iteration moves every copy that overlaps to where its weighted overlap is least, and then
 * makes the pairs that still overlap weigh more. So an overlap that cannot be removed is passed on,
 * from neighbour to neighbour, until it comes to a place with room to spare. */
#ifndef HULLPACK_NEST_SEARCH_SEPARATE_H
#define HULLPACK_NEST_SEARCH_SEPARATE_H

#include "nest/search/arena.h"

typedef enum SeparationState {
  SEPARATION_RUNNING,
  SEPARATION_DONE,
  SEPARATION_GAVE_UP
} SeparationState;

/* One attempt, which can be put aside and taken up again. Start it as {0}. */
typedef struct Separation {
  Arrangement best; /* with the least overlap so far */
  float best_loss;
  int patience; /* iterations without progress that make a strike */
  int strikes_left;
  int idle_iterations;
  float strike_loss; /* the best loss when the last strike was called */
} Separation;

void separation_start(Separation *separation, Arena *arena, int patience, int strikes);

/* Goes on until the arena's work reaches `work_limit`. It gives up if the arena has failed. */
SeparationState separation_run(Separation *separation, Arena *arena, uint64_t work_limit);

static inline void separation_free(Separation *separation) { free(separation->best.poses.items); }

#endif
