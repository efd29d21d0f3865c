/* The densest lattice, or double lattice, of a convex part in the plane. */
#ifndef HULLPACK_REPEAT_PARALLELOGRAM_H
#define HULLPACK_REPEAT_PARALLELOGRAM_H

#include "repeat/lattice.h"
#include "repeat/ticker.h"

/* Takes the family's hull for the part. Unless the deadline stops it, the lattice's value is within
 * TOLERANCE_POLISH of the bound. False if memory runs out. */
bool parallelogram_solve(const PatternFamily *family, Ticker *ticker, Lattice *lattice,
                         double *lower_bound);

#endif
