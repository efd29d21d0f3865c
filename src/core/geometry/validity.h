/* Whether rings make a polygon with holes. */
#ifndef HULLPACK_GEOMETRY_VALIDITY_H
#define HULLPACK_GEOMETRY_VALIDITY_H

#include "geometry/ring.h"

/* Checks tidy rings: the outline, counter-clockwise at its leftmost point, then the holes,
 * clockwise at theirs. No ring may cross, touch or double back on itself. Two rings may touch at
 * points, but may not cross or share an edge. Each hole is inside the outline and outside the
 * other holes.
 *
 * Exact, and O(n log n) at worst. HP_ERROR_GEOMETRY comes with the cause and the place. */
hp_status validity_check(const Ring *rings, size_t ring_count, hp_error *error);

#endif
