/* Best-first branch and bound (Land and Doig, 1960) over cells, in rounds. The cells of a round
 * all start from the same goal and their results are merged in order, so the number of threads
 * changes nothing but the time. */
#ifndef HULLPACK_CONCAVE_BRANCH_AND_BOUND_H
#define HULLPACK_CONCAVE_BRANCH_AND_BOUND_H

#include "base/frontier.h"
#include "base/thread_pool.h"
#include "concave/cutting_planes.h"

enum { CELL_SEARCH_MAX_ROUND = 256 };

typedef struct CellSearch {
  const SearchSpace *spaces; /* [0] as the parts are, [1] with one flipped */
  SearchGoal goal;
  Frontier frontier;
  uint64_t visited, pruned;

  int threads;
  ThreadPool *pool;     /* started once the search has proved to be long */
  JointVertex *scratch; /* for each member of the pool */
  size_t scratch_size;  /* of each one's */
  Cell *round[CELL_SEARCH_MAX_ROUND];
  Refinement *outcomes;
} CellSearch;

/* The functions that return a bool return false if memory runs out. Free the search with
 * cell_search_free, whatever cell_search_init returned. */
bool cell_search_init(CellSearch *search, const SearchSpace spaces[2], int threads);
void cell_search_free(CellSearch *search);

/* Drops all cells, and takes a new goal. */
void cell_search_restart(CellSearch *search, SearchGoal goal);

/* Adds a copy of a cell, unless it is empty. */
bool cell_search_add(CellSearch *search, const Cell *cell);

/* Whether the frontier has memory to spare for more first cells. */
static inline bool cell_search_has_room(const CellSearch *search) {
  return search->frontier.used < search->frontier.room / 2;
}

/* Works on the next few cells. */
bool cell_search_advance(CellSearch *search);

/* No allowed placement in the cells that were added has a lower value. The search is over when this
 * is the target. */
double cell_search_bound(const CellSearch *search);

/* Whether any cell is left that might hold a placement below the target. */
static inline bool cell_search_is_open(const CellSearch *search) {
  return frontier_bound(&search->frontier) < goal_target(&search->goal);
}

#endif
