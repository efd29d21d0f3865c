/* The frontier, or open list: the sets that a branch and bound has yet to look at. They come
 * out best first while there is memory for that, and then depth first, which needs almost none.
 * Sets that are deferred get only a small share of the turns, so that they cannot starve the
 * others. */
#ifndef HULLPACK_BASE_FRONTIER_H
#define HULLPACK_BASE_FRONTIER_H

#include "base/memory.h"

/* Some of the possible answers, in any form, with a lower bound on their values. */
typedef struct OpenSet {
  double bound;
  void *data; /* from malloc */
  size_t bytes;
} OpenSet;

/* Zero all but `room` to begin with. */
typedef struct Frontier {
  size_t room, used; /* the bytes of the sets in the heap and the queue */
  LIST_OF(OpenSet) heap, stack, queue;
  size_t queue_start; /* the items before it have been taken */
  unsigned turns;
} Frontier;

/* Takes over the set's data. If memory runs out, frees it and returns false. */
bool frontier_add(Frontier *frontier, OpenSet set);

/* Adds a set as frontier_add does, but to the back of the queue of deferred sets. */
bool frontier_defer(Frontier *frontier, OpenSet set);

/* The caller frees the set's data, which is NULL if there is none. */
OpenSet frontier_take(Frontier *frontier);

static inline bool frontier_is_empty(const Frontier *frontier) {
  return frontier->heap.count + frontier->stack.count + frontier->queue.count == 0;
}

/* The lowest bound of any set, or INFINITY. */
double frontier_bound(const Frontier *frontier);

/* Frees everything, and leaves the frontier ready for more. */
void frontier_clear(Frontier *frontier);

#endif
