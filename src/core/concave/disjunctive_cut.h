/* A disjunctive cut (Balas, 1979) removes a convex set of colliding configurations from a cell.
 * What is left lies in one half-space, or another, or another. */
#ifndef HULLPACK_CONCAVE_DISJUNCTIVE_CUT_H
#define HULLPACK_CONCAVE_DISJUNCTIVE_CUT_H

#include "collision/collision.h"
#include "concave/cell.h"

enum { DISJUNCTION_MAX_CUTS = 16 };

/* Every allowed placement of the cell is kept by at least one of the cuts, whose origin is the
 * cell's centre. With no cuts, the whole cell is ruled out. */
typedef struct Disjunction {
  int count;
  HalfSpace cuts[DISJUNCTION_MAX_CUTS]; /* those that pass nearest to the centre come first */
} Disjunction;

/* Cuts out the collision at a cell's centre. False if no cut was found that would remove the
 * centre, even if the angle were fixed. */
bool disjunction_build(const ShapePair *pair, const Cell *cell, const CellExtent *extent,
                       const Collision *collision, Disjunction *disjunction);

#endif
