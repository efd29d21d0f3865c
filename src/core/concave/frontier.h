/* The frontier, or open list: the cells that the branch and bound has yet to look at. They come
 * out best first while there is memory for that, and then depth first, which needs almost none.
 * Cells that are deferred get only a small share of the turns, so that they cannot starve the
 * others. */
#ifndef HULLPACK_CONCAVE_FRONTIER_H
#define HULLPACK_CONCAVE_FRONTIER_H

#include "base/memory.h"
#include "concave/cell.h"

typedef struct OpenCell {
  double bound;
  Cell *cell;
} OpenCell;

/* Zero all but `room` to begin with. */
typedef struct Frontier {
  size_t room, used; /* the bytes of the cells in the heap and the queue */
  LIST_OF(OpenCell) heap, stack, queue;
  size_t queue_start; /* the items before it have been taken */
  unsigned turns;
} Frontier;

/* Takes over a cell from malloc. If memory runs out, frees it and returns false. */
bool frontier_add(Frontier *frontier, Cell *cell);

/* Adds a cell as frontier_add does, but to the back of the queue of deferred cells. */
bool frontier_defer(Frontier *frontier, Cell *cell);

/* The caller frees the cell. NULL if there is none. */
Cell *frontier_take(Frontier *frontier);

/* The lowest bound of any cell, or INFINITY. */
double frontier_bound(const Frontier *frontier);

/* Frees everything, and leaves the frontier ready for more. */
void frontier_clear(Frontier *frontier);

#endif
