/* Branch and bound over cells, in rounds. The cells of a round all start from the same goal and
 * their outcomes are taken in order, so the number of threads changes nothing but the time. */
#ifndef HULLPACK_CONCAVE_BRANCHING_H
#define HULLPACK_CONCAVE_BRANCHING_H

#include "base/thread_pool.h"
#include "concave/frontier.h"
#include "concave/refine.h"

enum { BRANCHING_MAX_ROUND = 256 };

typedef struct Branching {
  const ShapePair *pairs; /* [0] as the parts are, [1] with one flipped */
  Goal goal;
  Frontier frontier;
  uint64_t visited, pruned;

  int threads;
  ThreadPool *pool;   /* hired once the search has proved to be long */
  HullPoint *scratch; /* for each member of the pool */
  Cell *round[BRANCHING_MAX_ROUND];
  Outcome *outcomes;
} Branching;

/* The functions that return a bool return false if memory runs out. Free the search with
 * branching_free, whatever branching_init returned. */
bool branching_init(Branching *search, const ShapePair pairs[2], int threads);
void branching_free(Branching *search);

/* Drops all cells, and takes a new goal. */
void branching_restart(Branching *search, Goal goal);

/* Adds the placements in a box, of which none has less area than `bound`. */
bool branching_add(Branching *search, bool flip, Box shifts, hp_angle_range angles, double bound);

/* Works on the next few cells. */
bool branching_advance(Branching *search);

/* No allowed placement in the boxes has less area. The search is over when this is the target. */
double branching_bound(const Branching *search);

/* Whether any cell is left that might hold a placement below the target. */
static inline bool branching_is_open(const Branching *search) {
  return frontier_bound(&search->frontier) < goal_target(&search->goal);
}

#endif
