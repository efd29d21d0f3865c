/* The sweep of Tang, Wang and Chen (2006, section 4): one part lies on an edge while the other
 * rolls along the floor against it, from one event to the next. Bisection between the events finds
 * the minima that the paper misses. This search is complete by itself. */
#ifndef HULLPACK_CONVEX_SWEEP_H
#define HULLPACK_CONVEX_SWEEP_H

#include "convex/angle_interval.h"
#include "convex/search.h"

/* The paper's Table 2, for every edge of both parts on top and bottom support. Offers the incumbent
 * the best packing with B turned within the interval; under the paper's method, the best at an
 * event.
 *
 * An interval of one angle takes O(n + m), as with Lee and Woo: each edge's state is a short walk
 * from the one before. */
void sweep(ConvexSearch *search, bool flip, AngleInterval interval);

/* Sweeps the allowed angles in all the open windows of the search, each once. */
void sweep_windows(ConvexSearch *search);

#endif
