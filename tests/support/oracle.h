/* A slow search for the least hull of two convex polygons, and a measure of any answer. It shares
 * neither ideas nor code with the sweep: it knows nothing of floors, links or events. */
#ifndef HULLPACK_TESTS_ORACLE_H
#define HULLPACK_TESTS_ORACLE_H

#include "support/polygons.h"

/* The area of a real packing with `b` turned by `degrees`: the best, but for the arcs of a gap. */
double oracle_at_angle(const Sample *a, const Sample *b, double gap, double degrees);

#define ORACLE_PRECISION 1e-5

/* The area of a real packing with `b` turned within the range. It is usually within
 * ORACLE_PRECISION of the best. */
double oracle_best(const Sample *a, const Sample *b, double gap, hp_angle_range range);

double oracle_hull_area(const Sample *a, const Sample *b);

/* The distance between the two, or minus the depth of their overlap. */
double oracle_distance(const Sample *a, const Sample *b);

#endif
