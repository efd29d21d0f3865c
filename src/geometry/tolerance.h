/* Every tolerance of the core. Each is relative; docs/precision.md gives the reasoning. */
#ifndef HULLPACK_GEOMETRY_TOLERANCE_H
#define HULLPACK_GEOMETRY_TOLERANCE_H

#include <float.h>

/* ---- Promises ---- */

/* An area this close to its lower bound is `optimal`. */
#define TOLERANCE_OPTIMAL 1e-9

/* How far parts may overlap, or undercut the gap, as a share of the packing's size. */
#define TOLERANCE_OVERLAP 1e-9

/* The default proof for true outlines. */
#define TOLERANCE_CONCAVE 1e-4

/* ---- Arithmetic ---- */

/* The rounding of a 2x2 determinant of differences, as a share of its two products (Shewchuk). */
#define TOLERANCE_TURN (2 * DBL_EPSILON)

/* Sums and differences of angles in degrees are exact to this. */
#define TOLERANCE_DEGREES (4 * 720 * DBL_EPSILON)

#endif
