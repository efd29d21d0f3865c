/* The cells that a search has yet to look at. They come out lowest bound first while there is
 * memory for that, and then newest first, which needs almost none. */
#ifndef HULLPACK_CONCAVE_FRONTIER_H
#define HULLPACK_CONCAVE_FRONTIER_H

#include "base/memory.h"
#include "concave/cell.h"

typedef struct Waiting {
  double bound;
  Cell *cell;
} Waiting;

/* Zero all but `room` to begin with. */
typedef struct Frontier {
  size_t room, used; /* the bytes of the cells in the heap */
  LIST_OF(Waiting) heap, stack;
} Frontier;

/* Takes over a cell from malloc. If memory runs out, frees it and returns false. */
bool frontier_add(Frontier *frontier, Cell *cell);

/* The caller frees the cell. NULL if there is none. */
Cell *frontier_take(Frontier *frontier);

/* The lowest bound of any cell, or INFINITY. */
double frontier_bound(const Frontier *frontier);

/* Frees everything, and leaves the frontier ready for more. */
void frontier_clear(Frontier *frontier);

#endif
