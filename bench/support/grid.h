/* The baseline: what nesting programs do for a pair today. */
#ifndef HULLPACK_BENCH_GRID_H
#define HULLPACK_BENCH_GRID_H

#include "geometry/ring.h"

/* The least hull area of two convex rings over `steps` evenly spaced turns of the second, with it
 * at every vertex of the no-fit polygon. O(steps (n + m)^2). */
double grid_best_area(Ring a, Ring b, int steps);

#endif
