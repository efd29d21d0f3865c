/* Shortens a window: brings its far wall a little closer, separates the copies, and goes round
 * again.
 *
 * After a failure it gives half of that length back. When the step is at its least it may explore,
 * as an iterated local search: it swaps two large copies in one of its best failures, and separates
 * again at the same length. */
#ifndef HULLPACK_NEST_SEARCH_SHRINK_H
#define HULLPACK_NEST_SEARCH_SHRINK_H

#include "nest/search/separate.h"

enum { KEPT_FAILURES = 6 };

typedef struct ShrinkStyle {
  double first_step, least_step; /* as shares of the window's length */
  int patience;                  /* of each separation */
  bool explores;
} ShrinkStyle;

typedef struct Failure {
  Arrangement arrangement;
  float loss;
} Failure;

/* Start it as {0}; it may be loaded many times. */
typedef struct Shrinker {
  Arena arena;
  Separation separation;
  bool separating;
  bool relaxing;    /* the next attempt goes on from the last, which failed, with more room */
  bool exhausted;   /* the wall can come no closer */
  Arrangement best; /* the shortest that has no overlaps; at first, the window as it came */
  bool improved;    /* since it was loaded */
  float least_end;
  double step;                         /* as a share of the window's length */
  Failure failures[KEPT_FAILURES + 1]; /* at the present length, the least loss first */
  int failure_count;
  Arrangement next;
} Shrinker;

void shrinker_load(Shrinker *shrinker, const Nesting *nesting, const Window *window, Detail detail,
                   double step);
void shrinker_free(Shrinker *shrinker);

/* Does about this much more work. Check the arena for failure afterwards. */
void shrinker_run(Shrinker *shrinker, const ShrinkStyle *style, uint64_t work);

/* Takes over the best arrangement of another, which was loaded from the same window. */
void shrinker_follow(Shrinker *shrinker, const Shrinker *leader);

#endif
