/* Branch and bound over cells, in rounds. The cells of a round all start from the same goal and
 * their outcomes are taken in order, so the number of threads changes nothing but the time. */
#ifndef HULLPACK_CONCAVE_SEARCH_H
#define HULLPACK_CONCAVE_SEARCH_H

#include "base/team.h"
#include "concave/frontier.h"
#include "concave/refine.h"

enum { SEARCH_MAX_ROUND = 256 };

typedef struct Search {
  const Couple *couples; /* [0] as the parts are, [1] with one flipped */
  Goal goal;
  Frontier frontier;
  uint64_t visited, pruned;

  int threads;
  Team *team;         /* hired once the search has proved to be long */
  HullPoint *scratch; /* for each member of the team */
  Cell *round[SEARCH_MAX_ROUND];
  Outcome *outcomes;
} Search;

/* The functions that return a bool return false if memory runs out. Free the search with
 * search_free, whatever search_init returned. */
bool search_init(Search *search, const Couple couples[2], int threads);
void search_free(Search *search);

/* Drops all cells, and takes a new goal. */
void search_restart(Search *search, Goal goal);

/* Adds the placements in a box, of which none has less area than `bound`. */
bool search_add(Search *search, bool flip, Box shifts, hp_angle_range angles, double bound);

/* Works on the next few cells. */
bool search_advance(Search *search);

/* No allowed placement in the boxes has less area. The search is over when this is the target. */
double search_bound(const Search *search);

/* Whether any cell is left that might hold a placement below the target. */
static inline bool search_is_open(const Search *search) {
  return frontier_bound(&search->frontier) < goal_target(&search->goal);
}

#endif
