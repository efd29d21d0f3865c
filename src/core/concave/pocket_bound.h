/* A lower bound on the area from the convex solver's. True outlines can only beat their hulls by
 * reaching into a pocket, and by no more than its depth allows. So a cell in which the parts meet
 * at shallow pockets alone needs no search, which is most of the work for a round part. */
#ifndef HULLPACK_CONCAVE_POCKET_BOUND_H
#define HULLPACK_CONCAVE_POCKET_BOUND_H

#include "base/memory.h"
#include "collision/collision.h"
#include "concave/cell.h"

/* A hole, or the space between the outline and one edge of the hull, as seen from the centre. */
typedef struct Pocket {
  double depth;              /* INFINITY for a hole */
  double middle, half_angle; /* the sector that it lies in, in radians */
} Pocket;

typedef LIST_OF(Pocket) PocketList;

/* Start it as {0}, which gives no bound. */
typedef struct PocketBound {
  double hulls_bound;       /* no packing of the two hulls has less area */
  PocketList fixed, moving; /* the deepest first */
} PocketBound;

/* False if memory runs out. Free the bound with pocket_bound_free in either case. */
bool pocket_bound_init(PocketBound *bound, const ShapePair *pair, double hulls_bound);
void pocket_bound_free(PocketBound *bound);

/* No allowed placement in the cell has less area. */
double pocket_bound_of_cell(const PocketBound *bound, const ShapePair *pair, const Cell *cell,
                            const CellExtent *extent);

#endif
