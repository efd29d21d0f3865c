/* A fence: a few planes around placements that a collision rules out. */
#ifndef HULLPACK_CONCAVE_FENCE_H
#define HULLPACK_CONCAVE_FENCE_H

#include "collision/collision.h"
#include "concave/cell.h"

enum { FENCE_MAX_CUTS = 16 };

/* Every allowed placement of the cell is kept by at least one of the cuts, whose origin is the
 * cell's centre. With no cuts, the whole cell is ruled out. */
typedef struct Fence {
  int count;
  Cut cuts[FENCE_MAX_CUTS]; /* those that pass nearest to the centre come first */
} Fence;

/* Fences off the collision at a cell's centre. False if no fence was found that would hold the
 * centre even if the angle were fixed. */
bool fence_build(const ShapePair *pair, const Cell *cell, const Extent *extent,
                 const Collision *collision, Fence *fence);

#endif
