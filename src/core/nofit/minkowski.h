/* The Minkowski sum of two convex rings: every point of one plus every point of the other. */
#ifndef HULLPACK_NOFIT_MINKOWSKI_H
#define HULLPACK_NOFIT_MINKOWSKI_H

#include "geometry/ring.h"

/* Both rings are convex and counter-clockwise; either may be a point or a segment. Writes the sum
 * to `sum`, which has room for a.count + b.count points, and returns its count. It is
 * counter-clockwise, and corners that rounding flattens are left out. Linear time. */
size_t minkowski_sum(Ring a, Ring b, Vec *sum);

/* The same for a + (-b), the no-fit polygon: b, moved by t, overlaps a when t is inside it. */
size_t minkowski_difference(Ring a, Ring b, Vec *sum);

#endif
