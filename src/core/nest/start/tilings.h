/* The patterns of one kind, each turned in the ways that might suit the stock: the dense lattices
 * and double lattices of hp_patterns, and plain rows, which meet a straight edge better. */
#ifndef HULLPACK_NEST_START_TILINGS_H
#define HULLPACK_NEST_START_TILINGS_H

#include "nest/nesting.h"

/* Copies at cell[k].shift + i u + j v, for all whole i and j. */
typedef struct Tiling {
  int up; /* the copies in the cell */
  Copy cell[2];
  Box boxes[2]; /* of the cell's copies */
  Vec u, v;     /* u is the nearer to x in direction */
} Tiling;

typedef LIST_OF(Tiling) Tilings;

/* Appends to the list. The patterns are those of the fine cover, so that the searches find no
 * overlap in them. False if memory runs out. */
bool tilings_find(Tilings *tilings, const Nesting *nesting, int kind);

#endif
